import { LongNumber, exactJson } from '../../../model/json';

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
const MOST_DECIMALS = 4;

export const isNumeric = (cell: unknown): boolean => typeof cell === 'number' || cell instanceof LongNumber;

/** A cell with every digit. */
export function exactText(cell: unknown): string {
  if (cell === null) return '';
  return typeof cell === 'string' ? cell : exactJson(cell);
}

export const readableTime = (time: string): string =>
  TIME.test(time) ? time.replace('T', ' ').replace(/Z$/, '') : time;

function mostDecimalsFor(largest: number): number {
  if (largest >= 100) return 2;
  return largest >= 1 ? 3 : MOST_DECIMALS;
}

/** How many decimals a column shows: the same for all its cells, so that they line up, and about six digits in all. */
export function decimalsFor(cells: readonly unknown[]): number {
  const numbers = cells.filter((cell) => typeof cell === 'number');
  const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
  const most = mostDecimalsFor(largest);
  let decimals = 0;
  while (decimals < most && numbers.some((number) => Number(number.toFixed(decimals)) !== number)) decimals++;
  return decimals;
}

const formats: Intl.NumberFormat[] = [];

/** Rounds the number as it is written, as a spreadsheet does. `toFixed` would make 9.197 of 9.1975. */
function rounded(number: number, decimals: number): string {
  if (Number.isInteger(number)) return number.toFixed(decimals);
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  formats[decimals] ??= new Intl.NumberFormat('en-US', { ...digits, useGrouping: false });
  return formats[decimals].format(Number(number.toPrecision(15)));
}

/** A cell rounded for the eye. A number that would round to nothing, or run very long, gets an exponent. */
export function displayText(cell: unknown, decimals: number, isTime: boolean): string {
  if (typeof cell === 'string') return isTime ? readableTime(cell) : cell;
  if (cell instanceof LongNumber && cell.digits.includes('.')) return displayText(cell.toJSON(), MOST_DECIMALS, false);
  if (typeof cell !== 'number') return exactText(cell);
  const text = rounded(cell, decimals);
  return (Number(text) === 0 && cell !== 0) || Math.abs(cell) >= 1e16 ? cell.toExponential(2) : text;
}

/** A spreadsheet reads a time as one only without `T` and offset, and to the millisecond at most. */
export function spreadsheetTime(cell: unknown): unknown {
  if (typeof cell !== 'string' || !TIME.test(cell)) return cell;
  const fraction = /\.\d{1,3}/.exec(cell)?.[0] ?? '';
  return cell.slice(0, 19).replace('T', ' ') + fraction;
}

/** Rows for a spreadsheet's clipboard. Text stays text there too. */
export function tabSeparated(rows: readonly (readonly unknown[])[]): string {
  const field = (cell: unknown) => {
    const text = (typeof cell === 'string' && /^(\s*[=+\-@]|[\t\r])/.test(cell) ? "'" : '') + exactText(cell);
    return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(field).join('\t')).join('\n');
}
