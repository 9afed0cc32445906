// A workbook holds dates, times of day and durations as numbers of days. Only a cell's format says which it is.
import type { Input, Job } from '../staging/input';
import { MS_PER_DAY, clockText, dateText, isCalendarDay } from './cell-values';
import type { TypedCell } from './typed-table';
import { type XmlHandler, decodeEntities, parsePart, unreadable } from './workbook-xml';

export type FormatKind = 'number' | 'percent' | 'date' | 'clock' | 'duration';

const MS_PER_HOUR = 3_600_000;
const TICKS_PER_MS = 10_000;
/** The serials of 1970-01-01. */
const EPOCH_IN_1900 = 25_569;
const EPOCH_IN_1904 = 24_107;
/** The 1900 system counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
/** Excel has at most 65,490, and other writers may go beyond. */
const MAX_STYLES = 1_000_000;
/** Excel allows 255. */
const MAX_FORMAT_LENGTH = 1000;

/** Ranges of ids. Those from 27 to 36 and 50 to 58 are East Asian, and those from 71 on are Thai. */
const BUILT_IN_FORMATS: readonly [number, number, FormatKind][] = [
  [9, 10, 'percent'],
  [14, 17, 'date'],
  [18, 21, 'clock'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 33, 'clock'],
  [34, 36, 'date'],
  [45, 45, 'clock'],
  [46, 46, 'duration'],
  [47, 47, 'clock'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'clock'],
  [77, 77, 'date'],
  [78, 78, 'clock'],
  [79, 79, 'duration'],
  [80, 80, 'clock'],
  [81, 81, 'date'],
];

const builtInKind = (id: number) =>
  BUILT_IN_FORMATS.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number';

export function formatKind(code: string): FormatKind {
  const withoutLiterals = code
    .slice(0, MAX_FORMAT_LENGTH)
    .replace(/"[^"]*"|[\\_*]./g, '')
    .toLowerCase();
  if (/\[(h+|m+|s+)\]/.test(withoutLiterals)) return 'duration';
  const firstSection = withoutLiterals.replace(/\[[^\]]*\]/g, '').split(';')[0]!;
  const letters = firstSection.replace(/am\/pm|a\/p/g, '').replace(/s[.,]0+/g, 's');
  if (letters.includes('%')) return 'percent';
  // Letters beside a number's digits are a unit that was left without quotes, as in `0.0 kWh`.
  if (/[0#?]|general|standard/.test(letters)) return 'number';
  if (/[yd]/.test(letters)) return 'date';
  if (/[hs]/.test(letters)) return 'clock';
  return letters.includes('m') ? 'date' : 'number';
}

/** The kind of each cell style, by its position. */
export async function readStyleKinds(part: Input, job: Job): Promise<FormatKind[]> {
  const custom = new Map<number, FormatKind>();
  const formatIds: number[] = [];
  // Both elements also stand in other lists, for named styles and conditional formats.
  let list = '';
  const handler: XmlHandler = {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (name === 'xf' && list === 'cellXfs') formatIds.push(Number(attributes().numFmtId ?? 0));
      if (name === 'numFmt' && list === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        custom.set(Number(numFmtId), formatKind(decodeEntities(formatCode)));
      }
      if (formatIds.length + custom.size > MAX_STYLES) throw unreadable('it has more than a million styles');
    },
    close(name) {
      if (name === list) list = '';
    },
  };
  await parsePart(part, handler, job);
  return formatIds.map((id) => custom.get(id) ?? builtInKind(id));
}

/** `ms` counts from 1970. A midnight is its date alone. */
function momentText(ms: number): string {
  const day = Math.floor(ms / MS_PER_DAY);
  const msOfDay = ms - day * MS_PER_DAY;
  return msOfDay ? `${dateText(day)}T${clockText(msOfDay * TICKS_PER_MS)}` : dateText(day);
}

const timeOfDayText = (ms: number) => clockText((ms % MS_PER_DAY) * TICKS_PER_MS);

export function serialCell(serial: number, kind: Exclude<FormatKind, 'number'>, isFrom1904: boolean): TypedCell {
  if (kind === 'percent') return { fraction: serial };
  const ms = Math.round(serial * MS_PER_DAY);
  if (kind === 'duration' || (kind === 'clock' && ms < 0)) return { hours: ms / MS_PER_HOUR };
  const day = Math.floor(ms / MS_PER_DAY);
  // A column of clock times may run on past midnight. A larger number is a whole time of which only the clock shows.
  if (kind === 'clock' && day < 2) return timeOfDayText(ms);
  if (day === 0 && !isFrom1904) return timeOfDayText(ms);
  const epochIn1900 = day > 0 && day < FALSE_LEAP_DAY ? EPOCH_IN_1900 - 1 : EPOCH_IN_1900;
  const epoch = isFrom1904 ? EPOCH_IN_1904 : epochIn1900;
  return isCalendarDay(day - epoch) ? momentText(ms - epoch * MS_PER_DAY) : serial;
}

const ISO_DURATION = /^P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)?(?:T?(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/;

const msOf = (hours = '0', minutes = '0', seconds = '0') =>
  Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000);

/** A cell of type `d`. Excel shows its time as written and knows no zones, so a closing `Z` is dropped. */
export function isoCell(text: string, kind: FormatKind): TypedCell {
  const duration = ISO_DURATION.exec(text);
  if (duration) {
    const [, days = '0', hours, minutes, seconds] = duration;
    return { hours: Number(days) * 24 + msOf(hours, minutes, seconds) / MS_PER_HOUR };
  }
  const [isMoment, date = '1899-12-30', hours, minutes, seconds] = ISO_MOMENT.exec(text) ?? [];
  const midnight = Date.parse(date);
  if (!isMoment || Number.isNaN(midnight)) return text;
  const msOfDay = msOf(hours, minutes, seconds);
  // Writers put a time of day on either of these two days.
  const hasDate = date !== '1899-12-30' && date !== '1899-12-31';
  if (kind !== 'duration') return hasDate ? momentText(midnight + msOfDay) : timeOfDayText(msOfDay);
  const serial = hasDate ? midnight / MS_PER_DAY + EPOCH_IN_1900 : 0;
  const days = serial > 0 && serial <= FALSE_LEAP_DAY ? serial - 1 : serial;
  return { hours: days * 24 + msOfDay / MS_PER_HOUR };
}
