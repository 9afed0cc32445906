// Our store wants one of four type codes on each metadata entry. The service also gives entries with another, or none.
import type { AssetInput } from '../model/asset';
import { type TypeCode, isNumberCode, isTimeCode } from '../model/codes';
import { LongNumber } from '../model/json';
import { sameText } from '../model/text';

export type MetadataEntry = AssetInput['Metadata'][number];

export const statesCode = ({ SdsTypeCode = 'Empty' }: MetadataEntry): boolean => SdsTypeCode !== 'Empty';

/** Whether an asset's entry gives the value for an entry of its type. */
export function fills(entry: MetadataEntry, ofType: MetadataEntry): boolean {
  const shares = (part: 'Id' | 'Name') => !!entry[part] && sameText(entry[part], ofType[part] ?? '');
  return shares('Id') || shares('Name');
}

function nearestStorableCode(code: TypeCode): TypeCode {
  if (isTimeCode(code)) return 'DateTime';
  if (!isNumberCode(code)) return 'String';
  return /Int|Byte/.test(code) ? 'Int64' : 'Double';
}

/** Numbers are doubles, unless they are whole and a double would lose digits. Anything else is text. */
function codeOfValues(values: readonly unknown[]): TypeCode {
  const isLong = (value: unknown) => value instanceof LongNumber;
  const isNumber = (value: unknown) => typeof value === 'number' || isLong(value);
  const isWhole = (value: unknown) => (isLong(value) ? /^-?\d+$/.test(value.digits) : Number.isInteger(value));
  if (!values.length || !values.every(isNumber)) return 'String';
  return values.some(isLong) && values.every(isWhole) ? 'Int64' : 'Double';
}

/**
 * The code under which an entry is stored. `entries` is that entry, followed by those of the assets that fill it.
 * The first code that any of them states decides, and if none does, their values.
 */
export function storableCode(entries: readonly MetadataEntry[]): TypeCode {
  const stated = entries.find(statesCode)?.SdsTypeCode;
  if (stated) return nearestStorableCode(stated);
  return codeOfValues(entries.map(({ Value }) => Value).filter((value) => value !== undefined && value !== ''));
}

/** Empty text is a value only for a String. */
export const withoutEmptyValue = (entry: MetadataEntry, code: TypeCode | undefined): MetadataEntry =>
  entry.Value === '' && code !== 'String' ? { ...entry, Value: undefined } : entry;
