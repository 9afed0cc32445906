// Where a table's values begin. A range that follows the data may begin earlier, with a column that is not shown.
import type { FirstValue } from '../../model/designer';
import { type Key, compareKeys } from '../store/keys';
import { type RowSource, type Section, indexAt } from '../table/row-source';
import { cellOf } from '../table/vector';
import { indexText } from '../table/whole-steps';

/** It is asked after each edit, so the search gives up after a moment's work. */
const MAX_CELLS = 2_000_000;

/** The first row of a section that has a value, or the section's end. It reads ever longer stretches. */
function* firstFilledRow(source: RowSource, { from, to }: Section, positions: number[]): Generator<number, number> {
  let row = from;
  while (row < to) {
    const end = Math.min(to, row + 1 + 8 * (row - from));
    for (const { vectors, length } of source.blocks(row, end, positions)) {
      for (let i = 0; i < length; i++, row++) if (vectors.some((vector) => cellOf(vector, i) !== null)) return row;
      yield row / source.rowCount;
    }
  }
  return to;
}

/** The earliest row with a value in any group. Undefined if no empty rows come before it, or none is found. */
export function* firstValueOf(source: RowSource): Generator<number, FirstValue | undefined> {
  const positions = source.columns.flatMap(({ kind }, position) => (kind === 'DataField' ? [position] : []));
  if (!positions.length) return undefined;
  let rowsLeft = Math.floor(MAX_CELLS / positions.length);
  let earliest: { index: Key; emptyRows: number } | undefined;
  let row = 0;
  while (row < source.rowCount) {
    const section = source.sectionAt(row);
    const to = Math.min(section.to, section.from + rowsLeft);
    const filled = yield* firstFilledRow(source, { ...section, to }, positions);
    const emptyRows = filled - section.from;
    rowsLeft -= emptyRows;
    if (emptyRows === 0 || rowsLeft <= 0) return undefined;
    const index = filled < to ? indexAt(source, filled) : undefined;
    if (index && (!earliest || compareKeys(index, earliest.index) < 0)) earliest = { index, emptyRows };
    row = section.to;
  }
  return earliest && { Index: indexText(earliest.index, source.columns[0]!.types[0]!), EmptyRows: earliest.emptyRows };
}
