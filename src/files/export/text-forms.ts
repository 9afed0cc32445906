import { type Cell, isTime } from '../../engine/store/value-type';
import { shortestSingle } from '../../engine/store/write-cell';
import { type Block, type Vector, cellOf } from '../../engine/table/vector';
import { formatInstant, parseInstant } from '../../engine/time/instant';
import type { TimeZone } from '../../engine/time/zone';
import { ByteBuffer, encode } from './byte-buffer';
import { clockText, offsetIn } from './clock-times';
import { type CsvOptions, type Dialect, JSON_DIALECT, csvDialect } from './dialects';
import type { TableHead } from './table-head';

const CHUNK_BYTES = 1 << 18;
const QUOTE = 34;

type CellWriter = (row: number) => void;

/** Everything that is the same for a whole vector is decided here, once, and not for each cell. */
function cellWriter(vector: Vector, { dialect, zone }: Punctuation, out: ByteBuffer): CellWriter {
  const { type } = vector;
  const spelled = (cell: Cell) => {
    const needsInstant = (zone ?? dialect.clockTimes) && isTime(type) && typeof cell === 'string';
    const instant = needsInstant && parseInstant(cell);
    if (instant && dialect.clockTimes) return dialect.cell(clockText(instant, zone), type);
    return dialect.cell(instant && zone ? formatInstant(instant, offsetIn(zone, instant.hi)) : cell, type);
  };
  const general: CellWriter = (row) => out.text(spelled(cellOf(vector, row)));
  if (vector.form === 'constant') {
    const text = spelled(vector.cell);
    return () => out.text(text);
  }
  if (vector.form === 'keys' && isTime(type) && !dialect.clockTimes) {
    const { hi, lo } = vector.keys;
    const { isJson } = dialect;
    return (row) => {
      if (isJson) out.byte(QUOTE);
      out.time(hi[row] as number, lo ? lo[row]! : 0, !isJson, zone && offsetIn(zone, hi[row] as number));
      if (isJson) out.byte(QUOTE);
    };
  }
  if (vector.form !== 'numbers' || !dialect.plainNumbers || type.family === 'enum' || type.family === 'boolean') {
    return general;
  }
  const { values } = vector;
  const single = type.family === 'single';
  return (row) => {
    const value = values[row]!;
    if (Number.isFinite(value)) out.number(single ? shortestSingle(value) : value);
    else general(row);
  };
}

/** What a form writes around its cells, and how it spells them. */
interface Punctuation {
  dialect: Dialect;
  zone: TimeZone | undefined;
  start: string;
  /** What stands before each column's cell; the first also opens the row. */
  before: string[];
  rowEnd: string;
  betweenRows: string;
  end: string;
  /** Whether `start` ends in a row, so that the first of the table needs `betweenRows` too. */
  hasHeader?: boolean;
  skipNulls?: boolean;
}

function* writeRows(form: Punctuation, blocks: Iterable<Block>): Generator<Uint8Array<ArrayBuffer>> {
  const out = new ByteBuffer();
  const before = form.before.map(encode);
  const rowEnd = encode(form.rowEnd);
  const betweenRows = encode(form.betweenRows);
  let first = !form.hasHeader;
  out.text(form.start);
  for (const { vectors, length } of blocks) {
    const writers = vectors.map((vector) => cellWriter(vector, form, out));
    for (let row = 0; row < length; row++) {
      if (!first) out.bytes(betweenRows);
      first = false;
      for (let c = 0; c < writers.length; c++) {
        if (form.skipNulls && c > 0 && cellOf(vectors[c]!, row) === null) continue;
        out.bytes(before[c]!);
        writers[c]!(row);
      }
      out.bytes(rowEnd);
    }
    if (!length || out.length >= CHUNK_BYTES) yield out.take();
  }
  out.text(form.end);
  yield out.take();
}

export function objectsForm({ columns, zone }: TableHead, blocks: Iterable<Block>, skipNulls: boolean) {
  const before = columns.map(({ id }, c) => `${c ? ',' : '{'}${JSON.stringify(id)}:`);
  return writeRows(
    { dialect: JSON_DIALECT, zone, start: '[', before, rowEnd: '}', betweenRows: ',', end: ']', skipNulls },
    blocks,
  );
}

export function tableForm({ columns, zone }: TableHead, blocks: Iterable<Block>, hasHeader: boolean) {
  const described = JSON.stringify(
    columns.map((column) => ({ Name: column.id, Type: column.types[0]?.code ?? 'Empty' })),
  );
  const start = `{"Columns":${described},"Rows":[${hasHeader ? JSON.stringify(columns.map(({ id }) => id)) : ''}`;
  const before = columns.map((_, c) => (c ? ',' : '['));
  return writeRows(
    { dialect: JSON_DIALECT, zone, start, before, rowEnd: ']', betweenRows: ',', end: ']}', hasHeader },
    blocks,
  );
}

export function csvForm(
  { columns, zone }: TableHead,
  blocks: Iterable<Block>,
  hasHeader: boolean,
  options: CsvOptions,
) {
  const dialect = csvDialect(options);
  const separator = options.semicolons ? ';' : ',';
  const header = hasHeader ? `${columns.map(({ id }) => dialect.text(id)).join(separator)}\r\n` : '';
  const start = (options.byteOrderMark ? '\uFEFF' : '') + header;
  const before = columns.map((_, c) => (c ? separator : ''));
  return writeRows({ dialect, zone, start, before, rowEnd: '\r\n', betweenRows: '', end: '' }, blocks);
}
