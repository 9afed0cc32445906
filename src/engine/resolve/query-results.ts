import type { TypeCode } from '../../model/codes';
import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';
import type { Query } from '../../model/view';
import { parseQuery } from '../search/parse';
import { type Item, isEligible } from '../items/item';
import { type ItemOrigin, type Viewer, sourceOf } from './query-sources';

const MAX_STREAMS = 100_000;
const MAX_ITEMS = 5_000_000;

/** What one query finds, sorted by id. */
export interface QueryResult {
  origin: ItemOrigin;
  indexCode: TypeCode;
  eligible: readonly Item[];
  ineligible: readonly Item[];
  streamCount: number;
}

export function findItems(viewer: Viewer, query: Query, indexCode: TypeCode): QueryResult {
  const source = sourceOf(viewer, query);
  const search = parseQuery(query.Value ?? '', query.Kind);
  const eligible: Item[] = [];
  const ineligible: Item[] = [];
  for (const item of search ? source.find(search) : []) {
    if (isEligible(item, indexCode)) eligible.push(item);
    else ineligible.push(item);
  }
  const streamCount = eligible.reduce((sum, item) => sum + item.feeds.length, 0);
  return { origin: source.origin, indexCode, eligible, ineligible, streamCount };
}

/** What each query finds. It counts as it goes, so that very many queries are refused before they fill the memory. */
export function findAll(queries: readonly Query[], find: (query: Query) => QueryResult): QueryResult[] {
  let streams = 0;
  let items = 0;
  const advice = 'Narrow the queries, or split the view.';
  return queries.map((query, q) => {
    const found = find(query);
    streams += found.streamCount;
    items += found.eligible.length + found.ineligible.length;
    const count = `${q + 1 < queries.length ? 'at least ' : ''}${formatCount(streams)}`;
    if (streams > MAX_STREAMS)
      throw invalid(`The queries draw on ${count} streams; a view may use ${formatCount(MAX_STREAMS)}.`, advice);
    if (items > MAX_ITEMS)
      throw invalid(`The queries find more than ${formatCount(MAX_ITEMS)} items, ineligible ones included.`, advice);
    return found;
  });
}
