// What the snippets of all languages share: the table's address, its columns' types, and what the service lacks.
import { type TypeCode, isNumberCode, isTimeCode } from '../../../model/codes';
import type { ColumnInfo } from '../../../model/designer';

export interface SnippetTable {
  /** Of the namespace. */
  address: string;
  viewId: string;
  stored: boolean;
  /** Whether options shape the table. The view then says everything about its rows, and the service cannot give them. */
  hasOptions?: boolean;
  parameters: Record<string, string | undefined>;
  columns: readonly Pick<ColumnInfo, 'Id' | 'TypeCodes'>[];
}

export interface Snippet {
  code: string;
  /** Where the code cannot give the preview's table. They hold no text of the user's, and also head the code. */
  caveats: string[];
}

/** `number` is for several types of number in one column, and `mixed` for any other mixture. */
export type ColumnType =
  'time' | 'double' | 'integer' | 'unsigned' | 'decimal' | 'number' | 'boolean' | 'text' | 'mixed';

function typeOfCode(code: TypeCode): ColumnType {
  if (isTimeCode(code)) return 'time';
  if (code.endsWith('Boolean')) return 'boolean';
  if (!isNumberCode(code)) return 'text';
  if (code.endsWith('Single') || code.endsWith('Double')) return 'double';
  if (code.endsWith('Decimal')) return 'decimal';
  return code.endsWith('UInt64') ? 'unsigned' : 'integer';
}

/** A column to which nothing maps has only nulls today, and may have any type tomorrow. */
function typeOfColumn(codes: readonly TypeCode[]): ColumnType {
  const types = [...new Set(codes.map(typeOfCode))];
  if (types.length === 1) return types[0]!;
  return codes.length && codes.every(isNumberCode) ? 'number' : 'mixed';
}

export const typedColumns = ({ columns }: SnippetTable): { name: string; type: ColumnType }[] =>
  columns.map(({ Id, TypeCodes }) => ({ name: Id, type: typeOfColumn(TypeCodes) }));

export const snippetZone = ({ parameters }: SnippetTable): string => parameters.timeZone ?? 'UTC';

const hasCalendarStep = ({ stored, parameters }: SnippetTable) => !stored && !!parameters.interval?.startsWith('P');

/** The table for code that converts times by itself. It needs the server's zone only to count calendar steps. */
export function convertedByClient(table: SnippetTable): SnippetTable {
  return hasCalendarStep(table) ? table : { ...table, parameters: { ...table.parameters, timeZone: undefined } };
}

/** What the service cannot do of what the table's address asks for. */
export function serviceCaveats(table: SnippetTable): string[] {
  if (table.hasOptions) {
    return [
      'The service ignores takes, formulas, filters and the other options, so only the api command of data-view-designer gives this table.',
    ];
  }
  if (hasCalendarStep(table)) {
    return [
      'The service has no calendar steps and no time zones, so only the api command of data-view-designer gives this table.',
      'For the service, choose a fixed interval such as 24 h.',
    ];
  }
  if (!table.parameters.timeZone) return [];
  return ['The service has no time zones, and gives the same instants in UTC. The api command gives local times.'];
}

export const commented = (mark: string, lines: readonly string[]): string =>
  lines.map((line) => `${mark} ${line}\n`).join('');

/** Leaves no character that any of the languages gives a meaning inside its quotes. */
const encoded = (text: string) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);

/** The address of the first page. It may stand in quotes as it is. */
export function urlOf({ address, viewId, stored, hasOptions, parameters }: SnippetTable, form: string): string {
  const base = address
    .trim()
    .replace(/\/+$/, '')
    .replace(/[^\w\-.~:/%[\]@]/gu, encoded);
  if (hasOptions) return `${base}/Designer/Views/${encoded(viewId)}/Rows?form=${form}`;
  const interval = stored ? undefined : parameters.interval;
  const query = Object.entries({ ...parameters, interval, form }).flatMap(([name, value]) =>
    value ? [`${name}=${encoded(value)}`] : [],
  );
  return `${base}/DataViews/${encoded(viewId)}/Data/${stored ? 'Stored' : 'Interpolated'}?${query.join('&')}`;
}

/** Characters that cannot be seen, or that break a line. */
export const INVISIBLE = /(?! )[\p{C}\p{Z}]/gu;

export const hexOf = (character: string): string => character.codePointAt(0)!.toString(16).padStart(8, '0');

/** A string literal on one line, as Python and R read it. The `escaped` characters are written by number. */
export function backslashed(text: string, escaped: RegExp = INVISIBLE): string {
  const plain = text.replace(/["\\]/g, '\\$&');
  return `"${plain.replace(escaped, (character) => `\\U${hexOf(character)}`)}"`;
}
