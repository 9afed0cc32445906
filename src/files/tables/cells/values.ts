// What the cells of a column mean.
import type { Decimal } from '../../../model/import';
import { fold } from '../../../model/text';
import { numberIn } from '../words/numbers';
import { unitBesideNumber } from '../words/units';
import { NAMED, isNotAvailable, isPlaceholder, isState } from '../words/vocabulary';
import type { CellColumn } from './cell-column';
import { FORM, FORM_COUNT } from './forms';

export const KIND = { empty: 0, number: 1, absent: 2, placeholder: 3, state: 4, boolean: 5, text: 6 } as const;
const KIND_COUNT = 7;
/** Stands for the kind of a word, which is in the dictionary's order. */
const OF_WORD = KIND_COUNT;
/** So many different numbers are readings, and not codes. */
const FEWEST_READINGS = 8;

const KIND_OF_FORM = new Uint8Array(FORM_COUNT).fill(KIND.number);
KIND_OF_FORM[FORM.empty] = KIND.empty;
KIND_OF_FORM[FORM.word] = OF_WORD;
KIND_OF_FORM[FORM.clocked] = KIND.text;
KIND_OF_FORM[FORM.missing] = KIND.absent;

export type ValueType = 'Number' | 'Boolean' | 'Text';
/** How many cells there are of each kind. */
export type Census = Int32Array;

/** What the user has declared to mean no reading. */
export interface MissingMarks {
  numbers: ReadonlySet<number>;
  /** Folded. */
  words: ReadonlySet<string>;
}

function kindOfWord(word: string): number {
  if (!word) return KIND.empty;
  if (isNotAvailable(word)) return KIND.absent;
  if (isPlaceholder(word)) return KIND.placeholder;
  if (/^(true|false|wahr|falsch|vrai|faux)$/i.test(word)) return KIND.boolean;
  return isState(word) ? KIND.state : KIND.text;
}

/** One column's cells, each of a kind. Every different word is looked at once. */
export class Values {
  /** A unit that the numbers have beside them. */
  unit: string | undefined;
  /** The marks that cells prove: 1.5 can only have a point. */
  readonly proven = new Set<Decimal>();
  /** The marks of the numbers that are in doubt, such as 1,234. */
  readonly doubtful = new Set<Decimal>();
  private readonly formCounts = new Int32Array(FORM_COUNT);
  private readonly wordKinds: Uint8Array;
  /** Each word's number when read with a decimal point, and with a comma. */
  private readonly wordNumbers: Record<Decimal, Float64Array>;
  private hasNumbersInWords = false;

  constructor(
    readonly cells: CellColumn,
    readonly length: number,
  ) {
    const { forms, dictionary } = cells;
    const { formCounts } = this;
    for (let row = 0; row < length; row++) formCounts[forms[row]!]!++;
    const has = (from: number, to = from) => formCounts.subarray(from, to + 1).some(Boolean);
    if (has(FORM.loosePoint) || has(FORM.point + 1, FORM.comma - 1)) this.proven.add('point');
    if (has(FORM.looseComma) || has(FORM.comma, FORM_COUNT)) this.proven.add('comma');
    if (has(FORM.doubtfulPoint)) this.doubtful.add('point');
    if (has(FORM.doubtfulComma)) this.doubtful.add('comma');
    const wordCount = has(FORM.word) ? dictionary.size : 0;
    this.wordKinds = new Uint8Array(wordCount);
    this.wordNumbers = { point: new Float64Array(wordCount), comma: new Float64Array(wordCount) };
    for (let code = 0; code < wordCount; code++) this.readWord(code);
  }

  /** Of the cells that are numbers or booleans. The others hold anything. */
  get numbers(): Float64Array {
    return this.cells.numbers;
  }

  get isEmpty(): boolean {
    return this.formCounts[FORM.empty] === this.length;
  }

  get holdsOnlyNumbers(): boolean {
    return !this.formCounts.subarray(0, FORM.native).some(Boolean);
  }

  hasForm(form: number): boolean {
    return this.formCounts[form]! > 0;
  }

  /** Whether most numbers of these rows, or of all, have this form. */
  mostlyHasForm(form: number, rows?: Int32Array): boolean {
    if (!this.hasForm(form)) return false;
    const count = rows ? rows.filter((row) => this.cells.forms[row] === form).length : this.formCounts[form]!;
    return count * 2 > this.census(rows)[KIND.number]!;
  }

  kindAt(row: number): number {
    const kind = KIND_OF_FORM[this.cells.forms[row]!]!;
    return kind === OF_WORD ? this.wordKinds[this.cells.codes[row]!]! : kind;
  }

  /** NaN where the cell is no number. */
  numberAt(row: number): number {
    return this.kindAt(row) === KIND.number ? this.cells.numbers[row]! : NaN;
  }

  census(rows?: Int32Array): Census {
    const length = rows?.length ?? this.length;
    const counts = new Int32Array(KIND_COUNT);
    const onlyKind = this.onlyKind();
    if (onlyKind !== undefined) counts[onlyKind] = length;
    else if (rows && length < this.length) for (let i = 0; i < length; i++) counts[this.kindAt(rows[i]!)]!++;
    else this.countAll(counts);
    const isMostlyText = counts[KIND.number]! >= FEWEST_READINGS && counts[KIND.text]! > counts[KIND.number]!;
    if (isMostlyText && this.hasOneWordAmongReadings(rows)) {
      counts[KIND.state]! += counts[KIND.text]!;
      counts[KIND.text] = 0;
    }
    return counts;
  }

  /** The first row whose number depends on the decimal mark, or -1. */
  firstDoubtfulRow(): number {
    const { forms, codes } = this.cells;
    const { point, comma } = this.wordNumbers;
    return forms.findIndex((form, row) => {
      if (form !== FORM.word) return form === FORM.doubtfulPoint || form === FORM.doubtfulComma;
      return this.kindAt(row) === KIND.number && point[codes[row]!] !== comma[codes[row]!];
    });
  }

  /** Gives every number its value, with this mark where it was in doubt. It is called once. */
  settle(decimal: Decimal, missing: MissingMarks): void {
    const { forms, numbers, codes, dictionary } = this.cells;
    const grouping = decimal === 'point' ? FORM.doubtfulComma : FORM.doubtfulPoint;
    for (let row = 0; this.formCounts[grouping] && row < this.length; row++) {
      if (forms[row] !== grouping) continue;
      numbers[row] = Math.round(numbers[row]! * 1000);
      forms[row] = decimal === 'point' ? FORM.groupedComma : FORM.groupedPoint;
    }
    for (let row = 0; this.hasNumbersInWords && row < this.length; row++) {
      if (forms[row] === FORM.word) numbers[row] = this.wordNumbers[decimal][codes[row]!]!;
    }
    for (let code = 0; missing.words.size && code < this.wordKinds.length; code++) {
      if (missing.words.has(fold(dictionary.textOf(code)))) this.wordKinds[code] = KIND.absent;
    }
    for (let row = 0; missing.numbers.size && row < this.length; row++) {
      if (!missing.numbers.has(this.numberAt(row))) continue;
      this.formCounts[forms[row]!]!--;
      forms[row] = FORM.missing;
      this.formCounts[FORM.missing]!++;
    }
  }

  /** A single word among many different numbers, such as `MM`, says that there is no reading, however often it stands. */
  private hasOneWordAmongReadings(rows: Int32Array | undefined): boolean {
    const readings = new Set<number>();
    let word: number | undefined;
    for (let i = 0; i < (rows?.length ?? this.length); i++) {
      const row = rows?.[i] ?? i;
      const kind = this.kindAt(row);
      if (kind === KIND.number && readings.size < FEWEST_READINGS) readings.add(this.numbers[row]!);
      if (kind !== KIND.text) continue;
      word ??= this.cells.codes[row];
      if (word !== this.cells.codes[row] || this.cells.forms[row] !== FORM.word) return false;
    }
    return readings.size >= FEWEST_READINGS;
  }

  private countAll(counts: Census): void {
    const { forms, codes } = this.cells;
    for (const [form, count] of this.formCounts.entries())
      if (form !== FORM.word) counts[KIND_OF_FORM[form]!]! += count;
    for (let row = 0; this.formCounts[FORM.word] && row < this.length;) {
      const start = row++;
      if (forms[start] !== FORM.word) continue;
      while (row < this.length && forms[row] === FORM.word && codes[row] === codes[start]) row++;
      counts[this.wordKinds[codes[start]!]!]! += row - start;
    }
  }

  /** The kind of all cells, where that shows without looking at each. */
  private onlyKind(): number | undefined {
    if (this.holdsOnlyNumbers) return KIND.number;
    const isText = this.formCounts[FORM.word]! + this.formCounts[FORM.clocked]! === this.length;
    return isText && this.wordKinds.every((kind) => kind === KIND.text) ? KIND.text : undefined;
  }

  private readWord(code: number): void {
    const word = this.cells.dictionary.textOf(code);
    let kind: number = KIND.number;
    if (!this.readNumber(code, word)) {
      const beside = unitBesideNumber(word);
      const fits = beside && beside.unit === (this.unit ?? beside.unit) && this.readNumber(code, beside.number);
      if (fits) this.unit = beside.unit;
      else kind = kindOfWord(word);
    }
    if (kind === KIND.boolean) this.keepNumbers(code, Number(/^[twv]/i.test(word)));
    this.wordKinds[code] = kind;
  }

  private readNumber(code: number, text: string): boolean {
    const point = numberIn(text, 'point');
    const comma = numberIn(text, 'comma');
    if (Number.isNaN(point) && Number.isNaN(comma)) return false;
    if (Number.isNaN(point) || Number.isNaN(comma)) {
      this.proven.add(Number.isNaN(point) ? 'comma' : 'point');
      this.keepNumbers(code, Number.isNaN(point) ? comma : point);
    } else {
      if (point !== comma) this.doubtful.add(text.includes(',') ? 'comma' : 'point');
      this.keepNumbers(code, point, comma);
    }
    return true;
  }

  private keepNumbers(code: number, withPoint: number, withComma = withPoint): void {
    this.wordNumbers.point[code] = withPoint;
    this.wordNumbers.comma[code] = withComma;
    this.hasNumbersInWords = true;
  }
}

/** A few words among numbers are states, not a reason to make the column text. */
export function typeOf(counts: Census, name: string): ValueType {
  const numbers = counts[KIND.number]!;
  const booleans = counts[KIND.boolean]!;
  const texts = counts[KIND.text]!;
  if (booleans > texts && !numbers) return 'Boolean';
  if (numbers) return numbers >= texts + booleans ? 'Number' : 'Text';
  return texts || (counts[KIND.state] && NAMED.text.test(name)) ? 'Text' : 'Number';
}
