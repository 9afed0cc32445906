import { isSignal } from '../resolve/targets';
import { keyAt, lowerBound, upperBound } from '../store/keys';
import type { Table } from './table';

/** For each column, the stretches of rows `from` to `to` that lie outside their stream's events. */
export function extrapolatedRows(table: Table, from: number, to: number): [number, number][][] {
  const stretches = table.columns.map((): [number, number][] => []);
  for (let row = from, end = table.range.grid ? Math.min(to, table.rowCount) : from; row < end;) {
    const place = table.place(row);
    const length = Math.min(end - row, table.indexCount(place.occupants.group) - place.index);
    const indexes = table.indexes(place, length);
    table.columns.forEach((column, c) => {
      const mapping = column.field ? column : place.pivoted!;
      const target = column.kind === 'DataField' ? place.occupants.target(mapping) : undefined;
      if (!isSignal(target) || !target.stream.series.length) return;
      const { keys } = target.stream.series;
      // A summary is extrapolated only when its whole window is outside.
      const window = mapping.field?.SummaryType === 'None' ? undefined : table.windows(mapping, place, length);
      const before = lowerBound(window ?? indexes, keyAt(keys, 0)) - (window ? 1 : 0);
      const after = upperBound(window ?? indexes, keyAt(keys, keys.length - 1));
      if (before > 0) stretches[c]!.push([row, row + before]);
      if (after < length) stretches[c]!.push([row + after, row + length]);
    });
    row += length;
  }
  return stretches;
}
