// The checks that assets and asset types share.
import type { AssetInput, Metadata, Status } from '../../model/asset';
import type { TypeCode } from '../../model/codes';
import { invalid, within } from '../../model/fault';
import { LongNumber, exactJson } from '../../model/json';
import { fold, quoted } from '../../model/text';
import { readCell } from '../store/read-cell';
import { valueType } from '../store/value-type';

export const MAX_TEXT_LENGTH = 100;
const METADATA_CODES = ['Int64', 'Double', 'DateTime', 'String'];

function textFlaw(text: string, maxLength: number): string | undefined {
  if (!text.trim()) return 'is blank';
  if (text.length > maxLength) return `is longer than ${maxLength} characters`;
  if (text !== text.trim() || /[\t\r\n\0]/.test(text)) return 'has a line break, a tab, or white space at an end';
  return undefined;
}

export function checkText(what: string, text: string | undefined, maxLength = MAX_TEXT_LENGTH): void {
  if (text === undefined) return;
  const flaw = textFlaw(text, maxLength);
  if (flaw) throw invalid(`The ${what} ${quoted(text)} ${flaw}.`, `Use 1 to ${maxLength} characters on one line.`);
}

export function checkUnique(what: string, texts: readonly string[]): void {
  const seen = new Set<string>();
  for (const text of texts) {
    if (seen.has(fold(text))) throw invalid(`The ${what} ${quoted(text)} comes twice.`, 'Keep one of them.');
    seen.add(fold(text));
  }
}

export function checkEntries(list: string, entries: readonly { Id: string; Name: string }[]): void {
  within(list, () => {
    for (const part of ['Id', 'Name'] as const) {
      for (const entry of entries) checkText(part, entry[part]);
      checkUnique(
        part,
        entries.map((entry) => entry[part]),
      );
    }
  });
}

/** A value as it is stored. What JSON cannot hold as a number, such as a 64-bit integer or NaN, is kept as text. */
function storedValue(given: unknown, code: TypeCode): unknown {
  if (given === undefined) return undefined;
  const isScalar = typeof given === 'number' || typeof given === 'boolean' || given instanceof LongNumber;
  const cell = readCell(code === 'String' && isScalar ? exactJson(given) : given, valueType(code));
  const needsText = typeof cell === 'bigint' || (typeof cell === 'number' && !Number.isFinite(cell));
  return needsText ? String(cell) : cell;
}

/** Checks an entry and converts its value. The type code is that of `inherited`, the asset type's entry, if any. */
export function typedMetadata(entry: Metadata, inherited?: Metadata): Metadata {
  return within(`Metadata ${quoted(entry.Name)}`, () => {
    const code = inherited?.SdsTypeCode ?? entry.SdsTypeCode;
    if (!code || !METADATA_CODES.includes(code)) {
      throw invalid(
        code ? `The SdsTypeCode cannot be ${code}.` : 'The SdsTypeCode is missing.',
        `Use one of: ${METADATA_CODES.join(', ')}.`,
      );
    }
    const Uom = entry.Uom || undefined;
    checkText('Uom', Uom);
    const Value = storedValue(entry.Value, code);
    return {
      Id: entry.Id,
      Name: entry.Name,
      Description: entry.Description,
      SdsTypeCode: inherited ? undefined : code,
      Uom,
      Value,
    };
  });
}

/** `Unspecified` is the default, so a client that leaves out defaults sends it as `{}`. */
const isUnspecified = (status: Status): boolean =>
  status.DefinitionType === 'Unspecified' || Object.values(status).every((part) => part === undefined);

/** A status in its full form, whichever way it came. */
export function checkedStatus(status: AssetInput['Status']): Status | undefined {
  if (!status || isUnspecified(status)) return undefined;
  const { StreamReferenceId, StreamPropertyId, ValueStatusMappings = [] } = status.Definition ?? status;
  return within('Status', () => {
    checkText('StreamReferenceId', StreamReferenceId ?? '');
    checkText('StreamPropertyId', StreamPropertyId ?? '', 250);
    checkUnique(
      'value',
      ValueStatusMappings.map(({ Value }) => exactJson(Value)),
    );
    const mappings = ValueStatusMappings.map((mapping) => ({
      ...mapping,
      Value: mapping.Value instanceof LongNumber ? mapping.Value.digits : mapping.Value,
    }));
    return {
      DefinitionType: 'StreamPropertyMapping',
      Definition: { StreamReferenceId, StreamPropertyId, ValueStatusMappings: mappings },
    };
  });
}
