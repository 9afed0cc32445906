import { daysSinceEpoch } from '../../../engine/time/instant';
import type { DateOrder } from '../../../model/import';
import { type Clock, MIDNIGHT, findClock, withUsualClock } from './clocks';

/** The starts of the months' names in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  /^(jan|jän|ene|gen)/,
  /^(feb|f[eé]v)/,
  /^(m[aä]r|mrz|mrt|maa)/,
  /^(apr|avr|abr)/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^se[pt]/,
  /^(o[ck]t|ott|out)/,
  /^nov/,
  /^(d[eé][cz]|dic)/,
];
const FILLER =
  /^(t|at|de|st|nd|rd|th|uhr|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so|\w+tag|mittwoch|[年月日년월일])$/;
/** A leap year stands in for one that is not known, so that every day exists. */
const ANY_YEAR = 2000;

/** Days since 1970 under each order of day and month; NaN where that is no date. */
export type Days = Record<DateOrder, number>;

interface WrittenDate {
  days: Days;
  lacksYear?: boolean;
}

/** A date and time as written, before the order of its numbers is known. */
export interface Written extends WrittenDate {
  clock: Clock;
}

/** From 1, or 0 for a word that names no month. */
export const monthNamed = (word: string): number => MONTHS.findIndex((name) => name.test(word.toLowerCase())) + 1;

function yearOf(digits: string): number {
  if (digits.length === 2) return Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
  return digits.length === 4 ? Number(digits) : NaN;
}

const dayOf = (year: string, month: string | number, day: string) =>
  day.length > 2 ? NaN : daysSinceEpoch(yearOf(year), Number(month), Number(day));
const certain = (day: number): WrittenDate => ({ days: { dmy: day, mdy: day, ymd: day } });

/** A date of two parts: a month of a year, or a day of a month. `Jan 24` could be either, unless a clock follows. */
function readShortDate(text: string, numbers: string[], month: number, year: string, hasClock: boolean) {
  const [first = '', second = ''] = numbers;
  if (month && first.length === 4) return certain(dayOf(first, month, '1'));
  if (month) return hasClock ? { ...certain(dayOf(year, month, first)), lacksYear: true } : undefined;
  if (/^\d{4}-\d\d$|^(19|20)\d\d\/\d\d$/.test(text)) return certain(dayOf(first, second, '1'));
  if (/^\d\d[/-](19|20)\d\d$/.test(text)) return certain(dayOf(second, first, '1'));
  if (!hasClock || !/^\d\d?[/.-] ?\d\d?\.?$/.test(text)) return undefined;
  return { days: { dmy: dayOf(year, second, first), mdy: dayOf(year, first, second), ymd: NaN }, lacksYear: true };
}

function readDate(text: string, year: number, hasClock: boolean): WrittenDate | undefined {
  if (/[^\d\p{L}\s./,_'-]/u.test(text)) return undefined;
  const parts = (text.match(/\d+|\p{L}+/gu) ?? []).filter((part) => !FILLER.test(part));
  const words = parts.filter((part) => !/\d/.test(part));
  const numbers = parts.filter((part) => /\d/.test(part));
  const month = words.length === 1 ? monthNamed(words[0]!) : 0;
  if (words.length && !month) return undefined;
  if (parts.length === 2) return readShortDate(text.trim(), numbers, month, String(year), hasClock);
  if (parts.length !== 3) return undefined;
  const [a = '', b = '', c = ''] = numbers;
  if (month) return certain(a.length === 4 ? dayOf(a, month, b) : dayOf(b, month, a));
  // Two different marks, as in 1,234.56, make a number.
  if (!/\d([^\d\s]|\s)\s*\d+\1\s*\d|[年년]/.test(text) || /^\d+,\d+,\d+$/.test(text.trim())) return undefined;
  if (a.length === 4) return certain(dayOf(a, b, c));
  return { days: { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b), ymd: dayOf(a, b, c) } };
}

/** Each turns a rarer spelling into one with the usual marks. */
const REWRITES: [RegExp, string][] = [
  // 20240131T1030, 20240131:1030 and 2024013110:30
  [/^((?:19|20)\d\d)(\d\d)(\d\d)[t :_-]?(\d\d)(\d\d)(\d\d)(?!\d)/, '$1-$2-$3 $4:$5:$6'],
  [/^((?:19|20)\d\d)(\d\d)(\d\d)[t :_-]?(\d\d):?(\d\d)(?!\d)/, '$1-$2-$3 $4:$5'],
  [/^((?:19|20)\d\d)(\d\d)(\d\d)[t _]?(\d\d)$/, '$1-$2-$3 $4:00'],
  [/^((?:19|20)\d\d)(\d\d)(\d\d)(?=$|[\st,_])/, '$1-$2-$3'],
  // 31JAN2024:10:30:00 and 2024:01:31 10:30
  [/^(\d\d?[/-]?[a-z]{3}[/-]?\d{2,4}):(?=\d\d:\d\d)/, '$1 '],
  [/^(\d{4}):(\d\d):(\d\d) /, '$1-$2-$3 '],
  // 31.01.2024 10.30.00, 10h30, 1030 and 10
  [/^([^\s:]{6,}[\st_]+|\d{4}-\d\d-\d\d-)(\d\d?)[.-](\d\d)[.-](\d\d)(?!\d)/, '$1$2:$3:$4'],
  [/^([^\s:]{6,}[\st_]+\d\d?)[.h-](\d\d)$/, '$1:$2'],
  [/^(\d+[/.-]\d+[/.-]\d+[\st_]+\d\d)(\d\d)z?$/, '$1:$2'],
  [/^(\d+[/.-]\d+[/.-]\d+[\st_]+\d\d?)h?$/, '$1:00'],
  // A zone's long name after the offset adds nothing.
  [/(:\d\d(?:\.\d+)? ?(?:z|(?:gmt)?[+-]\d\d:?\d\d))\s*(?:\[.*\]|\(.*\)|\s[a-z_/]{3,})$/, '$1'],
];

const FROM_TO = /^(.{6,}?)(?:\s+(?:[-–—]|to|bis|à)\s+|(?<=:\d\d(?:\.\d+)?z?)\/)(\d.*)$/;

function parseOne(text: string, year: number): Written | undefined {
  let usual = withUsualClock(text);
  for (const [pattern, replacement] of REWRITES) usual = usual.replace(pattern, replacement);
  const found = findClock(usual);
  const clock = found ? found.clock : MIDNIGHT;
  const date = clock && readDate(found?.rest ?? usual, year, !!found);
  return date && { ...date, clock };
}

/** Of a stretch from one time to another, it is the start. `year` is for a date that has none. */
export function parseWritten(cell: string, year = ANY_YEAR): Written | undefined {
  if (cell.length < 6 || cell.length > 96 || !/\d/.test(cell)) return undefined;
  const text = cell.toLowerCase();
  const [, from, to] = FROM_TO.exec(text) ?? [];
  const isStretch = from && to && (from.includes(':') || parseOne(to, year));
  return parseOne(isStretch ? from : text, year);
}

/** Digits alone are left to the column, since `20240131` may as well be a meter's reading. */
export function looksLikeDate(cell: string): boolean {
  const days = /^\d+([.,]\d+)?$/.test(cell) ? undefined : parseWritten(cell)?.days;
  return !!days && Object.values(days).some((day) => !Number.isNaN(day));
}
