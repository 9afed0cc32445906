// Intervals as people say them, and as definitions spell them.
import { counted } from './text';

const MS = { week: 604_800_000, day: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 };
const WORDS: [RegExp, number][] = [
  [/^(w|wks?|weeks?)$/, MS.week],
  [/^(d|days?)$/, MS.day],
  [/^(h|hrs?|hours?)$/, MS.h],
  [/^(m|mins?|minutes?)$/, MS.min],
  [/^(s|secs?|seconds?)$/, MS.s],
  [/^(ms|milliseconds?)$/, MS.ms],
];

const twoDigits = (n: number) => String(Math.floor(n)).padStart(2, '0');

function spanText(ms: number): string {
  const days = Math.floor(ms / MS.day);
  const rest = ms % MS.day;
  const fraction = (rest % 1000) / 1000;
  const clock = `${twoDigits(rest / MS.h)}:${twoDigits((rest / MS.min) % 60)}:${twoDigits((rest / 1000) % 60)}`;
  const dayPart = days ? `${days}.` : '';
  const fractionPart = fraction
    .toFixed(7)
    .slice(1)
    .replace(/\.?0+$/, '');
  return dayPart + clock + fractionPart;
}

/** `15 min` or `1 h 30 min` as `00:15:00` or `01:30:00`. Any other text is given back as it is. */
export function intervalFromSpeech(text: string): string {
  let ms = 0;
  const rest = text
    .toLowerCase()
    .replace(/(\d+(?:[.,]\d+)?)?\s*([a-z]+)/g, (part, count: string | undefined, word: string) => {
      const unit = WORDS.find(([pattern]) => pattern.test(word))?.[1];
      ms += (unit ?? 0) * Number(count?.replace(',', '.') ?? 1);
      return unit ? '' : part;
    });
  const isUnderstood = !rest.trim() && ms > 0 && ms <= Number.MAX_SAFE_INTEGER;
  return isUnderstood ? spanText(Math.round(ms * 10_000) / 10_000) : text.trim();
}

const USUAL_SHIFT_HOURS = 8;
const CALENDAR_WORDS = { D: 'day', W: 'week', M: 'month', Y: 'year' };

/** `1 month` as `P1M`, and `12 h shift` as `PT12H`. Days and weeks are calendar steps only `inZone`, since in UTC they have a fixed length. */
export function calendarFromSpeech(text: string, inZone: boolean): string | undefined {
  if (/^\s*P(\d+[DWMY]|T\d+H)\s*$/i.test(text)) return text.trim().toUpperCase();
  const shift = /^\s*(?:(\d+)[\s-]*(?:h|hours?)\s*)?shifts?\s*$/i.exec(text);
  if (shift) return `PT${shift[1] ?? USUAL_SHIFT_HOURS}H`;
  const [, count = '1', word = ''] = /^\s*(\d+)?\s*(d|days?|w|weeks?|mo|months?|y|yrs?|years?)\s*$/i.exec(text) ?? [];
  const letter = word.charAt(0).toUpperCase();
  return letter && (inZone || letter === 'M' || letter === 'Y') ? `P${count}${letter}` : undefined;
}

/** `00:15:00` as `15 min`, where one unit says it exactly. */
export function spokenInterval(text: string): string {
  const shiftHours = /^PT(\d+)H$/.exec(text)?.[1];
  if (shiftHours) return `${shiftHours} h shift`;
  const [, count, letter] = /^P(\d+)([DWMY])$/.exec(text) ?? [];
  if (count) return counted(Number(count), CALENDAR_WORDS[letter as keyof typeof CALENDAR_WORDS]);
  const parts = /^(?:(\d+)[.:])?([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{1,3}))?$/.exec(text);
  if (!parts) return text;
  const [days, h, m, s] = parts.slice(1, 5).map((part) => Number(part || 0));
  const ms = days! * MS.day + h! * MS.h + m! * MS.min + s! * MS.s + Number((parts[5] ?? '').padEnd(3, '0'));
  const [name, size] = Object.entries(MS).find(([unit, length]) => unit !== 'week' && ms % length === 0)!;
  if (!ms) return text;
  const plural = name === 'day' && ms > size ? 's' : '';
  return `${ms / size} ${name}${plural}`;
}
