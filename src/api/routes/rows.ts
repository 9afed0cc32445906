import type { ExtrapolatedRows } from '../../contract/parts/answers';
import type { RangeQuery, TablePageQuery } from '../../contract/parts/queries';
import type { DesignedRowsQuery } from '../../contract/routes/designer';
import { extrapolatedRows } from '../../engine/inspect/extrapolated';
import { describeRange } from '../../engine/options/request';
import type { Resolution } from '../../engine/resolve/resolve';
import type { Stream } from '../../engine/store/records';
import type { RowSource } from '../../engine/table/row-source';
import type { Block } from '../../engine/table/vector';
import { FILE_FORMS, FORMS, writeForm } from '../../files/export/forms';
import { withUnitsInHeaders } from '../../files/export/table-head';
import { streamOf } from '../../files/bytes/byte-streams';
import type { RangeInForce } from '../../model/designer';
import type { ViewOptions } from '../../model/options';
import { formatCount, quoted } from '../../model/text';
import type { Call } from '../http/call';
import type { CallTo, Handlers } from '../http/handler';
import { firstRowOf, readToken, staleToken, writeToken } from './continuation';
import { type Reply, json, pageHeaders, pageOf } from '../http/respond';
import {
  type TableOpener,
  countRows,
  openCountedTable,
  openDesignedTable,
  openServiceTable,
  requestInForce,
  rowRequestOf,
  serviceRequestOf,
} from './open-table';
import { ofPreview, ofSavedView, previewOf, savedOf } from './views';

const MAX_PAGE_ROWS = 250_000;
const DEFAULT_PAGE_CELLS = 250_000;
const NO_ROWS = { from: 0, to: 0 };

/** A later page keeps its resolution, which may name a stream that has been deleted since. */
function checkStreamsRemain({ host }: Call, streams: Iterable<Stream>): void {
  for (const { namespaceId, definition, series } of streams) {
    const stored = host.workspace.namespace(namespaceId).streams.find(definition.Id);
    if (stored?.series !== series) throw staleToken(`the stream ${quoted(definition.Id)} has been deleted`);
  }
}

/** One page of a table. `options` are those that have shaped it, which its tokens are bound to as well. */
async function page(
  call: Call<TablePageQuery>,
  resolution: Resolution,
  open: TableOpener,
  options?: ViewOptions,
): Promise<Response> {
  const form = call.choice('form', FORMS) ?? 'default';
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
  const hasNext = source.countedShare === 1 && to < source.rowCount;
  const next = hasNext ? { continuationToken: writeToken(scope, source, to) } : undefined;
  const skipNulls = call.header('Accept-Verbosity')?.toLowerCase() === 'non-verbose';
  const { chunks, contentType } = await writeForm(form, source, source.blocks(from, to), { skipNulls });
  const counting = source.countedShare < 1 && { 'Counted-Share': String(source.countedShare) };
  const headers = { 'Content-Type': contentType, ...pageHeaders(call, source.rowCount, next), ...counting };
  return new Response(streamOf(chunks), { headers });
}

const servicePage = (stored: boolean) => (call: Call<RangeQuery & TablePageQuery>, resolution: Resolution) =>
  page(call, resolution, (rows) => openServiceTable(call, resolution, serviceRequestOf(call, stored), rows));

function designedPage(call: Call<DesignedRowsQuery>, resolution: Resolution) {
  // A token's row can be found only in a table that is counted.
  const timeLimit = call.text('continuationToken') ? undefined : call.integer('countingTime', 0);
  const deadline = performance.now() + (timeLimit ?? Infinity);
  const open: TableOpener = async (rows) => {
    const table = await openDesignedTable(call, resolution, rows);
    await countRows(call, table.source, { timeLimit: deadline - performance.now() });
    return table;
  };
  return page(call, resolution, open, resolution.view.Designer);
}

function* blocksWithProgress(call: Call, source: RowSource): Generator<Block> {
  let done = 0;
  for (const block of source.allBlocks()) {
    yield block;
    done += block.length;
    const { rowCount, countedShare } = source;
    const label = `${formatCount(done)}${countedShare < 1 ? '' : ` of ${formatCount(rowCount)}`} rows`;
    call.extras.progress?.({ label, share: countedShare * (rowCount ? done / rowCount : 1) });
  }
}

/** The whole table, as a file to keep. Only a workbook needs to know beforehand how many rows a filter keeps. */
async function exported(call: CallTo<'POST Designer/Export'>): Promise<Response> {
  const { source } = await openDesignedTable(call, previewOf(call));
  const form = call.choice('form', FILE_FORMS) ?? 'csvh';
  if (form === 'xlsx') await countRows(call, source);
  const head = call.flag('units') ? withUnitsInHeaders(source) : source;
  const forExcel = call.flag('excel') ?? false;
  const { chunks, contentType } = await writeForm(form, head, blocksWithProgress(call, source), {
    guardFormulas: !call.flag('raw'),
    byteOrderMark: call.flag('byteOrderMark') ?? forExcel,
    clockTimes: forExcel,
    semicolons: call.flag('semicolons'),
  });
  const total = source.countedShare === 1 && { 'Total-Count': String(source.rowCount) };
  const headers = { ...total, 'Content-Type': contentType };
  return new Response(streamOf(chunks), { headers });
}

async function extrapolated(call: CallTo<'POST Designer/Extrapolated'>): Promise<Reply<ExtrapolatedRows>> {
  const { skip, count } = pageOf(call);
  const to = skip + Math.min(count, MAX_PAGE_ROWS);
  const source = await openCountedTable(call, previewOf(call), { from: skip, to });
  return json(extrapolatedRows(source, skip, to));
}

async function rangeInForce(call: CallTo<'POST Designer/Range'>): Promise<RangeInForce | null> {
  const resolution = previewOf(call);
  const request = await requestInForce(call, resolution, { ...rowRequestOf(call), countPerGroup: undefined });
  return request ? describeRange(resolution.view, request) : null;
}

export const rowRoutes = {
  'GET DataViews/:id/Data/Interpolated': ofSavedView(servicePage(false), 'Refresh'),
  'GET DataViews/:id/Data/Stored': ofSavedView(servicePage(true), 'Refresh'),
  'POST Preview/DataViews/Data/Interpolated': ofPreview(servicePage(false)),
  'POST Preview/DataViews/Data/Stored': ofPreview(servicePage(true)),
  'POST Designer/Rows': { readOnly: (call) => designedPage(call, previewOf(call)) },
  'GET Designer/Views/:id/Rows': (call) => designedPage(call, savedOf(call, 'Refresh')),
  'POST Designer/Range': { readOnly: async (call) => json(await rangeInForce(call)) },
  'POST Designer/Export': { readOnly: exported },
  'POST Designer/Extrapolated': { readOnly: extrapolated },
} satisfies Partial<Handlers>;
