import { Memo } from '../../engine/resolve/memo';
import type { Resolution } from '../../engine/resolve/resolve';
import type { Stream } from '../../engine/store/records';
import { extrapolatedRows } from '../../engine/table/extrapolated';
import type { RowRequest } from '../../engine/table/range';
import { Table } from '../../engine/table/table';
import type { Block } from '../../engine/table/vector';
import { zoneNamed } from '../../engine/time/zone';
import { FORMS, writeForm } from '../../files/export/forms';
import { streamOf } from '../../files/streams';
import { grouped, quoted } from '../../model/text';
import type { Call, Route } from '../call';
import { readToken, staleToken, writeToken } from '../continuation';
import { json, pageHeaders, pageOf } from '../respond';
import { previewOf, savedAndPreview } from './views';

const MAX_PAGE_ROWS = 250_000;
const DEFAULT_PAGE_CELLS = 250_000;

const tables = new Memo<Resolution, Table>(2);

export const rowRequestOf = (call: Call, stored = call.flag('stored') ?? false): RowRequest => ({
  stored,
  startIndex: call.text('startIndex'),
  endIndex: call.text('endIndex'),
  interval: call.text('interval'),
  timeZone: call.text('timeZone'),
  groupCount: call.integer('groupCount', 1),
  countPerGroup: call.integer('countPerGroup', 1),
});

export const zoneOf = async (call: Call) => (call.text('timeZone') ? zoneNamed(call.required('timeZone')) : undefined);

/** The table, with the events of rows `from` to `to` in memory and safe from later writes. */
export async function tableOf(call: Call, resolution: Resolution, request: RowRequest, from = 0, to = Infinity) {
  const zone = await zoneOf(call);
  const { workspace } = call.host;
  // Loading takes time. Should events change meanwhile, the table is made again, so that all of it is of one state.
  for (;;) {
    const version = workspace.eventVersion;
    const table = tables.get(resolution, [request, version], () => new Table(resolution, request, zone));
    const streams = [...table.streamsFor(from, to)];
    await call.load(streams);
    if (workspace.eventVersion !== version) continue;
    table.freeze(streams);
    return table;
  }
}

/** A later page keeps its resolution, which may name a stream that is no more. */
function checkStreamsRemain({ host }: Call, streams: Iterable<Stream>): void {
  for (const { namespaceId, definition, series } of streams) {
    const stored = host.workspace.namespace(namespaceId).streams.find(definition.Id);
    if (stored?.series !== series) throw staleToken(`the stream ${quoted(definition.Id)} has been deleted`);
  }
}

/** The table with the events of the page in memory, and the page's first row. */
async function locatePage(call: Call, resolution: Resolution, request: RowRequest, count: number) {
  const token = call.text('continuationToken');
  const place = token ? readToken(resolution, request, token) : { row: call.integer('skip', 0) ?? 0 };
  const row = 'row' in place ? place.row : 0;
  const table = await tableOf(call, resolution, request, row, row + count);
  if (token) checkStreamsRemain(call, table.streamsFor(row, row + count));
  return { table, from: 'row' in place ? row : table.rowAfter(place.after) };
}

async function page(call: Call, resolution: Resolution, stored: boolean): Promise<Response> {
  const request = rowRequestOf(call, stored);
  const form = call.enumerated('form', FORMS) ?? 'default';
  const count = call.integer('count', 1, MAX_PAGE_ROWS) ?? Math.ceil(DEFAULT_PAGE_CELLS / resolution.mappings.length);
  const { table, from } = await locatePage(call, resolution, request, count);
  const to = from + count;
  const nextToken = () => writeToken(resolution, request, stored ? { after: table.bookmarkOf(to - 1) } : { row: to });
  const next = to < table.rowCount ? { continuationToken: nextToken() } : undefined;
  const skipNulls = call.header('Accept-Verbosity')?.toLowerCase() === 'non-verbose';
  const { chunks, contentType } = await writeForm(form, table.columns, table.blocks(from, to), {
    skipNulls,
    zone: await zoneOf(call),
  });
  const headers = { 'Content-Type': contentType, ...pageHeaders(call, table.rowCount, next) };
  return new Response(streamOf(chunks), { headers });
}

function* reporting(call: Call, table: Table): Generator<Block> {
  let done = 0;
  for (const block of table.blocks()) {
    yield block;
    done += block.length;

    call.extras.progress?.({
      label: `${grouped(done)} of ${grouped(table.rowCount)} rows`,
      share: done / table.rowCount,
    });
  }
}

/** The whole table, as a file to keep. */
async function exported(call: Call): Promise<Response> {
  const table = await tableOf(call, previewOf(call), rowRequestOf(call));
  const headers = { 'Total-Count': String(table.rowCount) };
  const { chunks, contentType } = await writeForm(
    call.enumerated('form', FORMS) ?? 'csvh',
    table.columns,
    reporting(call, table),
    {
      zone: await zoneOf(call),
      guardFormulas: !call.flag('raw'),
      byteOrderMark: call.flag('byteOrderMark'),
      semicolons: call.flag('semicolons'),
    },
  );
  return new Response(streamOf(chunks), { headers: { ...headers, 'Content-Type': contentType } });
}

async function extrapolated(call: Call): Promise<Response> {
  const { skip, count } = pageOf(call);
  const to = skip + Math.min(count, 250_000);
  return json(extrapolatedRows(await tableOf(call, previewOf(call), rowRequestOf(call), skip, to), skip, to));
}

export const rowRoutes: Route[] = [
  ...savedAndPreview('Data/Interpolated', (call, resolution) => page(call, resolution, false), 'Refresh'),
  ...savedAndPreview('Data/Stored', (call, resolution) => page(call, resolution, true), 'Refresh'),
  ['ASK', 'Designer/Export', exported],
  ['ASK', 'Designer/Extrapolated', extrapolated],
];
