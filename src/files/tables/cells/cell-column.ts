import { LONGEST_MASKED, clockPlaces, maskClock, unmasked } from './clock-mask';
import { Dictionary } from './dictionary';
import { FORM, isLoose, numberText } from './forms';
import { readPlainNumber } from './plain-number';

/** What a column is expected to hold. Any cell is kept whatever this says, only less quickly. */
export type Expectation = 'numbers' | 'times' | 'words';

/** Thrown when a column's exact text is needed and was not kept. The table is then read again, with it as words. */
export class SpellingLost extends Error {
  constructor(readonly position: number) {
    super('A column must be read again as text.');
  }
}

const masked = new Uint8Array(LONGEST_MASKED + 2);
const NO_CODES = new Int32Array(0);

/** The cells of one column, in typed arrays. */
export class CellColumn {
  forms: Uint8Array;
  numbers: Float64Array;
  /** Empty until the column has a word. */
  codes = NO_CODES;
  readonly dictionary = new Dictionary();
  readonly expectsNumbers: boolean;
  private readonly expectsTimes: boolean;

  constructor(
    readonly position: number,
    expectation: Expectation,
    capacity: number,
  ) {
    this.forms = new Uint8Array(capacity);
    this.numbers = new Float64Array(capacity);
    this.expectsNumbers = expectation === 'numbers';
    this.expectsTimes = expectation === 'times';
  }

  /** Keeps a cell that is not empty, given as UTF-8. */
  take(row: number, bytes: Uint8Array, from: number, to: number): void {
    const form = this.expectsNumbers ? readPlainNumber(bytes, from, to, this.numbers, row) : FORM.word;
    if (form === FORM.word) this.takeWord(row, bytes, from, to);
    else this.forms[row] = form;
  }

  takeNumber(row: number, value: number, form: number): void {
    this.forms[row] = form;
    this.numbers[row] = value;
  }

  grow(capacity: number): void {
    const { forms, numbers, codes } = this;
    this.forms = new Uint8Array(capacity);
    this.forms.set(forms);
    this.numbers = new Float64Array(capacity);
    this.numbers.set(numbers);
    if (codes === NO_CODES) return;
    this.codes = new Int32Array(capacity);
    this.codes.set(codes);
  }

  /** Good enough to show. A number such as `007` may come back as `7`. */
  textAt(row: number): string {
    const form = this.forms[row] ?? FORM.empty;
    if (form === FORM.empty) return '';
    if (form > FORM.clocked) return numberText(this.numbers[row]!, form);
    const word = this.dictionary.textOf(this.codes[row]!);
    return form === FORM.word ? word : unmasked(word, this.numbers[row]!);
  }

  /** As it was written, for text that is stored. */
  exactTextAt(row: number): string {
    if (isLoose(this.forms[row]!)) throw new SpellingLost(this.position);
    return this.textAt(row);
  }

  /** Where the digits of a cell's clock stand in its bytes. Only a clocked cell has any. */
  clockPlacesAt(row: number): number[] {
    return this.forms[row] === FORM.clocked ? clockPlaces(this.dictionary.bytesOf(this.codes[row]!)) : [];
  }

  private takeWord(row: number, bytes: Uint8Array, from: number, to: number): void {
    if (this.codes === NO_CODES) this.codes = new Int32Array(this.forms.length);
    const digits = this.expectsTimes && to - from <= LONGEST_MASKED ? maskClock(bytes, from, to, masked) : -1;
    if (digits < 0) {
      this.forms[row] = FORM.word;
      this.codes[row] = this.dictionary.codeOf(bytes, from, to);
    } else {
      this.forms[row] = FORM.clocked;
      this.codes[row] = this.dictionary.codeOf(masked, 0, to - from);
      this.numbers[row] = digits;
    }
  }
}
