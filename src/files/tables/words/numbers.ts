import type { Decimal } from '../../../model/import';

/** Digits grouped in threes, or in twos before the last three as in India. */
const shape = (group: string, mark: string) =>
  new RegExp(
    `^[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:${mark}\\d*)?|${mark}\\d+)(?:e[+-]?\\d+)?$`,
    'i',
  );
const SHAPES = { point: shape("[,\\s'’]", '\\.'), comma: shape("[.\\s'’]", ',') };

/** The number that a cell spells with this decimal mark, or NaN. */
export function numberIn(cell: string, decimal: Decimal): number {
  if (cell.length > 400 || !/[\d０-９]/.test(cell)) return NaN;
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
