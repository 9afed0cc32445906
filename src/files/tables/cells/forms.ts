/**
 * How a cell was written, in one byte. With its number, or its entry in the column's dictionary, that gives its text
 * back, so no cell needs a string of its own.
 */
export const FORM = {
  empty: 0,
  /** An entry of the dictionary. */
  word: 1,
  /** An entry of the dictionary with zeros for the digits of its clock, which are the cell's number. */
  clocked: 2,
  /** A number that the user has declared to mean no reading. */
  missing: 3,
  /** The file held it as a number. This form and all later ones are numbers. */
  native: 4,
  /** Numbers such as `007` and `1.5E3`, whose spelling is not kept. */
  looseWhole: 5,
  loosePoint: 6,
  looseComma: 7,
  /** `1.234` and `1,234`, whose mark may group thousands. Until that is settled, it is a decimal mark. */
  doubtfulPoint: 8,
  doubtfulComma: 9,
  groupedPoint: 10,
  groupedComma: 11,
  /** The file held it as a number, and shows it as a length of time or as a percentage. */
  hours: 12,
  fraction: 13,
  whole: 16,
  /** To these two, the number of decimals is added. */
  point: 16,
  comma: 32,
} as const;

export const FORM_COUNT = 48;

export const isLoose = (form: number): boolean => form >= FORM.looseWhole && form <= FORM.looseComma;

/** A number as it was written, or for a loose form as programs write it. */
export function numberText(value: number, form: number): string {
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const fixed = (size: number, decimals: number) => sign + size.toFixed(decimals);
  const size = Math.abs(value);
  if (form > FORM.comma) return fixed(size, form - FORM.comma).replace('.', ',');
  if (form >= FORM.point) return fixed(size, form - FORM.point);
  if (form < FORM.doubtfulPoint || form >= FORM.hours) return String(value);
  const text = fixed(form < FORM.groupedPoint ? size : size / 1000, 3);
  return form === FORM.doubtfulComma || form === FORM.groupedComma ? text.replace('.', ',') : text;
}
