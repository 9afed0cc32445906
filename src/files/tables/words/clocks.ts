import { MS_PER_DAY, TICKS_PER_MS } from '../../../engine/time/instant';
import { ZONE_WORDS } from './zones';

/** A time of day as it was written. */
export interface Clock {
  /** Since midnight. */
  ms: number;
  ticks: number;
  /** Whether it says AM or PM. */
  hasHalf: boolean;
  /** Minutes ahead of UTC, if it says so in digits, and else the zone's abbreviation, if it has one. */
  offset: number | undefined;
  zoneWord: string | undefined;
}

export const MIDNIGHT: Clock = { ms: 0, ticks: 0, hasHalf: false, offset: undefined, zoneWord: undefined };
export const MS_PER_HOUR = 3_600_000;

const CLOCK = new RegExp(
  '(?<![\\d:])(\\d{1,2})(?::(\\d{1,2})(?::(\\d{1,2})(?:[.,:](\\d+))?)?|(?=\\s*[ap]\\.?\\s?m\\b))(?:\\s*([ap])\\.?\\s?m\\b\\.?)?' +
    `(?:\\s*\\(?(${ZONE_WORDS.join('|')})\\b)?(?:\\s*([+-])(\\d{1,2}):?(\\d\\d)?(?![\\d./-]))?\\)?`,
);

/** AM and PM in other languages. Some stand before the clock. */
const HALVES = {
  am: 'dop\\.|vorm\\.|de\\.|π\\.?μ\\.?|上午|午前|오전|öö',
  pm: 'odp\\.|nachm\\.|du\\.|μ\\.?μ\\.?|下午|午後|오후|ös',
};
const FOREIGN_HALVES = Object.entries(HALVES).map(([half, words]) => ({
  half,
  pattern: new RegExp(`(?:${words})\\s*(\\d\\d?:[\\d:.]+)|(\\d:[\\d:.]*\\d)\\s*(?:${words})`),
}));

/** Puts AM and PM in place of other languages' words, and colons into `10时30分`. The text is in small letters. */
export function withUsualClock(text: string): string {
  let usual = text.replace(
    /(\d)[时時](\d\d?)分(?:(\d\d?)秒)?/,
    (_, hour: string, minute: string, second = '00') => `${hour}:${minute}:${second}`,
  );
  for (const { half, pattern } of FOREIGN_HALVES) usual = usual.replace(pattern, ` $1$2 ${half}`);
  return usual;
}

/** Milliseconds since midnight, or NaN. Loggers end a day with 24:00. */
export function msOfClock(hour: number, minute: number, second: number): number {
  const ms = ((hour * 60 + minute) * 60 + second) * 1000;
  return minute < 60 && second < 60 && ms >= 0 && ms <= MS_PER_DAY ? ms : NaN;
}

function clockOf([, h, m, s, fraction = '', half, zoneWord, sign, zoneHours, zoneMinutes]: RegExpExecArray) {
  const hour = Number(h);
  const ticks = Number(fraction.slice(0, 7).padEnd(7, '0'));
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const ms = msOfClock(hours, Number(m ?? 0), Number(s ?? 0)) + Math.floor(ticks / TICKS_PER_MS);
  if (!(ms <= MS_PER_DAY) || (half && hour > 12) || Number(zoneHours) > 14) return undefined;
  const offset = sign ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes ?? 0)) : undefined;
  return { ms, ticks: ticks % TICKS_PER_MS, hasHalf: !!half, offset, zoneWord: sign ? undefined : zoneWord };
}

/** The clock in a text, which is undefined if no such time exists, and the text around it. */
export function findClock(text: string): { clock: Clock | undefined; rest: string } | undefined {
  const found = CLOCK.exec(text);
  if (!found) return undefined;
  return { clock: clockOf(found), rest: `${text.slice(0, found.index)} ${text.slice(found.index + found[0].length)}` };
}

/** A cell that is a time of day and nothing else. Of `08:00 - 09:00` it is the start. */
export function parseClock(cell: string): Clock | undefined {
  if (cell.length > 40) return undefined;
  const text = withUsualClock(cell.toLowerCase())
    // This is how programs write a time of day that they hold as a date.
    .replace(/^(1899-12-3[01]|1900-01-01|12\/3[01]\/1899|3[01][./]12[./]1899)[t ]/, '')
    .replace(/^(\d\d?)\.(\d\d)\.(\d\d)(?!\d)/, '$1:$2:$3')
    .replace(/^(\d\d?)h(\d\d)?$/, (_, hour: string, minute = '00') => `${hour}:${minute}`)
    .replace(
      /^(\d\d?:\d\d(?: ?[ap]m)?) ?(?:[-–]|to|bis) ?\d\d?:\d\d(?: ?[ap]m)?$|^(\d\d?:\d\d:\d\d) [-–] [\d:]+$/,
      '$1$2',
    );
  const found = findClock(text);
  return found && /^\s*(h|uhr)?\s*$/.test(found.rest) ? found.clock : undefined;
}

export const looksLikeClock = (cell: string): boolean => !!parseClock(cell);
