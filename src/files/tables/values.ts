import { Fault } from '../../model/fault';
import type { Decimal, TableReading } from '../../model/import';
import { quoted } from '../../model/text';
import { type Cells, NATIVE } from './cells';
import { numberIn, simple, simpleNumber } from './numbers';
import { NAMED, isKnownUnit, isNotAvailable, isPlaceholder, isState } from './words';

export const KIND = { empty: 0, number: 1, absent: 2, placeholder: 3, state: 4, boolean: 5, text: 6 } as const;

/** A fault that the user can answer with one setting. */
export class Question extends Fault {
  constructor(
    reason: string,
    resolution: string,
    readonly ask: NonNullable<NonNullable<TableReading['Fault']>['Ask']>,
  ) {
    super(400, reason, resolution);
  }
}

/** One column's data rows, each cell sorted into its kind. */
export interface Values {
  column: number;
  kinds: Uint8Array;
  numbers: Float64Array;
  /** The rows whose number depends on the decimal mark, such as 1,234. Until that is settled they are read with a point. */
  doubtful: number[];
  /** The marks that cells prove: 1.5 can only have a point. */
  proven: Set<Decimal>;
  /** A unit that every number has beside it. */
  unit: string | undefined;
}

/** As programs write doubles. With so many decimals, the point cannot be grouping thousands. */
const LONG_DECIMAL = /^-?\d{1,30}\.\d{4,30}(e[+-]?\d\d?)?$/i;
const WITH_UNIT = /^([$€£]) ?(.*\d)$|^(.*\d)(?:\s?([%€]|°[CF]?)|\s(\S{1,8}))$/;

function withoutUnit(cell: string): { text: string; unit: string } | undefined {
  const [, currency, amount, size, sign, word] = (cell.length < 40 && WITH_UNIT.exec(cell)) || [];
  const [text, unit] = [amount ?? size, currency ?? sign ?? (word && isKnownUnit(word) ? word : undefined)];
  return text && unit ? { text, unit } : undefined;
}

function kindOfWord(cell: string): number {
  if (isNotAvailable(cell)) return KIND.absent;
  if (isPlaceholder(cell)) return KIND.placeholder;
  return /^(true|false|wahr|falsch|vrai|faux)$/i.test(cell) ? KIND.boolean : isState(cell) ? KIND.state : KIND.text;
}

export function readValues(cells: Cells, firstRow: number, column: number): Values {
  const length = cells.rowCount - firstRow;
  const values: Values = {
    column,
    kinds: new Uint8Array(length),
    numbers: new Float64Array(length),
    doubtful: [],
    proven: new Set(),
    unit: undefined,
  };
  const { kinds, numbers, doubtful, proven } = values;
  const readNumber = (text: string, i: number): boolean => {
    const [point, comma] = [numberIn(text, 'point'), numberIn(text, 'comma')];
    if (Number.isNaN(point) !== Number.isNaN(comma)) proven.add(Number.isNaN(point) ? 'comma' : 'point');
    else if (point !== comma && !Number.isNaN(point)) doubtful.push(i);
    numbers[i] = Number.isNaN(point) ? comma : point;
    return !Number.isNaN(numbers[i]);
  };
  const words = new Map<string, number>();
  let lastProven: Decimal | undefined;
  cells.visit(column, firstRow, (row, text, start, end) => {
    const i = row - firstRow;
    const number = simpleNumber(text, start, end);
    if (!Number.isNaN(number)) {
      kinds[i] = KIND.number;
      numbers[i] = simple.doubtful && simple.mark === 'comma' ? Math.round(number * 1000) : number;
      if (simple.doubtful) doubtful.push(i);
      else if (simple.mark && simple.mark !== lastProven) proven.add((lastProven = simple.mark));
      return;
    }
    const cell = text.slice(start, end);
    if (LONG_DECIMAL.test(cell)) {
      kinds[i] = KIND.number;
      numbers[i] = Number(cell);
      if (lastProven !== 'point') proven.add((lastProven = 'point'));
      return;
    }
    let kind = words.size ? words.get(cell) : undefined;
    if (kind === undefined && readNumber(cell, i)) kind = KIND.number;
    if (kind === undefined) {
      const united = withoutUnit(cell);
      const fits = united && united.unit === (values.unit ?? united.unit) && readNumber(united.text, i);
      if (fits) values.unit = united.unit;
      kind = fits ? KIND.number : kindOfWord(cell);
      if (!fits && words.size < 1000) words.set(cell, kind);
    }
    kinds[i] = kind;
    if (kind === KIND.boolean) numbers[i] = Number(/^[twv]/i.test(cell));
  });
  return values;
}

/** How many cells there are of each kind. */
export function census({ kinds }: Values, rows?: ArrayLike<number>): number[] {
  const counts = Object.values(KIND).map(() => 0);
  for (let i = 0; i < (rows ?? kinds).length; i++) counts[kinds[rows ? rows[i]! : i]!]!++;
  return counts;
}

/** A few words among numbers are states, not a reason to make the column text. */
export function typeOf(counts: readonly number[], name: string): 'Number' | 'Boolean' | 'Text' {
  const [numbers = 0, booleans = 0, texts = 0, states = 0] = [KIND.number, KIND.boolean, KIND.text, KIND.state].map(
    (kind) => counts[kind],
  );
  if (booleans > texts && !numbers) return 'Boolean';
  if (numbers) return numbers >= texts + booleans ? 'Number' : 'Text';
  return texts || (states && NAMED.text.test(name)) ? 'Text' : 'Number';
}

interface Circumstances {
  cells: Cells;
  firstRow: number;
  given: Decimal | undefined;
  /** The mark of the source's earlier files. */
  earlier: Decimal | undefined;
  /** The marks that are usual in such a file. */
  usual: readonly Decimal[];
}

/** Settles the doubtful numbers: by the rest of their column, else of the table, else of its source, else by custom, else by asking. */
export function settleDecimals(
  columns: readonly Values[],
  { cells, firstRow, given, earlier, usual }: Circumstances,
): Decimal | undefined {
  const ofTable = new Set(columns.flatMap(({ proven }) => [...proven]));
  const only = (marks: Set<Decimal>) => (marks.size === 1 ? [...marks][0] : undefined);
  let used = given ?? only(ofTable);
  for (const { column, doubtful, proven, numbers, unit } of columns) {
    if (!doubtful.length) continue;
    const textAt = (i: number) => {
      const cell = cells.get(firstRow + i, column);
      return (unit && withoutUnit(cell)?.text) || cell;
    };
    const example = textAt(doubtful[0]!);

    const custom = ofTable.size
      ? undefined
      : usual.find((mark) => doubtful.every((i) => textAt(i).includes(',') === (mark === 'comma')));
    const decimal = given ?? (proven.size ? only(proven) : (only(ofTable) ?? earlier ?? custom));
    if (!decimal) {
      const Choices = (['point', 'comma'] as const).map((mark): [string, string] => [
        mark,
        String(numberIn(example, mark)),
      ]);
      throw new Question(
        `Line ${cells.line(firstRow + doubtful[0]!)}: ${quoted(example.replace(NATIVE, ''))} may be ${Choices[0]![1]} or ${Choices[1]![1]}, and nothing in the file tells which.`,
        'Say which is the decimal mark: --decimal point|comma.',
        { Setting: 'Decimal', Choices },
      );
    }
    used ??= decimal;
    if (decimal === 'comma') for (const i of doubtful) numbers[i] = numberIn(textAt(i), 'comma');
  }
  return used;
}
