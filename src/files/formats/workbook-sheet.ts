import { quoted } from '../../model/text';
import type { Input, Job } from '../staging/input';
import { numberCell } from './cell-values';
import { MAX_COLUMNS, checkCellCount } from './limits';
import type { TypedCell, TypedRow } from './typed-table';
import { RichText, cellString } from './workbook-strings';
import { type FormatKind, isoCell, serialCell } from './workbook-times';
import { type Attributes, type XmlHandler, checkTextLength, parsePieces, unreadable } from './workbook-xml';

/** What the sheets of a workbook share. */
export interface WorkbookContext {
  strings: readonly string[];
  styles: readonly FormatKind[];
  isFrom1904: boolean;
}

/** The column of a reference such as `AB12`, from 0, or -1 if it starts with no letter. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    // Setting this bit turns a capital into a small letter, and `a` is 97.
    const letter = (reference.charCodeAt(at) | 32) - 96;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column - 1;
}

/** Gathers the rows that have a value. A row or cell that does not say where it is follows the one before. */
class SheetHandler implements XmlHandler {
  private rows: TypedRow[] = [];
  private cells: TypedCell[] = [];
  private cellCount = 0;
  private line = 0;
  private column = -1;
  private cell: Attributes | undefined;
  private value = '';
  private isInValue = false;
  private isInData = false;
  private readonly inline = new RichText();

  constructor(private readonly context: WorkbookContext) {}

  open(name: string, attributes: () => Attributes): void {
    if (name === 'sheetData') this.isInData = true;
    if (!this.isInData) return;
    if (name === 'c') this.openCell(attributes());
    else if (name === 'v') this.isInValue = true;
    else if (name === 'row') this.openRow(attributes());
    else this.inline.open(name);
  }

  text(text: string): void {
    if (!this.isInValue) return this.inline.text(text);
    this.value += text;
    checkTextLength(this.value);
  }

  close(name: string): void {
    if (!this.isInData) return;
    if (name === 'c') this.closeCell();
    else if (name === 'v') this.isInValue = false;
    else if (name === 'row') this.closeRow();
    else if (name === 'sheetData') this.isInData = false;
    else this.inline.close(name);
  }

  /** The rows since the last call. */
  take(): TypedRow[] {
    const { rows } = this;
    this.rows = [];
    return rows;
  }

  private openRow({ r }: Attributes): void {
    const stated = Number(r);
    this.line = Number.isSafeInteger(stated) && stated > 0 ? stated : this.line + 1;
    this.column = -1;
  }

  private closeRow(): void {
    if (!this.cells.length) return;
    this.cellCount += this.cells.length;
    checkCellCount(this.cellCount);
    this.rows.push({ line: this.line, cells: this.cells });
    this.cells = [];
  }

  private openCell(cell: Attributes): void {
    const stated = cell.r === undefined ? -1 : columnOf(cell.r);
    this.column = stated < 0 ? this.column + 1 : stated;
    if (this.column >= MAX_COLUMNS) throw unreadable(`row ${this.line} has a cell beyond the last column, XFD`);
    this.cell = cell;
    this.value = '';
  }

  private closeCell(): void {
    const value = this.inline.take() || this.typedValue(this.value.trim());
    if (value !== '') this.cells[this.column] = value;
  }

  private typedValue(text: string): TypedCell {
    if (!text) return '';
    const { t: type = 'n', s: style = 0 } = this.cell ?? {};
    if (type === 's') return this.sharedString(text);
    if (type === 'b') return String(text === '1' || text.toLowerCase() === 'true');
    const kind = this.context.styles[Number(style)] ?? 'number';
    if (type === 'd') return isoCell(text, kind);
    if (type !== 'n') return cellString(text);
    const number = numberCell(text);
    if (kind === 'number' || typeof number === 'string') return number;
    return serialCell(number, kind, this.context.isFrom1904);
  }

  private sharedString(position: string): string {
    const text = this.context.strings[Number(position)];
    if (text === undefined)
      throw unreadable(`row ${this.line} refers to the text ${quoted(position)}, which is missing`);
    return text;
  }
}

export async function* sheetRows(
  part: Input,
  context: WorkbookContext,
  label: string,
  job: Job,
): AsyncGenerator<TypedRow[], void> {
  const handler = new SheetHandler(context);
  for await (const share of parsePieces(part, handler)) {
    await job.step(label, share);
    const rows = handler.take();
    if (rows.length) yield rows;
  }
}
