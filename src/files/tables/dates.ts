import { MS_PER_DAY, TICKS_PER_MS, daysSinceEpoch } from '../../engine/time/instant';
import type { DateOrder } from '../../model/import';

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
const FILLER = /^(t|at|de|st|nd|rd|th|uhr|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|[年月日])$/;

/** Minutes ahead of UTC, for the abbreviations that mean only one thing. */
const ZONES = new Map(
  Object.entries({ z: 0, utc: 0, gmt: 0, wet: 0, west: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3, jst: 9 })
    .concat(Object.entries({ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 }))
    .map(([name, hours]) => [name, hours * 60]),
);

const CLOCK = new RegExp(
  '(?<![\\d:])(\\d{1,2})(?::(\\d{1,2})(?::(\\d{1,2})(?:[.,:](\\d+))?)?|(?=\\s*[ap]\\.?m\\b))(?:\\s*([ap])\\.?\\s?m\\b\\.?)?' +
    `(?:\\s*(${[...ZONES.keys()].join('|')})\\b)?(?:\\s*([+-])(\\d{1,2}):?(\\d\\d)?(?![\\d./-]))?`,
);

/** A date and time as written, before the order of its numbers is known. */
export interface Written {
  /** Days since 1970 under each order; NaN where that is no date. */
  days: Record<DateOrder, number>;
  /** Since midnight. */
  ms: number;
  ticks: number;
  /** Minutes ahead of UTC, if it says. */
  offset: number | undefined;
}

function yearOf(digits: string): number {
  if (digits.length === 2) return Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
  return digits.length === 4 ? Number(digits) : NaN;
}

const dayOf = (year: string, month: string | number, day: string) =>
  day.length > 2 ? NaN : daysSinceEpoch(yearOf(year), Number(month), Number(day));
const certain = (day: number) => ({ dmy: day, mdy: day, ymd: day });

function readDate(text: string): Written['days'] | undefined {
  if (/[^\d\p{L}\s./,_'-]/u.test(text)) return undefined;
  const parts = (text.match(/\d+|\p{L}+/gu) ?? []).filter((part) => !FILLER.test(part));
  const [a = '', b = '', c = ''] = parts;
  const words = parts.filter((part) => !/\d/.test(part));
  const month = words.length === 1 ? MONTHS.findIndex((name) => name.test(words[0]!)) + 1 : 0;
  const [first = '', second = ''] = parts.filter((part) => /\d/.test(part));
  if (words.length && !month) return undefined;
  if (parts.length === 2 && month) return first.length === 4 ? certain(dayOf(first, month, '1')) : undefined;
  if (parts.length === 2) return /^\d{4}-\d\d$/.test(text.trim()) ? certain(dayOf(a, b, '1')) : undefined;
  if (parts.length !== 3) return undefined;
  if (month) return certain(first.length === 4 ? dayOf(first, month, second) : dayOf(second, month, first));
  // Two different marks, as in 1,234.56, make a number.
  if (!/\d(\D+)\d+\1\d|年/.test(text) || /^\d+,\d+,\d+$/.test(text.trim())) return undefined;
  return a.length === 4 ? certain(dayOf(a, b, c)) : { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b), ymd: dayOf(a, b, c) };
}

function readClock([, h, m, s, fraction = '', half, zone, sign, zoneHours, zoneMinutes]: RegExpExecArray) {
  const [hour, minute, second] = [Number(h), Number(m ?? 0), Number(s ?? 0)];
  const ticks = Number(fraction.slice(0, 7).padEnd(7, '0'));
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const ms = ((hours * 60 + minute) * 60 + second) * 1000 + Math.floor(ticks / TICKS_PER_MS);
  // Loggers end a day with 24:00.
  if (minute > 59 || second > 59 || ms > MS_PER_DAY || (half && hour > 12)) return undefined;
  const offset = sign
    ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes ?? 0))
    : ZONES.get(zone ?? '');
  return { ms, ticks: ticks % TICKS_PER_MS, offset };
}

/** Puts the marks into `20240131T1030`, and colons into `31.01.2024 10.30`. */
const punctuated = (text: string) =>
  text
    .replace(
      /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[t _-]?(\d\d)(\d\d)(\d\d)?(?!\d))?(?=$|[\sz+-])/,
      (_, ...parts: (string | undefined)[]) => {
        const [year, month, day, hour, minute, second = '00'] = parts;
        return `${year}-${month}-${day}${hour ? ` ${hour}:${minute}:${second}` : ''}`;
      },
    )
    .replace(
      /^(\S{6,}[\st_]+\d\d?)[.h-](\d\d)(?:[.-](\d\d))?$/,
      (_, start: string, minute: string, second = '00') => `${start}:${minute}:${second}`,
    );

/** Rows mostly share their date with the row before. */
let recent: { text: string; days: Written['days'] | undefined } = { text: '', days: undefined };

export function parseWritten(cell: string): Written | undefined {
  if (cell.length < 6 || cell.length > 64) return undefined;
  const lower = cell.toLowerCase();
  const text = lower.includes(':') ? lower.replace(/^(\d{4})(\d\d)(\d\d)(?=\D)/, '$1-$2-$3') : punctuated(lower);
  const found = CLOCK.exec(text);
  const clock = found ? readClock(found) : { ms: 0, ticks: 0, offset: undefined };
  const date = found ? `${text.slice(0, found.index)} ${text.slice(found.index + found[0].length)}` : text;
  if (date !== recent.text) recent = { text: date, days: readDate(date) };
  return clock && recent.days && { days: recent.days, ms: clock.ms, ticks: clock.ticks, offset: clock.offset };
}

/** Digits alone are left to the column's name, since `20240131` may as well be a meter's reading. */
export function looksLikeDate(cell: string): boolean {
  const days = /^\d+$/.test(cell) ? undefined : parseWritten(cell)?.days;
  return !!days && Object.values(days).some((day) => !Number.isNaN(day));
}

export function looksLikeClock(cell: string): boolean {
  const found = cell.length <= 32 && CLOCK.exec(cell.toLowerCase());
  return !!found && found[0].length === cell.length && !!readClock(found);
}
