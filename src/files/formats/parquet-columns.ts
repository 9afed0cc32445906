// A Parquet schema as columns of cells.
import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import { shortestSingle } from '../../engine/store/write-cell';
import { exactJson } from '../../model/json';
import { clockText, dateText, isCalendarDay, numberCell } from './cell-values';
import type { TypedCell } from './typed-table';

type Convert = (value: unknown) => TypedCell;

export interface ParquetColumn {
  name: string;
  /** The column at the top of the schema that holds it. */
  source: string;
  /** From a value of `source`. */
  cellOf: Convert;
}

const NANOS_PER_DAY = 86_400_000_000_000n;
const NANOS_IN = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };
/** What pandas calls an index that has no name. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;
const utf8 = new TextDecoder();

/** Some writers store the largest number for a time that is infinitely far. */
const beyondCalendar = (day: number) => (day < 0 ? '-Infinity' : 'Infinity');

const dayText = (day: number) => (isCalendarDay(day) ? dateText(day) : beyondCalendar(day));

function timestampText(nanos: bigint): string {
  const remainder = nanos % NANOS_PER_DAY;
  const nanosOfDay = remainder < 0n ? remainder + NANOS_PER_DAY : remainder;
  const day = Number((nanos - nanosOfDay) / NANOS_PER_DAY);
  if (!isCalendarDay(day)) return beyondCalendar(day);
  return `${dateText(day)}T${clockText(Math.floor(Number(nanosOfDay) / 100))}`;
}

/** In place of hyparquet's own, which make a `Date` and so lose all below a millisecond. */
export const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (millis) => timestampText(millis * NANOS_IN.MILLIS),
  timestampFromMicroseconds: (micros) => timestampText(micros * NANOS_IN.MICROS),
  timestampFromNanoseconds: timestampText,
  dateFromDays: dayText,
};

function plainCell(value: unknown): TypedCell {
  if (typeof value === 'number') {
    if (Number.isNaN(value)) return null;
    return Number.isFinite(value) ? value : String(value);
  }
  if (typeof value === 'string') return value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return value instanceof Uint8Array ? utf8.decode(value) : exactJson(value);
}

/** Bytes hold it in two's complement, the highest first. */
function unscaledOf(value: unknown): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number | bigint);
  const unsigned = value.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(value.length * 8, unsigned);
}

function decimalCell(value: unknown, scale: number): TypedCell {
  const unscaled = unscaledOf(value);
  return numberCell(scale ? `${unscaled}e${-scale}` : String(unscaled));
}

/** Months, days and milliseconds. A month has no fixed length, so an interval with months stays text. */
function intervalCell(value: unknown): TypedCell {
  const bytes = value as Uint8Array;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const months = view.getUint32(0, true);
  const hours = view.getUint32(4, true) * 24 + view.getUint32(8, true) / 3_600_000;
  return months ? `${months} months ${hours} h` : { hours };
}

const hasType = ({ converted_type: converted, logical_type: logical }: SchemaElement, type: string) =>
  (logical?.type ?? converted ?? '').startsWith(type);

const isTime = (element: SchemaElement) =>
  element.type === 'INT96' || hasType(element, 'TIMESTAMP') || hasType(element, 'DATE');

/** For the types that hyparquet rounds, refuses or knows only by their older annotation. It takes the stored value. */
function ownConverter(element: SchemaElement): Convert | undefined {
  const { converted_type: converted, logical_type: logical } = element;
  if (hasType(element, 'DECIMAL')) {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    return (value) => decimalCell(value, scale);
  }
  if (hasType(element, 'DATE')) return (value) => dayText(Number(value));
  if (hasType(element, 'TIMESTAMP')) return undefined;
  if (hasType(element, 'TIME')) {
    const olderUnit = converted === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS';
    const nanosInUnit = Number(NANOS_IN[logical?.type === 'TIME' ? logical.unit : olderUnit]);
    return (value) => clockText(Math.floor((Number(value) * nanosInUnit) / 100));
  }
  if (converted === 'INTERVAL') return intervalCell;
  return converted === 'JSON' || converted === 'BSON' ? plainCell : undefined;
}

/** Removes the annotation of a type that we convert ourselves, so that hyparquet gives its values as stored. */
function takeOver(element: SchemaElement): Convert {
  const own = ownConverter(element);
  if (own) {
    element.converted_type = undefined;
    element.logical_type = undefined;
    return own;
  }
  if (hasType(element, 'TIMESTAMP')) {
    // The older annotation alone always means UTC.
    const isUtc = element.logical_type?.type !== 'TIMESTAMP' || element.logical_type.isAdjustedToUTC;
    return (value) => (isUtc && !(value as string).endsWith('Infinity') ? `${value as string}Z` : (value as string));
  }
  if (element.type === 'FLOAT') return (value) => plainCell(shortestSingle(value as number));
  return leaveToLibrary(element);
}

function leaveToLibrary(element: SchemaElement): Convert {
  const isAnnotated = element.converted_type ?? element.logical_type;
  if (element.type === 'BYTE_ARRAY' && (!isAnnotated || hasType(element, 'ENUM'))) element.converted_type = 'UTF8';
  return plainCell;
}

function leaveTreeToLibrary({ element, children }: SchemaTree): Convert {
  // A variant's bytes are no text.
  if (hasType(element, 'VARIANT')) return plainCell;
  for (const child of children) leaveTreeToLibrary(child);
  return leaveToLibrary(element);
}

const isStruct = ({ element, children }: SchemaTree) =>
  children.length > 0 && element.repetition_type !== 'REPEATED' && !element.converted_type && !element.logical_type;

function columnsUnder(node: SchemaTree): ParquetColumn[] {
  if (isStruct(node)) return node.children.flatMap(columnsUnder);
  const isSingle = !node.children.length && node.element.repetition_type !== 'REPEATED';
  const convert = isSingle ? takeOver(node.element) : leaveTreeToLibrary(node);
  const [source = '', ...fields] = node.path;
  function cellOf(outer: unknown): TypedCell {
    let value = outer;
    for (const field of fields) value = (value as Record<string, unknown> | null | undefined)?.[field];
    return value === null || value === undefined ? null : convert(value);
  }
  return [{ name: node.path.join('.'), source, cellOf }];
}

/**
 * A column for each field of a struct, and one of JSON text for a list or a map.
 * It changes the schema's annotations to those that hyparquet must read the file with, given `utf8: false`.
 */
export function prepareColumns(schema: SchemaTree): ParquetColumn[] {
  const kept = schema.children.filter(({ element }) => !UNNAMED_INDEX.test(element.name) || isTime(element));
  return kept.flatMap(columnsUnder);
}
