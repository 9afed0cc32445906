import type { ScalarCode } from '../../model/codes';
import { Fault, invalid, outcomeOf } from '../../model/fault';
import { LongNumber, isList, isObject, member } from '../../model/json';
import { quoted, sameText } from '../../model/text';
import { formatInstant, parseInstant } from '../time/instant';
import { formatSpan, parseSpan } from '../time/span';
import { type Cell, type ValueType, valueType } from './value-type';

const NUMBER = /^([+-]?)(\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d+))?$/i;
const GUID = /^\{?([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})\}?$/i;
const MAX_DECIMAL = 2 ** 96;

const signed = (bits: bigint) => [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n] as const;
const unsigned = (bits: bigint) => [0n, 2n ** bits - 1n] as const;
const RANGES: Partial<Record<ScalarCode, readonly [bigint, bigint]>> = {
  SByte: signed(8n),
  Int16: signed(16n),
  Int32: signed(32n),
  Int64: signed(64n),
  Byte: unsigned(8n),
  UInt16: unsigned(16n),
  UInt32: unsigned(32n),
  UInt64: unsigned(64n),
};

/** A number where a double holds it exactly, else the big integer. */
export const numberIfSafe = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

/** The digits of a number that came as text or as a long literal. */
function digitsOf(value: unknown): string | undefined {
  let text = '';
  if (value instanceof LongNumber) text = value.digits;
  else if (typeof value === 'string') text = value.trim();
  return NUMBER.test(text) ? text : undefined;
}

function readDouble(value: unknown): number | undefined {
  if (value === 'NaN' || value === 'Infinity' || value === '-Infinity') return Number(value);
  const number = typeof value === 'number' ? value : Number(digitsOf(value));
  return Number.isFinite(number) ? number : undefined;
}

function readInteger(value: unknown, { scalar }: ValueType): number | bigint | undefined {
  const whole = typeof value === 'number' ? undefined : /^[+-]?\d{1,25}(?=(\.0*)?$)/.exec(digitsOf(value) ?? '')?.[0];
  const number = whole ? numberIfSafe(BigInt(whole)) : readDouble(value);
  const range = scalar && RANGES[scalar];
  if (number === undefined || !range || (typeof number === 'number' && !Number.isInteger(number))) return undefined;
  if (number < range[0] || number > range[1]) return undefined;
  return typeof number === 'number' && !Number.isSafeInteger(number) ? BigInt(number) : number;
}

function readDecimal(value: unknown): Cell | undefined {
  const number = readDouble(value);
  if (number === undefined || !(Math.abs(number) <= MAX_DECIMAL)) return undefined;
  const [, sign, size = '', exponent] = NUMBER.exec(digitsOf(value) ?? '') ?? [];
  if (size.length <= 15 || exponent) return number;
  const digits = `0${size}`.replace(/^0+(?=\d)/, '').replace(/\.$/, '');
  return sign === '-' ? `-${digits}` : digits;
}

function readEnum(value: unknown, type: ValueType): Cell | undefined {
  if (typeof value === 'string') {
    for (const [number, name] of type.members ?? []) if (sameText(name, value)) return number;
  }
  return readInteger(value, type);
}

function readTime(value: unknown, { scalar }: ValueType): string | undefined {
  const instant = typeof value === 'string' ? parseInstant(value.trim()) : undefined;
  return instant && formatInstant(instant, scalar === 'DateTimeOffset' ? (instant.offset ?? 0) : undefined);
}

function readSpan(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const ticks = outcomeOf(() => parseSpan(value));
  return ticks instanceof Fault ? undefined : formatSpan(ticks);
}

function readText(value: unknown, { scalar }: ValueType): string | undefined {
  if (typeof value !== 'string') return undefined;
  if (scalar === 'Char') return value.length === 1 ? value : undefined;
  return scalar !== 'Version' || /^\d+(\.\d+){1,3}$/.test(value) ? value : undefined;
}

function readNested(value: unknown, type: ValueType): Cell | undefined {
  if (type.family === 'list') {
    if (!isList(value)) return undefined;
    const element = type.scalar && valueType(type.scalar);
    return !element || value.every((inner) => tryCell(inner, element) !== undefined) ? value : undefined;
  }
  if (!isObject(value)) return undefined;
  const fits = (type.parts ?? []).every((part) => {
    const inner = member(value, part.id);
    return inner === undefined || tryCell(inner, part.type) !== undefined;
  });
  return fits ? value : undefined;
}

/** A JSON value as a cell of the type, or undefined when it does not fit. */
export function tryCell(value: unknown, type: ValueType): Cell | undefined {
  if (value === null) return type.nullable ? null : undefined;
  // Clients that fill events from a table send an empty cell as empty text. Only a String keeps it as a value.
  if (value === '' && type.code.startsWith('Nullable')) return null;
  switch (type.family) {
    case 'double':
      return readDouble(value);
    case 'single': {
      const number = readDouble(value);
      if (number === undefined) return undefined;
      return Number.isFinite(number) === Number.isFinite(Math.fround(number)) ? Math.fround(number) : undefined;
    }
    case 'integer':
      return readInteger(value, type);
    case 'decimal':
      return readDecimal(value);
    case 'enum':
      return readEnum(value, type);
    case 'boolean':
      if (typeof value === 'boolean') return Number(value);
      if (typeof value !== 'string') return undefined;
      if (/^true$/i.test(value)) return 1;
      return /^false$/i.test(value) ? 0 : undefined;
    case 'time':
      return readTime(value, type);
    case 'span':
      return readSpan(value);
    case 'text':
      return readText(value, type);
    case 'guid':
      return typeof value === 'string' ? GUID.exec(value)?.slice(1).join('-').toLowerCase() : undefined;
    default:
      return readNested(value, type);
  }
}

function expectation(type: ValueType): string {
  const range = type.scalar && RANGES[type.scalar];
  if (type.family === 'enum') return `one of ${[...(type.members?.values() ?? [])].slice(0, 20).join(', ')}`;
  if (type.family === 'integer' && range) return `a whole number from ${range[0]} to ${range[1]}`;
  if (type.family === 'time') return 'a time that exists, such as 2024-06-03T14:30:00Z';
  return type.family === 'boolean' ? 'true or false' : `a value of the type ${type.code}`;
}

export function readCell(value: unknown, type: ValueType): Cell {
  if (type.family === 'double' && Number.isFinite(value)) return value as number;
  const cell = tryCell(value, type);
  if (cell !== undefined) return cell;
  throw invalid(`${quoted(value)} does not fit the type ${type.code}.`, `Give ${expectation(type)}.`);
}
