import { type Keys, cellOfKey, keyAt } from '../store/keys';
import { type Cell, TEXT, type ValueType } from '../store/value-type';

/** One column of a block of rows. */
export type Vector =
  | { form: 'constant'; type: ValueType; cell: Cell }
  /** NaN is null. */
  | { form: 'numbers'; type: ValueType; values: Float64Array }
  | { form: 'cells'; type: ValueType; cells: Cell[] }
  | { form: 'keys'; type: ValueType; keys: Keys };

/** Neighbouring rows of one group. */
export interface Block {
  length: number;
  vectors: Vector[];
}

/** The indexes of a block whose first column is the index. */
export function indexesIn({ vectors: [first] }: Block): Keys {
  if (first?.form !== 'keys') throw new TypeError('The block does not start with the index.');
  return first.keys;
}

export const NULLS: Vector = { form: 'constant', type: TEXT, cell: null };

export const constantText = (text: string | undefined): Vector => ({
  form: 'constant',
  type: TEXT,
  cell: text ?? null,
});

export function cellOf(vector: Vector, row: number): Cell {
  switch (vector.form) {
    case 'constant':
      return vector.cell;
    case 'numbers':
      return Number.isNaN(vector.values[row]) ? null : vector.values[row]!;
    case 'cells':
      return vector.cells[row] ?? null;
    case 'keys':
      return cellOfKey(keyAt(vector.keys, row), vector.type);
  }
}

function pickNumbers(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]!]!;
  return picked;
}

/** Only these rows of a vector. */
export function pickRows(vector: Vector, rows: Int32Array): Vector {
  switch (vector.form) {
    case 'constant':
      return vector;
    case 'numbers':
      return { ...vector, values: pickNumbers(vector.values, rows) };
    case 'cells':
      return { ...vector, cells: Array.from(rows, (row) => vector.cells[row] ?? null) };
    case 'keys': {
      const { hi, lo } = vector.keys;
      const pickedHi = hi instanceof Float64Array ? pickNumbers(hi, rows) : Array.from(rows, (row) => hi[row]!);
      return {
        ...vector,
        keys: { hi: pickedHi, lo: lo && Uint16Array.from(rows, (row) => lo[row]!), length: rows.length },
      };
    }
  }
}
