// Numbers and times in the forms that `TypedCell` asks for.

export const MS_PER_DAY = 86_400_000;
/** 0001-01-01 and 9999-12-31, in days from 1970. */
const FIRST_DAY = -719_162;
const LAST_DAY = 2_932_896;

export const isCalendarDay = (day: number): boolean => day >= FIRST_DAY && day <= LAST_DAY;

/** A numeral as a number, or as it is if it is a whole number beyond 2^53 or no finite number at all. */
export function numberCell(numeral: string): number | string {
  const value = Number(numeral);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return Number.isFinite(value) && !/^[+-]?\d+$/.test(numeral) ? value : numeral;
}

/** Rows that follow each other mostly share their day, and spelling one is slow. */
const lastDate = { day: 0, text: '1970-01-01' };

/** `day` counts from 1970. */
export function dateText(day: number): string {
  if (day !== lastDate.day) {
    lastDate.text = new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
    lastDate.day = day;
  }
  return lastDate.text;
}

const twoDigits = (value: number) => (value < 10 ? `0${value}` : String(value));

/** A time of day, given in ticks of 100 ns. */
export function clockText(ticks: number): string {
  const fraction = ticks % 1e7;
  const seconds = (ticks - fraction) / 1e7;
  const minutes = Math.floor(seconds / 60);
  const whole = `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}`;
  if (!fraction) return whole;
  return `${whole}.${String(fraction).padStart(7, '0').replace(/0+$/, '')}`;
}
