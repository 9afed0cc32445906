import { type ScalarCode, type TypeCode, SCALAR_CODES, isEnumCode } from '../../model/codes';

/**
 * A stored value. Numbers, booleans (0 and 1) and enums are numbers; a 64-bit integer that a double cannot hold is a
 * bigint; a decimal that it cannot hold is its digits; times are ISO text; objects and lists stay as parsed.
 */
export type Cell = number | bigint | string | object | null;

type Family =
  | 'boolean'
  | 'integer'
  | 'single'
  | 'double'
  | 'decimal'
  | 'enum'
  | 'time'
  | 'span'
  | 'text'
  | 'guid'
  | 'list'
  | 'object';

/** What the engine needs to know about a type code. */
export interface ValueType {
  code: TypeCode;
  /** The code without `Nullable`, `Enum` or `Array`. */
  scalar: ScalarCode | undefined;
  family: Family;
  nullable: boolean;
  /** What a property that is left out becomes. */
  fallback: Cell;
  /** An enum's names by value. */
  members?: ReadonlyMap<number, string>;
  /** A nested object's properties. */
  parts?: readonly { id: string; type: ValueType }[];
}

const FAMILIES: Partial<Record<ScalarCode, Family>> = {
  Boolean: 'boolean',
  Single: 'single',
  Double: 'double',
  Decimal: 'decimal',
  DateTime: 'time',
  DateTimeOffset: 'time',
  TimeSpan: 'span',
  Char: 'text',
  String: 'text',
  Version: 'text',
  Guid: 'guid',
};

export const ZERO_GUID = '00000000-0000-0000-0000-000000000000';

const FALLBACKS: Partial<Record<ScalarCode, Cell>> = {
  DateTime: '0001-01-01T00:00:00Z',
  DateTimeOffset: '0001-01-01T00:00:00+00:00',
  TimeSpan: '00:00:00',
  Char: '\0',
  Guid: ZERO_GUID,
};

function describe(code: TypeCode): ValueType {
  const bare = code.replace(/^Nullable|(Enum|Array)$/g, '');
  const scalar = SCALAR_CODES.find((name) => name === bare);
  if (code.endsWith('Array') || code === 'IList' || code === 'IEnumerable') {
    return { code, scalar, family: 'list', nullable: true, fallback: null };
  }
  if (!scalar) return { code, scalar, family: 'object', nullable: true, fallback: null };
  const nullable = code.startsWith('Nullable') || scalar === 'String' || scalar === 'Version';
  const family = isEnumCode(code) ? 'enum' : (FAMILIES[scalar] ?? 'integer');
  return { code, scalar, family, nullable, fallback: nullable ? null : (FALLBACKS[scalar] ?? 0) };
}

const described = new Map<TypeCode, ValueType>();

export function valueType(code: TypeCode): ValueType {
  if (!described.has(code)) described.set(code, describe(code));
  return described.get(code)!;
}

export const TEXT = valueType('String');

export const isNumber = ({ family }: ValueType): boolean =>
  family === 'double' || family === 'single' || family === 'integer' || family === 'decimal';

export const isTime = ({ family }: ValueType): boolean => family === 'time';
