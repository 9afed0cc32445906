import type { Cell } from './value-type';

/** Growing copies the column, so the factor is the largest that keeps a stream under 20 bytes an event. */
const GROWTH = 1.2;

/** A column as it is saved and sent between threads. */
export type ColumnData = Float64Array | Uint16Array | Cell[] | undefined;

/**
 * The values of one property. A column starts with no storage, which means that every value is `fallback`. At the first
 * other number it takes a typed array, with NaN for null. At the first value that is no number it takes a plain array.
 */
export class Column {
  numbers: Float64Array | Uint16Array | undefined;
  boxed: Cell[] | undefined;
  private capacity = 0;

  constructor(
    readonly fallback: Cell,
    private readonly Storage: typeof Float64Array | typeof Uint16Array = Float64Array,
  ) {}

  get(i: number): Cell {
    if (this.boxed) return this.boxed[i] ?? null;
    if (!this.numbers) return this.fallback;
    const value = this.numbers[i]!;
    return Number.isNaN(value) ? null : value;
  }

  set(i: number, cell: Cell): void {
    if (this.boxed) this.boxed[i] = cell;
    else if (!this.numbers && cell === this.fallback) return;
    else if (cell === null && typeof this.fallback !== 'string') this.typed()[i] = NaN;
    else if (typeof cell === 'number' && !Number.isNaN(cell)) this.typed()[i] = cell;
    else this.box()[i] = cell;
  }

  /** Copies `count` values of `source`, from `from` on, to `to`. */
  copy(to: number, source: Column, from: number, count: number): void {
    if (source.numbers && !this.boxed && count > 8) this.typed().set(source.numbers.subarray(from, from + count), to);
    else if (this.data ?? source.data) for (let i = 0; i < count; i++) this.set(to + i, source.get(from + i));
  }

  move(to: number, from: number, end: number): void {
    this.data?.copyWithin(to, from, end);
  }

  reserve(length: number): void {
    if (length <= this.capacity) return;
    this.capacity = Math.max(length, Math.ceil(this.capacity * GROWTH));
    while (this.boxed && this.boxed.length < this.capacity) this.boxed.push(this.fallback);
    if (!this.numbers) return;
    const old = this.numbers;
    this.numbers = undefined;
    this.typed().set(old);
  }

  get data(): ColumnData {
    return this.boxed ?? this.numbers;
  }

  /** Takes over storage that holds `length` values. */
  adopt(data: ColumnData, length: number): void {
    this.capacity = data?.length ?? length;
    this.boxed = Array.isArray(data) ? data : undefined;
    this.numbers = Array.isArray(data) ? undefined : data;
  }

  /** The typed array, made now if need be. Only for columns that are not boxed. */
  typed(): Float64Array | Uint16Array {
    if (this.numbers) return this.numbers;
    this.numbers = new this.Storage(this.capacity);
    return this.fallback === 0 ? this.numbers : this.numbers.fill(NaN);
  }

  private box(): Cell[] {
    this.boxed = Array.from({ length: this.capacity }, (_, i) => this.get(i));
    this.numbers = undefined;
    return this.boxed;
  }
}
