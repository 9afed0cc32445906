import type { Resolution } from '../resolve/resolve';
import { signalsIn } from '../resolve/signals';
import { NarrowRows } from './narrow-rows';
import { type Range, type RowRequest, rangeOf } from './range';
import { NO_ROWS, type RowIndexes, atSteps, atStoredEvents } from './row-indexes';
import type { RowSource } from './row-source';
import { ServiceCells } from './service-cells';
import { ServiceRows } from './service-rows';
import { EventSnapshot } from './snapshot';
import { ViewTable, checkWidth } from './view-table';

function indexesOf(resolution: Resolution, range: Range | undefined, snapshot: EventSnapshot): RowIndexes {
  if (!range) return NO_ROWS;
  if (range.steps) return atSteps(range.steps, range);
  const seriesIn = (group: number) =>
    signalsIn(resolution, group, { withSummaries: false }).map(({ stream }) => snapshot.of(stream).series);
  return atStoredEvents(seriesIn, range);
}

/** The table that the service gives for a request. Without one, it has its columns and no rows. */
export function serviceTable(resolution: Resolution, request: RowRequest | undefined): RowSource {
  checkWidth(resolution.mappings.length);
  const range = request && rangeOf(resolution.view, request);
  const snapshot = new EventSnapshot();
  const indexes = indexesOf(resolution, range, snapshot);
  const standard = new ServiceRows(resolution, indexes, new ServiceCells(resolution, snapshot, indexes.steps));
  const rows = resolution.view.Shape === 'Narrow' ? new NarrowRows(standard, resolution.mappings) : standard;
  return new ViewTable(rows, { resolution, snapshot, range, rowKind: range?.steps ? 'Interpolated' : 'Stored' });
}
