// A table as an Excel workbook, written a few rows at a time.
import { isNumber, isTime } from '../../engine/store/value-type';
import { cellText } from '../../engine/store/write-cell';
import type { TableColumn } from '../../engine/table/row-source';
import { type Block, type Vector, cellOf } from '../../engine/table/vector';
import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';
import { SHEET_END, STYLE, columnLetters, sheetStart } from './sheet-xml';
import type { TableHead, Written } from './table-head';
import { WorkbookCells } from './workbook-cells';
import { NOTES_SHEET, WorkbookNotes } from './workbook-notes';
import { WORKBOOK_CONTENT_TYPE, sheetPath, workbookParts } from './workbook-parts';
import { type ZipEntry, zipStream } from './zip-stream';

const DATA_SHEET = 'Data';
/** Beside the header. */
const MAX_ROWS = 1_048_575;
const MAX_COLUMNS = 16_384;
/** At some 50 bytes each, as many as fit into the 4 GB of a zipped file. */
const MAX_CELLS = 80_000_000;
const PIECE_LENGTH = 1 << 18;

/** In characters. A time needs room for its milliseconds, or Excel shows `####`. */
const WIDTH = { least: 12, time: 23, most: 60, margin: 2 };
const MEASURED_ROWS = 200;

function checkFits({ columns, rowCount }: TableHead): void {
  const limits = [
    { what: 'rows', count: rowCount, most: MAX_ROWS, advice: 'a longer interval or a shorter range' },
    { what: 'columns', count: columns.length, most: MAX_COLUMNS, advice: 'fewer columns' },
    { what: 'cells', count: rowCount * columns.length, most: MAX_CELLS, advice: 'fewer rows or columns' },
  ];
  for (const { what, count, most, advice } of limits) {
    if (count <= most) continue;
    throw invalid(
      `The table has ${formatCount(count)} ${what}, and a sheet holds ${formatCount(most)}.`,
      `Choose ${advice}, or export it as CSV or Parquet.`,
    );
  }
}

function longestText(vector: Vector, rowCount: number): number {
  // Excel rounds these to the width that it has.
  if (vector.type.family === 'double' || vector.type.family === 'single') return 0;
  const rows = Array.from({ length: Math.min(rowCount, MEASURED_ROWS) }, (_, row) => row);
  return Math.max(0, ...rows.map((row) => cellText(cellOf(vector, row), vector.type).length));
}

/** Widths stand before the rows in the file, so only the first rows can be measured. */
function widthsOf(columns: readonly TableColumn[], first: Block | undefined): number[] {
  return columns.map(({ id, types }, c) => {
    const measured = first ? longestText(first.vectors[c]!, first.length) : 0;
    const content = types.some(isTime) ? WIDTH.time : measured;
    return Math.min(WIDTH.most, Math.max(WIDTH.least, id.length, content) + WIDTH.margin);
  });
}

function headerRow(columns: readonly TableColumn[], cells: WorkbookCells): string {
  const headers = columns.map(({ id, types }, c) => {
    const isRightAligned = types.some((type) => isNumber(type) || isTime(type));
    return cells.text(`${columnLetters(c)}1`, id, isRightAligned ? STYLE.rightHeader : STYLE.header);
  });
  return `<row r="1">${headers.join('')}</row>`;
}

function* dataSheet(
  { columns, rowCount }: TableHead,
  blocks: Iterable<Block>,
  cells: WorkbookCells,
): Generator<string> {
  const start = (first?: Block) => sheetStart(widthsOf(columns, first), rowCount + 1) + headerRow(columns, cells);
  const letters = columns.map((_, c) => columnLetters(c));
  let xml: string | undefined;
  let rowNumber = 1;
  for (const block of blocks) {
    xml ??= start(block);
    for (let row = 0; row < block.length; row++) {
      rowNumber += 1;
      xml += `<row r="${rowNumber}">`;
      for (let c = 0; c < letters.length; c++) xml += cells.cell(letters[c]! + rowNumber, block.vectors[c]!, row);
      xml += '</row>';
      if (xml.length < PIECE_LENGTH) continue;
      yield xml;
      xml = '';
    }
  }
  yield (xml ?? start()) + SHEET_END;
}

/** The table's sheet comes first, since only its end tells whether there are notes. */
function* entriesOf(table: TableHead, blocks: Iterable<Block>): Generator<ZipEntry> {
  const notes = new WorkbookNotes();
  yield { path: sheetPath(0), texts: dataSheet(table, blocks, new WorkbookCells(table.zone, notes)) };
  if (!notes.isEmpty) yield { path: sheetPath(1), texts: notes.sheet() };
  const sheetNames = notes.isEmpty ? [DATA_SHEET] : [DATA_SHEET, NOTES_SHEET];
  for (const [path, text] of workbookParts(sheetNames)) yield { path, texts: [text] };
}

/** A table that no sheet can hold is refused before a byte is written. */
export function writeWorkbook(table: TableHead, blocks: Iterable<Block>): Written {
  checkFits(table);
  return { contentType: WORKBOOK_CONTENT_TYPE, chunks: zipStream(entriesOf(table, blocks)) };
}
