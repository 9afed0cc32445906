// Joins a date with the columns beside it that complete its time: a clock, milliseconds and a zone.
import { MS_PER_DAY } from '../../../engine/time/instant';
import { zoneNamed } from '../../../engine/time/zone';
import { quoted } from '../../../model/text';
import { KIND } from '../cells/values';
import { isZoneWord, offsetOfWord } from '../words/zones';
import { findClock } from './clock-spellings';
import type { TableSample } from './column-sample';
import type { TimeSource, Times } from './times';

/** A source with one more step after it is read. */
function followedBy(source: TimeSource, step: (times: Times) => void, more: Partial<TimeSource>): TimeSource {
  const read: TimeSource['read'] = (order) => {
    const times = source.read(order);
    step(times);
    return times;
  };
  return { ...source, ...more, remarks: [...(source.remarks ?? []), ...(more.remarks ?? [])], read };
}

/** Reports write a date only on the first row of its day. */
function carryDatesDown({ table }: TableSample, column: number, { hi, length }: Times): void {
  const dates = table.values[column]!;
  for (let row = 1; row < length; row++) if (dates.kindAt(row) === KIND.empty) hi[row] = hi[row - 1]!;
}

function withClock(sample: TableSample, source: TimeSource): TimeSource {
  const [first = 0] = source.columns;
  const isCarried = sample.columns[first]!.texts.length * 2 <= sample.rows.length;
  const clock = source.isDateOnly ? findClock(sample, source, source.columns.length > 1) : undefined;
  if (!clock) return source;
  const addClock = (times: Times) => {
    if (isCarried) carryDatesDown(sample, first, times);
    clock.addTo(times);
  };
  const remarks = [clock.remark, isCarried && 'Rows without a date took that of the row above.'];
  return followedBy(source, addClock, {
    columns: [...source.columns, ...clock.columns],
    isDateOnly: false,
    remarks: remarks.filter((remark) => typeof remark === 'string'),
  });
}

function withMilliseconds(sample: TableSample, source: TimeSource): TimeSource {
  const next = sample.companion(Math.max(...source.columns) + 1);
  const isMilliseconds = next && /^(ms|msec|milli\w*)$/i.test(next.name) && next.isWholeWithin(0, 999);
  if (!isMilliseconds || !sample.repeatIn(source.columns)) return source;
  const values = sample.table.values[next.column]!;
  const add = ({ hi }: Times) => hi.forEach((time, row) => (hi[row] = time + (values.numberAt(row) || 0)));
  return followedBy(source, add, { columns: [...source.columns, next.column] });
}

function offsetIn(cell: string, sample: TableSample, time: number): number | undefined {
  const [, sign, hours, minutes] = /^(?:utc|gmt)?([+-])(\d\d):(\d\d)$/i.exec(cell) ?? [];
  if (sign) return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
  const { TimeZone } = sample.table.settings;
  return isZoneWord(cell)
    ? offsetOfWord(cell.toLowerCase(), TimeZone ? zoneNamed(TimeZone) : undefined, time)
    : undefined;
}

/** A column of offsets or abbreviations right after the time. It stays a column of text as well. */
function withZoneColumn(sample: TableSample, source: TimeSource): TimeSource {
  const next = sample.companion(Math.max(...source.columns) + 1);
  const isZone = (cell: string) => cell.length > 1 && offsetIn(cell, sample, Date.now()) !== undefined;
  if (source.isDateOnly || !next?.texts.length || !next.texts.every(isZone)) return source;
  const { cells } = sample.table.values[next.column]!;
  const apply = (times: Times) => {
    const offsets = new Map<string, number | undefined>();
    times.hi.forEach((time, row) => {
      const cell = cells.textAt(row);
      if (!offsets.has(cell)) offsets.set(cell, offsetIn(cell, sample, time - MS_PER_DAY));
      const offset = offsets.get(cell);
      if (offset !== undefined && times.local[row]) times.setOffset(row, offset);
    });
  };
  return followedBy(source, apply, {
    remarks: [`Each row's zone was taken from ${quoted(sample.table.headings[next.column]!.name)}.`],
  });
}

export const withCompanions = (sample: TableSample, source: TimeSource): TimeSource =>
  source.spelling === 'number' ? source : withZoneColumn(sample, withMilliseconds(sample, withClock(sample, source)));
