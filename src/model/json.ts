import { printParseErrorCode, visit } from 'jsonc-parser';
import { invalid } from './fault';

const MAX_DEPTH = 64;
/** A double holds any decimal number of up to 15 digits. */
const LONG_NUMBER = /\d[\d.]{15}/;

/** A JSON number with more digits than a double may keep. */
export class LongNumber {
  constructor(readonly digits: string) {}
  toJSON(): number {
    return Number(this.digits);
  }
}

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof LongNumber);

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** A property by its name in any case; null counts as absent. */
export function member(object: JsonObject, name: string): unknown {
  const wanted = name.toUpperCase();
  const key = Object.hasOwn(object, name) ? name : Object.keys(object).find((k) => k.toUpperCase() === wanted);
  return key === undefined ? undefined : (object[key] ?? undefined);
}

const CAUSES: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value; text and property names need double quotes',
  InvalidNumberFormat: 'the number is not well formed',
  PropertyNameExpected: 'a property name in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end',
  UnexpectedEndOfComment: 'the comment is not closed',
  UnexpectedEndOfString: 'the closing quote is missing',
  UnexpectedEndOfNumber: 'the number ends too early',
  InvalidEscapeCharacter: 'the backslash starts no known escape',
};

const tooDeep = () => invalid(`The JSON is nested more than ${MAX_DEPTH} levels deep.`, 'Flatten it.');

function checkDepth(value: object, depth: number): void {
  if (depth > MAX_DEPTH) throw tooDeep();
  const check = (inner: unknown) => {
    if (typeof inner === 'object' && inner !== null) checkDepth(inner, depth + 1);
  };
  if (isList(value)) for (const inner of value) check(inner);
  else for (const name in value) check((value as JsonObject)[name]);
}

/** Decides whether a number literal of more than 15 characters is kept as its digits. */
type KeepsDigits = (digits: string) => boolean;

const ALWAYS: KeepsDigits = () => true;
const NEVER: KeepsDigits = () => false;
const WHERE_A_DOUBLE_DIFFERS: KeepsDigits = (digits) => String(Number(digits)) !== digits;

function parseTolerantly(text: string, keepsDigits: KeepsDigits): unknown {
  const root: unknown[] = [];
  const open: (unknown[] | JsonObject)[] = [root];
  let name = '';
  const add = (value: unknown) => {
    const parent = open.at(-1)!;
    if (isList(parent)) parent.push(value);
    // Plain assignment would take `__proto__` for the prototype.
    else Object.defineProperty(parent, name, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: unknown[] | JsonObject) => {
    if (open.length > MAX_DEPTH) throw tooDeep();
    add(container);
    open.push(container);
  };
  const end = () => {
    open.pop();
  };
  visit(
    text,
    {
      onObjectBegin: () => begin({}),
      onArrayBegin: () => begin([]),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (property) => {
        name = property;
      },
      onLiteralValue: (value: unknown, offset, length) => {
        const digits = typeof value === 'number' && length > 15 ? text.slice(offset, offset + length) : '';
        add(digits && keepsDigits(digits) ? new LongNumber(digits) : value);
      },
      onError: (code, offset, length, line, column) => {
        const cause = CAUSES[printParseErrorCode(code)] ?? 'this character cannot stand here';
        throw invalid(
          `The JSON is broken at line ${line + 1}, column ${column + 1}: ${cause}.`,
          'Mend the JSON at that place.',
          { Offset: offset, Length: length },
        );
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}

/**
 * Reads JSON that may have comments and trailing commas. With `exact`, long numbers come as `LongNumber`.
 * The built-in parser goes first, as it is many times faster.
 */
export function parseJson(source: string, exact = false): unknown {
  const text = source.startsWith('\uFEFF') ? ` ${source.slice(1)}` : source;
  if (exact && LONG_NUMBER.test(text)) return parseTolerantly(text, ALWAYS);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return parseTolerantly(text, NEVER);
  }
  if (typeof value === 'object' && value !== null) checkDepth(value, 1);
  return value;
}

/** Matches a 64-bit integer, a decimal with more digits than a double ever has, or the type of a decimal column. */
const MAY_EXCEED_A_DOUBLE = /[[,:]-?(\d{16}|[1-9][\d.]{18})|Decimal"[,}\]]/;

/**
 * Reads what `exactJson` wrote. Whatever was a number comes back as one, however long it is written. Only a 64-bit
 * integer or a decimal whose digits a double would change comes as `LongNumber`.
 */
export function parseExactJson(text: string, mayHoldDecimals = false): unknown {
  const needsCare = mayHoldDecimals || MAY_EXCEED_A_DOUBLE.test(text);
  return needsCare ? parseTolerantly(text, WHERE_A_DOUBLE_DIFFERS) : JSON.parse(text);
}

/** As `JSON.stringify`, but big integers and long numbers keep every digit. */
export function exactJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof LongNumber) return value.digits;
  if (isList(value)) return `[${value.map(exactJson).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value ?? null);
  const set = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{${set.map(([name, inner]) => `${JSON.stringify(name)}:${exactJson(inner)}`).join(',')}}`;
}

/** Equal as JSON, whatever the order of properties. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isList(a) && isList(b)) return a.length === b.length && a.every((inner, i) => sameJson(inner, b[i]));
  if (a instanceof LongNumber && b instanceof LongNumber) return a.digits === b.digits;
  if (!isObject(a) || !isObject(b)) return false;
  return [...Object.keys(a), ...Object.keys(b)].every((name) => sameJson(a[name], b[name]));
}
