// The ways in which a time of day stands beside a date. A new one is one entry in `CLOCK_SPELLINGS`.
import { zoneNamed } from '../../../engine/time/zone';
import { quoted } from '../../../model/text';
import { givenRole } from '../cells/table';
import { MS_PER_HOUR, looksLikeClock, msOfClock } from '../words/clocks';
import { Question } from '../words/question';
import { isZoneWord } from '../words/zones';
import type { ColumnSample, TableSample } from './column-sample';
import { msOfDays } from './numeric-times';
import type { ClockSource, TimeSource, Times } from './times';
import { writtenClock } from './written-times';

export const HOUR_NAME =
  /^((\w+[ _])?(hour|hr)s?([ _]?(ending|beginning|end|of[ _]day|utc|local))?|hh|h|he|stunde|heure|hora|ora|uur|时|時)$/i;
const MINUTE_NAME = /^(minutes?|min|mn|mm|mi|minuto|分)$/i;
const SECOND_NAME = /^(seconds?|sec|ss|sekunde|秒)$/i;
const CLOCK_NAME = /time|zeit|heure|hora|tijd|hour|h+_?mm|hr_?mn/i;
const PERIOD_NAME = /period|^(sp|interval|hh[ _]?(no|number))$/i;

/** A column that may hold the clock. */
interface Candidate {
  sample: TableSample;
  column: ColumnSample;
  /** The columns of the date. */
  taken: readonly number[];
  /** Whether numbers in it may be taken for a clock on their looks alone. */
  isLikely: boolean;
}

type ClockSpelling = (candidate: Candidate) => ClockSource | undefined;

function byNumbers(
  sample: TableSample,
  columns: readonly number[],
  toMs: (...numbers: number[]) => number,
): ClockSource {
  const [first, second, third] = columns.map((column) => sample.table.values[column]!);
  return {
    columns,
    addTo({ hi, length }) {
      for (let row = 0; row < length; row++) {
        hi[row]! += toMs(first!.numberAt(row), second?.numberAt(row) ?? 0, third?.numberAt(row) ?? 0);
      }
    },
  };
}

const written: ClockSpelling = ({ sample, column }) =>
  column.mostly(looksLikeClock) ? writtenClock(sample.table, column.column) : undefined;

const shareOfDay: ClockSpelling = ({ sample, column }) => {
  const isNamed = /^(time|zeit|uhrzeit|heure|hora)$/i.test(column.name) || givenRole(sample.table, column.column);
  const isShare = column.isWithin(0, 1) && (column.most < 1 || !column.isWholeWithin(0, 1));
  return isNamed && isShare ? byNumbers(sample, [column.column], (share) => msOfDays(share)) : undefined;
};

/** The column of minutes or seconds: one of that name, or without names the next one if rows repeat without it. */
function finerPart({ sample }: Candidate, taken: readonly number[], name: RegExp): ColumnSample | undefined {
  const named = sample.free.find(
    (one) => name.test(one.name) && one.column > taken.at(-1)! && one.column <= taken.at(-1)! + 2,
  );
  if (named?.isWithin(0, 61)) return named;
  const next = sample.companion(taken.at(-1)! + 1);
  if (!next || next.name || !next.isWholeWithin(0, 60)) return undefined;
  const isRound = name === MINUTE_NAME && !next.varies && next.least % 30 === 0;
  return isRound || (next.varies && sample.repeatIn(taken)) ? next : undefined;
}

const hourNumber: ClockSpelling = (candidate) => {
  const { sample, column, taken, isLikely } = candidate;
  if (!isLikely || /h+_?mm|hr_?mn/i.test(column.name) || !column.isWholeWithin(0, 24)) return undefined;
  const minute = finerPart(candidate, [...taken, column.column], MINUTE_NAME);
  const second = minute && finerPart(candidate, [...taken, column.column, minute.column], SECOND_NAME);
  const columns = [column, minute, second].flatMap((part) => part?.column ?? []);
  // Weather files write the hour that ends at 01:00 as hour 1, minute 60.
  const clock = byNumbers(sample, columns, (h, m, s) => Math.round(msOfClock(h, m === 60 ? 0 : m, s)));
  const remark = `The hours in ${quoted(column.name || `Column ${column.column + 1}`)} count from 1 to 24: 1 was read as 01:00, and 24 as the midnight that ends the day.`;
  return column.least === 1 && column.most === 24 ? { ...clock, remark } : clock;
};

/** 950 for 09:50, or 95030 with seconds. */
const packedDigits: ClockSpelling = ({ sample, column, isLikely }) => {
  if (!isLikely || !column.isWholeWithin(0, 240_000)) return undefined;
  const scale = column.most > 2400 || /ss/i.test(column.name) ? 1 : 100;
  const toMs = (number: number) => {
    const digits = number * scale;
    return msOfClock(Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100);
  };
  return column.numbers.some((number) => Number.isNaN(toMs(number)))
    ? undefined
    : byNumbers(sample, [column.column], toMs);
};

/** 9.30 for 09:30, or else 9.5. */
const hourWithDecimals: ClockSpelling = ({ sample, column, isLikely }) => {
  if (!isLikely || !column.name || !column.isWithin(0, 24)) return undefined;
  const hasMinutes =
    column.texts.every((text) => /^\d+[.,][0-5]\d$/.test(text)) &&
    column.texts.some((text) => /[.,](30|[14]5)$/.test(text));
  const withMinutes = (hours: number) => msOfClock(Math.floor(hours), Math.round((hours % 1) * 100), 0);
  const withShare = (hours: number) => Math.round((hours * MS_PER_HOUR) / 1000) * 1000;
  const remark = `${quoted(column.name)} was read as hours with ${hasMinutes ? 'minutes after the mark' : 'decimals'}.`;
  return { ...byNumbers(sample, [column.column], hasMinutes ? withMinutes : withShare), remark };
};

/** The half hours or quarter hours of a day, counted from 1. On the day that daylight saving ends, there are more. */
const periodNumber: ClockSpelling = ({ sample, column, taken }) => {
  const count = [24, 48, 96].find((most) => column.isWholeWithin(1, most + most / 24) && column.most >= most);
  if (!count || !PERIOD_NAME.test(column.name) || !sample.repeatIn(taken)) return undefined;
  const { values, settings, grid } = sample.table;
  const zone = settings.TimeZone ? zoneNamed(settings.TimeZone) : undefined;
  const minutes = 1440 / count;
  const addTo = (times: Times) => {
    for (let row = 0; row < times.length; row++) {
      const period = values[column.column]!.numberAt(row);
      if (period > count && !zone) {
        const reason = `Line ${grid.lines[row]} has period ${period} of ${count}, so the days follow daylight saving.`;
        throw new Question(reason, 'Name their zone, as in --time-zone Europe/London.', 'TimeZone');
      }
      if (zone && !Number.isNaN(times.hi[row])) times.setOffset(row, zone.offsetAt(zone.instantAt(times.hi[row]!)));
      times.hi[row]! += (period - 1) * minutes * 60_000;
    }
  };
  const remark = `${quoted(column.name)} was read as periods of ${minutes} minutes, the first of which starts at 00:00.`;
  return { columns: [column.column], addTo, remark };
};

const CLOCK_SPELLINGS = [written, shareOfDay, periodNumber, hourNumber, packedDigits, hourWithDecimals];

/** The clock of a column that stands by itself, without a date. */
export const clockAlone = (sample: TableSample, column: ColumnSample): ClockSource | undefined =>
  written({ sample, column, taken: [], isLikely: false });

/** `isInParts` says that the date's own parts are in columns, so that an hour is expected too. */
export function findClock(
  sample: TableSample,
  { columns: taken }: TimeSource,
  isInParts: boolean,
): ClockSource | undefined {
  const given = sample.columns.filter(({ column }) => givenRole(sample.table, column) === 'Clock');
  const after = sample.companion(Math.max(...taken) + 1);
  const before = sample.companion(Math.min(...taken) - 1);
  const repeats = sample.repeatIn(taken);
  const isNamed = ({ name }: ColumnSample) => HOUR_NAME.test(name) || CLOCK_NAME.test(name) || isZoneWord(name);
  const farther = repeats || isInParts ? sample.free.filter((one) => isNamed(one) || PERIOD_NAME.test(one.name)) : [];
  const unnamed = repeats ? sample.free.filter((one) => one.varies && one.mostly(looksLikeClock)) : [];
  for (const column of new Set([after, before, ...given, ...farther, ...unnamed])) {
    if (!column || taken.includes(column.column)) continue;
    const isExpected = isNamed(column) || (column === after && !column.name);
    const isLikely =
      given.includes(column) || (isExpected && (isInParts ? repeats || isNamed(column) : repeats && column.varies));
    for (const spelling of CLOCK_SPELLINGS) {
      const clock = spelling({ sample, column, taken, isLikely });
      if (clock) return clock;
    }
  }
  return undefined;
}
