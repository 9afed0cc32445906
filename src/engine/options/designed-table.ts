// The table with a view's options. Its steps, in order: plan, rows, cells, filter, shape.
import { narrowMappings } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { type Signal, isSignal } from '../resolve/targets';
import type { Series } from '../store/series';
import { valueType } from '../store/value-type';
import { boundsOf } from '../table/extent';
import { NarrowRows } from '../table/narrow-rows';
import { type Range, rangeOf } from '../table/range';
import { NO_ROWS, atSteps, atStoredEvents } from '../table/row-indexes';
import type { RowSource, TableColumn } from '../table/row-source';
import { ServiceCells } from '../table/service-cells';
import { ServiceRows } from '../table/service-rows';
import { EventSnapshot } from '../table/snapshot';
import { ViewTable, checkWidth } from '../table/view-table';
import type { TableContext } from './block-cells';
import { DesignedRows, type WindowedIndexes } from './designed-rows';
import { EventRows } from './event-rows';
import { FilteredRows } from './filtered-rows';
import { type Plan, planOf } from './plan';
import { type DesignedRequest, rangeStreams, stopsAtDataEnd } from './request';

function indexesOf(
  { plan, service }: TableContext,
  range: Range | undefined,
  serviceRows: ServiceRows,
): WindowedIndexes {
  if (!range) return NO_ROWS;
  const { steps } = range;
  const { stamp, rowsOf } = plan;
  if (steps) {
    const shift = stamp === 'End' ? -1 : 0;
    const windows = (_: number, from: number, to: number) => ({
      edges: steps.slice(from + shift, to + shift + 1),
      stamp,
      holdsOuterEdge: false,
    });
    return { ...atSteps(steps, range), windows };
  }
  const signalIn = (group: number, mapping = rowsOf): Signal | undefined => {
    const target = mapping && service.targetOf(mapping, group);
    return isSignal(target) ? target : undefined;
  };
  if (plan.rows !== 'Stored') return new EventRows(plan, range, signalIn);
  const signalColumns = new Set(
    plan.columns.flatMap((column) => (column.role === 'view' && column.signal ? [column.mapping] : [])),
  );
  const seriesIn = (group: number): Series[] =>
    serviceRows
      .filledIn(group)
      .map((position) => plan.standard[position]!)
      .filter((mapping) => signalColumns.has(mapping))
      .flatMap((mapping) => signalIn(group, mapping)?.stream.series ?? []);
  return atStoredEvents(seriesIn, range);
}

/** The table's columns in the view's shape. */
export function shapedColumns({ view, mappings, leadingCount }: Resolution, { shown }: Plan): readonly TableColumn[] {
  if (view.Shape !== 'Narrow') return shown;
  const [, value] = narrowMappings(view, shown.slice(leadingCount));
  return mappings.map((mapping) => (mapping.isPivoted ? { ...mapping, types: value!.types } : mapping));
}

/** What computing the cells of a table needs. The events of all its streams must be in memory if any stops at their end. */
export function tableParts(resolution: Resolution, plan: Plan, range: Range | undefined, snapshot: EventSnapshot) {
  const { view } = resolution;
  const service = new ServiceCells(resolution, snapshot, range?.steps, plan.rows !== 'Stored');
  const dataEnd = stopsAtDataEnd(view) ? boundsOf(rangeStreams(resolution))?.last : undefined;
  const context: TableContext = { plan, service, indexType: valueType(view.IndexTypeCode), zone: range?.zone, dataEnd };
  const serviceRows = new ServiceRows(resolution, NO_ROWS, service);
  const indexes = indexesOf(context, range, serviceRows);
  return {
    context,
    indexes,
    serviceRows,
    rows: new DesignedRows(context, indexes, serviceRows, view.Shape === 'Narrow'),
  };
}

/** `hasRange` is false where neither the request, the view nor its data gives one. The table then has no rows. */
export function designedTable(resolution: Resolution, request: DesignedRequest, hasRange = true): RowSource {
  const plan = planOf(resolution, request.rows);
  const columns = shapedColumns(resolution, plan);
  checkWidth(columns.length);
  const range = hasRange ? rangeOf(resolution.view, request) : undefined;
  const snapshot = new EventSnapshot();
  const { rows: all } = tableParts(resolution, plan, range, snapshot);
  const groupCount = Math.min(resolution.groups.count, request.groupCount ?? Infinity);
  const filtered = plan.filter && new FilteredRows(all, plan.filter, groupCount);
  const standard = filtered ?? all;
  const rows = resolution.view.Shape === 'Narrow' ? new NarrowRows(standard, columns) : standard;
  return new ViewTable(rows, { resolution, snapshot, range, rowKind: plan.rows, counter: filtered });
}
