// A workbook's sheet, Parquet, JSON or a well log as a sheet.
import type { TypedCell, TypedTable } from '../../formats/typed-table';
import type { Job } from '../../staging/input';
import { FORM } from '../cells/forms';
import { Grid, type GridRequest } from '../cells/grid';
import { HEAD_REQUEST, type Sheet, headOf } from './sheet';

const FIRST_CAPACITY = 1024;
const encoder = new TextEncoder();
const scratch = new Uint8Array(4096);

function takeText(grid: Grid, position: number, cell: string): void {
  const text = cell.trim();
  if (!text) return;
  const fits = text.length * 3 <= scratch.length;
  const bytes = fits ? scratch : encoder.encode(text);
  const length = fits ? encoder.encodeInto(text, scratch).written : bytes.length;
  grid.columnToFill(position).take(grid.rowCount, bytes, 0, length);
}

function take(grid: Grid, position: number, cell: TypedCell): void {
  if (cell === null || cell === undefined) return;
  if (typeof cell === 'string') return takeText(grid, position, cell);
  const column = grid.columnToFill(position);
  if (typeof cell === 'number') column.takeNumber(grid.rowCount, cell, FORM.native);
  else if ('hours' in cell) column.takeNumber(grid.rowCount, cell.hours, FORM.hours);
  else column.takeNumber(grid.rowCount, cell.fraction, FORM.fraction);
}

async function readRows(table: TypedTable, request: GridRequest, job: Job): Promise<Grid> {
  const grid = new Grid(request, FIRST_CAPACITY);
  for await (const batch of table.rows(job)) {
    for (const { line, cells } of batch) {
      const isWanted = grid.startRow(line);
      if (grid.isFull) return grid;
      for (let position = 0; isWanted && position < cells.length; position++) take(grid, position, cells[position]);
      grid.endRow(cells.length);
    }
  }
  return grid;
}

export async function openTyped(table: TypedTable, job: Job): Promise<Sheet> {
  return {
    head: headOf(await readRows(table, HEAD_REQUEST, job)),
    startsWithNames: table.startsWithNames,
    remarks: table.remarks ?? [],
    read: (request, readingJob) => readRows(table, request, readingJob),
  };
}
