// The routes that list a collection: `query`, `orderby`, `skip` and `count`.
import type { ListQuery, OrderQuery, SearchQuery } from '../../contract/parts/queries';
import type { Catalog } from '../../engine/search/catalog';
import { DEFINITION_FIELDS, type Definition, definitionCatalog } from '../../engine/search/definition-catalogs';
import { type SortFields, orderedBy } from '../../engine/search/order';
import { parseQuery } from '../../engine/search/parse';
import type { Dated } from '../../model/stream';
import type { Call } from './call';
import { type Reply, json, pageOf } from './respond';

/** Stored dates drop trailing zeros, so they sort as text only once they are of one length. */
const sortableDate = (date: string) => String(Date.parse(date)).padStart(16, '0');

/** What types, streams, assets and asset types can be sorted by. */
export const STORED_FIELDS: SortFields<{ definition: Definition; dates: Dated }> = {
  Id: ({ definition }) => definition.Id,
  Name: ({ definition }) => definition.Name,
  Description: ({ definition }) => definition.Description,
  CreatedDate: ({ dates }) => sortableDate(dates.CreatedDate),
  ModifiedDate: ({ dates }) => sortableDate(dates.ModifiedDate),
};

/** The records that the request's `query` finds, or all of them without one. */
export function matchingQuery<T>(
  call: Call<SearchQuery>,
  records: readonly T[],
  catalogOf: (records: readonly T[]) => Catalog<T>,
  syntax: 'Stream' | 'Asset' = 'Stream',
): readonly T[] {
  const query = parseQuery(call.text('query') ?? '', syntax);
  return query ? catalogOf(records).find(query) : records;
}

/** One page of the records, in the order that the request asks for. */
export function list<T, Entry>(
  call: Call<OrderQuery>,
  records: readonly T[],
  describe: (record: T) => Entry,
  fields: SortFields<NoInfer<T>>,
): Reply<Entry[]> {
  const orderby = call.text('orderby');
  const ordered = orderby ? orderedBy(records, orderby, fields) : records;
  const { skip, count } = pageOf(call);
  const reply = json<Entry[]>(ordered.slice(skip, skip + count).map(describe));
  if (call.flag('includeTotalCount') !== false) reply.response.headers.set('Total-Count', String(records.length));
  return reply;
}

/** Lists records that are answered as they are stored. */
export function listDefinitions<T extends Definition>(call: Call<ListQuery>, records: readonly T[]): Reply<T[]> {
  const matches = new Set(matchingQuery(call, records, definitionCatalog));
  const found = records.filter((record) => matches.has(record));
  return list(call, found, (record) => record, DEFINITION_FIELDS);
}
