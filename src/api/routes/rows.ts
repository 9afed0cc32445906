import { extrapolatedRows } from '../../engine/inspect/extrapolated';
import { describeRange } from '../../engine/options/request';
import type { Resolution } from '../../engine/resolve/resolve';
import type { Stream } from '../../engine/store/records';
import type { RowSource } from '../../engine/table/row-source';
import type { Block } from '../../engine/table/vector';
import { FORMS, writeForm } from '../../files/export/forms';
import { streamOf } from '../../files/bytes/byte-streams';
import type { RangeInForce } from '../../model/designer';
import type { ViewOptions } from '../../model/options';
import { formatCount, quoted } from '../../model/text';
import type { Call, Route } from '../http/call';
import { firstRowOf, readToken, staleToken, writeToken } from './continuation';
import { json, pageHeaders, pageOf } from '../http/respond';
import { type TableOpener, openDesignedTable, openServiceTable, requestInForce, rowRequestOf } from './open-table';
import { previewOf, savedAndPreview, savedOf } from './views';

const MAX_PAGE_ROWS = 250_000;
const DEFAULT_PAGE_CELLS = 250_000;
const NO_ROWS = { from: 0, to: 0 };

/** A later page keeps its resolution, which may name a stream that is no more. */
function checkStreamsRemain({ host }: Call, streams: Iterable<Stream>): void {
  for (const { namespaceId, definition, series } of streams) {
    const stored = host.workspace.namespace(namespaceId).streams.find(definition.Id);
    if (stored?.series !== series) throw staleToken(`the stream ${quoted(definition.Id)} has been deleted`);
  }
}

/** One page of a table. `options` are those that have shaped it, which its tokens are bound to as well. */
async function page(call: Call, resolution: Resolution, open: TableOpener, options?: ViewOptions): Promise<Response> {
  const form = call.enumerated('form', FORMS) ?? 'default';
  const givenCount = call.integer('count', 1, MAX_PAGE_ROWS);
  const token = call.text('continuationToken');
  const { request, source: head } = await open(NO_ROWS);
  const scope = { resolution, settings: [request, options] };
  const start = token ? readToken(scope, token) : { row: call.integer('skip', 0) ?? 0 };
  const count = givenCount ?? Math.ceil(DEFAULT_PAGE_CELLS / head.columns.length);

  const expected = firstRowOf(head, start);
  const { source } = await open({ from: expected, to: expected + count });
  const from = firstRowOf(source, start);
  const to = from + count;
  if (token) checkStreamsRemain(call, source.streamsFor(from, to));
  const next = to < source.rowCount ? { continuationToken: writeToken(scope, source, to) } : undefined;
  const skipNulls = call.header('Accept-Verbosity')?.toLowerCase() === 'non-verbose';
  const { chunks, contentType } = await writeForm(form, source, source.blocks(from, to), { skipNulls });
  const headers = { 'Content-Type': contentType, ...pageHeaders(call, source.rowCount, next) };
  return new Response(streamOf(chunks), { headers });
}

const servicePage = (stored: boolean) => (call: Call, resolution: Resolution) =>
  page(call, resolution, (rows) => openServiceTable(call, resolution, rowRequestOf(call, stored), rows));

const designedPage = (call: Call, resolution: Resolution) =>
  page(call, resolution, (rows) => openDesignedTable(call, resolution, rows), resolution.view.Designer);

function* blocksWithProgress(call: Call, source: RowSource): Generator<Block> {
  let done = 0;
  for (const block of source.blocks()) {
    yield block;
    done += block.length;
    const label = `${formatCount(done)} of ${formatCount(source.rowCount)} rows`;
    call.extras.progress?.({ label, share: done / source.rowCount });
  }
}

/** The whole table, as a file to keep. */
async function exported(call: Call): Promise<Response> {
  const { source } = await openDesignedTable(call, previewOf(call));
  const form = call.enumerated('form', FORMS) ?? 'csvh';
  const { chunks, contentType } = await writeForm(form, source, blocksWithProgress(call, source), {
    guardFormulas: !call.flag('raw'),
    byteOrderMark: call.flag('byteOrderMark'),
    semicolons: call.flag('semicolons'),
  });
  const headers = { 'Total-Count': String(source.rowCount), 'Content-Type': contentType };
  return new Response(streamOf(chunks), { headers });
}

async function extrapolated(call: Call): Promise<Response> {
  const { skip, count } = pageOf(call);
  const to = skip + Math.min(count, MAX_PAGE_ROWS);
  const { source } = await openDesignedTable(call, previewOf(call), { from: skip, to });
  return json(extrapolatedRows(source, skip, to));
}

async function rangeInForce(call: Call): Promise<RangeInForce | null> {
  const resolution = previewOf(call);
  const request = await requestInForce(call, resolution, { ...rowRequestOf(call), countPerGroup: undefined });
  return request ? describeRange(resolution.view, request) : null;
}

export const rowRoutes: Route[] = [
  ...savedAndPreview('Data/Interpolated', servicePage(false), 'Refresh'),
  ...savedAndPreview('Data/Stored', servicePage(true), 'Refresh'),
  ['ASK', 'Designer/Rows', (call) => designedPage(call, previewOf(call))],
  ['GET', 'Designer/Views/:id/Rows', (call) => designedPage(call, savedOf(call, 'Refresh'))],
  ['ASK', 'Designer/Range', async (call) => json(await rangeInForce(call))],
  ['ASK', 'Designer/Export', exported],
  ['ASK', 'Designer/Extrapolated', extrapolated],
];
