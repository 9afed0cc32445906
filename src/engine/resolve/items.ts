import type { TypeCode } from '../../model/codes';
import { invalid } from '../../model/fault';
import { grouped } from '../../model/text';
import type { Query } from '../../model/view';
import { parseQuery } from '../search/parse';
import { type Item, isEligible } from './item';
import { type Origin, type Viewer, sourceOf } from './sources';

const MAX_STREAMS = 100_000;

/** What one query finds, sorted by id. */
export interface Found {
  origin: Origin;
  indexCode: TypeCode;
  eligible: readonly Item[];
  ineligible: readonly Item[];
  streamCount: number;
}

export function findItems(viewer: Viewer, query: Query, indexCode: TypeCode): Found {
  const source = sourceOf(viewer, query);
  const search = parseQuery(query.Value ?? '', query.Kind);
  const [eligible, ineligible]: [Item[], Item[]] = [[], []];
  for (const item of search ? source.find(search) : [])
    (isEligible(item, indexCode) ? eligible : ineligible).push(item);
  const streamCount = eligible.reduce((sum, item) => sum + item.feeds.length, 0);
  return { origin: source.origin, indexCode, eligible, ineligible, streamCount };
}

export function checkStreamCount(found: readonly Found[]): void {
  const count = found.reduce((sum, { streamCount }) => sum + streamCount, 0);
  if (count <= MAX_STREAMS) return;
  throw invalid(
    `The queries draw on ${grouped(count)} streams; a view may use ${grouped(MAX_STREAMS)}.`,
    'Narrow the queries, or split the view.',
  );
}
