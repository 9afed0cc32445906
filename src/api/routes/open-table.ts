// Opens the table that a request asks for, with its events in memory and safe from later writes.
import type { DesignedRangeQuery, RangeQuery } from '../../contract/parts/queries';
import {
  type DesignedRequest,
  completeFromData,
  isComplete,
  rangeStreams,
  stopsAtDataEnd,
  withOptions,
} from '../../engine/options/request';
import type { Resolution } from '../../engine/resolve/resolve';
import { Memo } from '../../engine/store/memo';
import { type RowRequest, withDefaults } from '../../engine/table/range';
import type { RowSource } from '../../engine/table/row-source';
import { serviceTable } from '../../engine/table/service-table';
import { reshapesTable } from '../../model/options';
import { type Paced, atOnce, inStretches, listPaced } from '../../model/paced';
import type { Call } from '../http/call';

export interface OpenTable {
  source: RowSource;
  /** With everything filled in that the view or its data decides. Undefined when there is no range to be had. */
  request: RowRequest | undefined;
}

/** Rows `from` to `to`, the last left out. */
export interface RowWindow {
  from: number;
  to: number;
}

export type TableOpener = (rows?: RowWindow) => Promise<OpenTable>;

const ALL_ROWS = { from: 0, to: Infinity };
const tables = new Memo<Resolution, OpenTable>(2);
const requests = new Memo<Resolution, DesignedRequest | undefined>(2);

/** For the service's routes, whose path says whether the rows are the stored ones. */
export const serviceRequestOf = (call: Call<RangeQuery>, stored: boolean | undefined): RowRequest => ({
  stored,
  startIndex: call.text('startIndex'),
  endIndex: call.text('endIndex'),
  interval: call.text('interval'),
  timeZone: call.text('timeZone'),
  groupCount: call.integer('groupCount', 1),
  countPerGroup: call.integer('countPerGroup', 1),
});

export const rowRequestOf = (call: Call<DesignedRangeQuery>): RowRequest => serviceRequestOf(call, call.flag('stored'));

/**
 * Loading takes time. Should events change meanwhile, the table is made again, so that all of it is of one state. Only the
 * first try pauses for other requests, or a steady flow of writes would never let a large table open.
 */
async function inOneState(call: Call, make: (eventVersion: number) => Promise<OpenTable>, { from, to }: RowWindow) {
  const { workspace } = call.host;
  for (let isFirstTry = true; ; isFirstTry = false) {
    const run = async <T>(work: Paced<T>) => (isFirstTry ? call.job().follow('Opening the table', work) : atOnce(work));
    const version = workspace.eventVersion;
    const table = await make(version);
    const streams = await run(listPaced(table.source.streamsFor(from, to)));
    await (isFirstTry ? call.loadWithPauses(streams) : call.load(streams));
    const freeze = (first: number, end: number) => {
      if (workspace.eventVersion === version) table.source.freeze(streams.slice(first, end));
    };
    await run(inStretches(streams.length, freeze));
    if (workspace.eventVersion === version) return table;
  }
}

/** The service's table, which knows no options. */
export function openServiceTable(
  call: Call,
  resolution: Resolution,
  given: RowRequest,
  rows = ALL_ROWS,
): Promise<OpenTable> {
  const request = withDefaults(resolution.view, given);
  const make = (version: number) =>
    tables.get(resolution, ['service', request, version], () => ({
      source: serviceTable(resolution, request),
      request,
    }));
  return inOneState(call, (version) => Promise.resolve(make(version)), rows);
}

/** A request with its view's options, and what those leave open taken from the data. */
export async function requestInForce(call: Call, resolution: Resolution, given: RowRequest) {
  const request = withOptions(resolution.view, given);
  if (isComplete(request)) return request;
  await call.load(rangeStreams(resolution));
  const key = [request, call.host.workspace.eventVersion];
  return requests.get(resolution, key, () => completeFromData(resolution, request));
}

/** A view without options for its columns or rows needs none of their code, so that is loaded on demand. */
async function tableMaker(call: Call, resolution: Resolution, given: RowRequest) {
  const { view } = resolution;
  if (!reshapesTable(view.Designer)) return (request?: DesignedRequest) => serviceTable(resolution, request);
  const { designedTable } = await import('../../engine/options/designed-table');
  if (stopsAtDataEnd(view)) await call.load(rangeStreams(resolution));
  return (request?: DesignedRequest) => designedTable(resolution, request ?? withOptions(view, given), !!request);
}

/** The table with the view's options. With a filter, its rows are still to be counted. */
export function openDesignedTable(
  call: Call<DesignedRangeQuery>,
  resolution: Resolution,
  rows = ALL_ROWS,
): Promise<OpenTable> {
  const given = rowRequestOf(call);
  const make = async (version: number) => {
    const makeTable = await tableMaker(call, resolution, given);
    const request = await requestInForce(call, resolution, given);
    const key = ['designed', request ?? given, version];
    return tables.get(resolution, key, () => ({ source: makeTable(request), request }));
  };
  return inOneState(call, make, rows);
}

/** Counts the rows that a filter keeps, with progress: as far as row `atLeast`, or for at most `timeLimit` ms. */
export async function countRows(call: Call, source: RowSource, { atLeast = Infinity, timeLimit = Infinity } = {}) {
  const job = call.job();
  const deadline = performance.now() + timeLimit;
  for (const share of source.count(atLeast)) {
    if (performance.now() >= deadline) return;
    await job.step('Filtering', share);
  }
}

/** The same table, counted as far as `rows` reach. */
export async function openCountedTable(
  call: Call<DesignedRangeQuery>,
  resolution: Resolution,
  rows = ALL_ROWS,
): Promise<RowSource> {
  const { source } = await openDesignedTable(call, resolution, rows);
  await countRows(call, source, { atLeast: rows.to });
  return source;
}
