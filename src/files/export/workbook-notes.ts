// The sheet that says where a workbook could not hold a cell as it is.
import { SHEET_END, STYLE, columnLetters, numberCell, sheetStart, textCell } from './sheet-xml';

export const NOTES_SHEET = 'Notes';
export const MAX_TEXT_LENGTH = 32_767;

const CUT_MARK = ` … (whole on the sheet ${NOTES_SHEET})`;
const HEADER = ['First cell', 'Cells', 'Note'];
const WIDTHS = [12, 12, 110];
const TEXT_PART_WIDTH = 40;

const NOTES = {
  longNumber: 'Numbers of more than 15 digits are written as text, since Excel would round them.',
  notFinite: 'Infinity and NaN are written as text, since Excel has no such numbers.',
  outsideCalendar:
    'Times before March 1900, or at the very end of 9999, are written as text, since Excel has no such dates.',
  fineTime: 'Times are finer than the millisecond, to which Excel rounds them. CSV and JSON keep every digit.',
  repeatedTime: 'Times lie in the hour that comes twice when the clocks go back. The rows are in their true order.',
};
const LONG_TEXT_NOTE = 'The text is too long for one cell. All of it stands in the cells to the right of this one.';

interface Occurrences {
  firstAddress: string;
  count: number;
}

function countIn<Key>(all: Map<Key, Occurrences>, key: Key, address: string): void {
  const known = all.get(key);
  if (known) known.count += 1;
  else all.set(key, { firstAddress: address, count: 1 });
}

/** The start of a text, not ending between the two halves of a character. */
const startOf = (text: string, length: number) => text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');

function partsOf(text: string): string[] {
  const parts: string[] = [];
  let rest = text;
  while (rest.length > MAX_TEXT_LENGTH) {
    const part = startOf(rest, MAX_TEXT_LENGTH);
    parts.push(part);
    rest = rest.slice(part.length);
  }
  return [...parts, rest];
}

function noteRow(row: number, { firstAddress, count }: Occurrences, texts: readonly string[]): string {
  const cells = [
    textCell(`A${row}`, firstAddress),
    numberCell(`B${row}`, count),
    ...texts.map((text, i) => textCell(columnLetters(i + 2) + row, text)),
  ];
  return `<row r="${row}">${cells.join('')}</row>`;
}

export class WorkbookNotes {
  private readonly notes = new Map<keyof typeof NOTES, Occurrences>();
  /** The keys are the store's own strings, so each costs only a reference. */
  private readonly longTexts = new Map<string, Occurrences>();

  get isEmpty(): boolean {
    return !this.notes.size && !this.longTexts.size;
  }

  add(note: keyof typeof NOTES, address: string): void {
    countIn(this.notes, note, address);
  }

  /** Keeps a text that is too long for a cell, and gives what the cell shows of it. */
  addLongText(text: string, address: string): string {
    countIn(this.longTexts, text, address);
    return startOf(text, MAX_TEXT_LENGTH - CUT_MARK.length) + CUT_MARK;
  }

  *sheet(): Generator<string> {
    const rows = [
      ...Array.from(this.notes, ([note, where]) => ({ where, texts: [NOTES[note]] })),
      ...Array.from(this.longTexts, ([text, where]) => ({ where, texts: [LONG_TEXT_NOTE, ...partsOf(text)] })),
    ];
    const partCount = rows.reduce((most, { texts }) => Math.max(most, texts.length - 1), 0);
    yield sheetStart([...WIDTHS, ...Array<number>(partCount).fill(TEXT_PART_WIDTH)], rows.length + 1);
    yield `<row r="1">${HEADER.map((name, c) => textCell(`${columnLetters(c)}1`, name, STYLE.header)).join('')}</row>`;
    for (const [i, { where, texts }] of rows.entries()) yield noteRow(i + 2, where, texts);
    yield SHEET_END;
  }
}
