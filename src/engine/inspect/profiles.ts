import type { Profiles } from '../../model/designer';
import { type Cell, isNumber } from '../store/value-type';
import type { RowSource } from '../table/row-source';
import { cellOf } from '../table/vector';

const BINS = 12;
const SAMPLED_CELLS = 100_000;
const STRETCHES = 100;

function histogram(cells: readonly Cell[]): number[] {
  const numbers = cells.map(Number).filter(Number.isFinite);
  if (!numbers.length) return [];
  const least = numbers.reduce((a, b) => Math.min(a, b));
  const most = numbers.reduce((a, b) => Math.max(a, b));
  if (least === most) return [numbers.length];
  const bins = new Array<number>(BINS).fill(0);
  for (const number of numbers) {
    const share = (number - least) / (most - least) || 0;
    bins[Math.min(BINS - 1, Math.floor(share * BINS))]!++;
  }
  return bins;
}

function commonestCounts(cells: readonly Cell[]): number[] {
  const counts = new Map<Cell, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return [...counts.values()].sort((a, b) => b - a).slice(0, BINS);
}

/** Each column's share of nulls and distribution: from all rows of a small table, else from stretches spread over it. */
export function* profilesOf(source: RowSource): Generator<number, Profiles> {
  const { rowCount, columns } = source;
  const rowBudget = Math.max(STRETCHES, Math.floor(SAMPLED_CELLS / columns.length));
  const IsSample = rowCount > rowBudget;
  const stretchCount = IsSample ? STRETCHES : 1;
  const stretchLength = IsSample ? Math.floor(rowBudget / STRETCHES) : rowCount;
  const filledCells = columns.map((): Cell[] => []);
  for (let stretch = 0; stretch < stretchCount; stretch++) {
    yield stretch / stretchCount;
    const from = Math.floor((rowCount / stretchCount) * stretch);
    for (const { vectors, length } of source.blocks(from, from + stretchLength)) {
      // The index is never null, and its distribution says nothing.
      for (let position = 1; position < vectors.length; position++) {
        for (let row = 0; row < length; row++) {
          const cell = cellOf(vectors[position]!, row);
          if (cell !== null) filledCells[position]!.push(cell);
        }
      }
    }
  }
  const RowsRead = stretchCount * stretchLength;
  const Columns = filledCells.map((cells, position) => ({
    NullShare: position > 0 && RowsRead > 0 ? 1 - cells.length / RowsRead : 0,
    Bins: columns[position]!.types.every(isNumber) ? histogram(cells) : commonestCounts(cells),
  }));
  return { RowsRead, IsSample, Columns };
}
