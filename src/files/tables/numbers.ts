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

/** Most cells are a few digits with one mark. Whole numbers below 2^53 divide exactly, so this rounds correctly. */
function simpleNumber(text: string, mark: number): number {
  const negative = text.charCodeAt(0) === 45;
  const first = negative ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  if (text.length - first > 15) return NaN;
  for (let i = first; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 48 && code <= 57) digits = digits * 10 + code - 48;
    else if (code === mark && markAt < 0) markAt = i;
    else return NaN;
  }
  if (text.length - first === (markAt < 0 ? 0 : 1)) return NaN;
  const size = markAt < 0 ? digits : digits / POWERS[text.length - 1 - markAt]!;
  return negative ? -size : size;
}

/** The number that a cell spells with this decimal mark, or NaN. */
export function numberIn(cell: string, decimal: Decimal): number {
  const simple = simpleNumber(cell, decimal === 'point' ? 46 : 44);
  if (!Number.isNaN(simple)) return simple;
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
