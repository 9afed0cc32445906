import type { Decimal } from '../../model/import';
import { NATIVE } from './cells';

const POWERS = Array.from({ length: 16 }, (_, n) => Number(`1e${n}`));

/** Digits grouped in threes, or in twos before the last three as in India. */
const shape = (group: string, mark: string) =>
  new RegExp(
    `^[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:${mark}\\d*)?|${mark}\\d+)(?:e[+-]?\\d+)?$`,
    'i',
  );
const SHAPES = { point: shape("[,\\s'’]", '\\.'), comma: shape("[.\\s'’]", ',') };

/** What `simpleNumber` saw last: the decimal mark, if any, and whether it could as well group thousands, as in 1,234. */
export const simple = { mark: undefined as Decimal | undefined, doubtful: false };

/** Most cells are a few digits with one mark. Whole numbers below 2^53 divide exactly, so this rounds correctly. */
export function simpleNumber(text: string, start: number, end: number): number {
  const negative = text.charCodeAt(start) === 45;
  const first = negative ? start + 1 : start;
  let digits = 0;
  let markAt = -1;
  if (end - first > 15) return NaN;
  for (let i = first; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code >= 48 && code <= 57) digits = digits * 10 + code - 48;
    else if ((code === 46 || code === 44) && markAt < 0) markAt = i;
    else return NaN;
  }
  if (end - first <= (markAt < 0 ? 0 : 1)) return NaN;
  simple.mark = markAt < 0 ? undefined : text.charCodeAt(markAt) === 46 ? 'point' : 'comma';
  simple.doubtful = markAt === end - 4 && markAt > first && markAt <= first + 3 && text.charCodeAt(first) !== 48;
  const size = markAt < 0 ? digits : digits / POWERS[end - 1 - markAt]!;
  return negative ? -size : size;
}

/** The number that a cell spells with this decimal mark, or NaN. */
export function numberIn(cell: string, decimal: Decimal): number {
  const usual = simpleNumber(cell, 0, cell.length);
  if (!Number.isNaN(usual) && (simple.mark ?? decimal) === decimal) return usual;
  if (cell[0] === NATIVE) return Number(cell.slice(1));
  if (cell.length > 400) return NaN;
  // A minus may be typographic, trail the number, or be brackets as in accounts.
  const text = cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/^\((.+)\)$|^(\d.*)-$/, '-$1$2');
  if (!SHAPES[decimal].test(text) || (decimal === 'comma' && text.indexOf(',') !== text.lastIndexOf(','))) return NaN;
  const value = Number(
    decimal === 'point' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.'),
  );
  return Number.isFinite(value) ? value : NaN;
}

export const looksLikeNumber = (cell: string): boolean =>
  !Number.isNaN(numberIn(cell, 'point')) || !Number.isNaN(numberIn(cell, 'comma'));
