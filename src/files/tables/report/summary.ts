// What was understood of a table, in a sentence and a few small plots.
import { spacingOf } from '../../../engine/advise/gap-check';
import type { NumericKeys } from '../../../engine/store/keys';
import type { Stream } from '../../../engine/store/records';
import { isNumber } from '../../../engine/store/value-type';
import { zoneNamed } from '../../../engine/time/zone';
import type { TableSummary } from '../../../model/import';
import { counted, formatCount } from '../../../model/text';
import { nameOf } from '../cells/table';
import { type Reading, hasLocalTimes, isByNumber } from '../readings/reading';

const PLOTS = 6;
const PLOTS_TRIED = 24;
const POINTS = 64;
const EVENTS_IN_A_POINT = 20;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const LENGTHS = [
  { ms: 86_400_000, one: 'day', many: 'days' },
  { ms: 3_600_000, one: 'hour', many: 'h' },
  { ms: 60_000, one: 'minute', many: 'min' },
  { ms: 1000, one: 'second', many: 's' },
  { ms: 1, one: 'ms', many: 'ms' },
];

const rounded = (number: number) => Number(number.toPrecision(6));

function stepText(ms: number): string {
  if (ms >= 28 * 86_400_000 && ms <= 31 * 86_400_000) return 'month';
  const {
    ms: length,
    one,
    many,
  } = LENGTHS.find((unit) => ms >= unit.ms && (ms / unit.ms) % 0.5 === 0) ??
  LENGTHS.find((unit) => ms >= unit.ms) ??
  LENGTHS.at(-1)!;
  const count = Number((ms / length).toPrecision(3));
  return count === 1 ? one : `${count} ${many}`;
}

function spacingText(reading: Reading): string | undefined {
  const { hi, lo } = reading.groups.reduce((a, b) => (b.set.rows.length > a.set.rows.length ? b : a)).ordered;
  const spacing = spacingOf({ hi, lo, length: hi.length });
  if (!spacing?.usual) return undefined;
  const step = isByNumber(reading) ? rounded(spacing.usual) : stepText(spacing.usual);
  return spacing.isRegular
    ? `every ${step}`
    : `at uneven steps of about ${step}`.replace(/about (?=[a-z])/, 'about one ');
}

/** `3 to 9 June 2024`: what both ends share stands once. Within a day, it gives the clock. */
function datesText(first: number, last: number): string {
  const [from, to] = [first, last].map((ms) => new Date(ms)) as [Date, Date];
  const parts = (date: Date) => [date.getUTCDate(), MONTHS[date.getUTCMonth()], date.getUTCFullYear()];
  const differing = parts(from).findLastIndex((part, i) => part !== parts(to)[i]);
  const end = parts(to).join(' ');
  if (differing >= 0)
    return `${parts(from)
      .slice(0, differing + 1)
      .join(' ')} to ${end}`;
  const clocks = new Set([from, to].map((date) => date.toISOString().slice(11, 16)));
  return `${end} ${[...clocks].join(' to ')}`;
}

function rangeText(reading: Reading): string {
  const { table, index, groups, zoneName } = reading;
  const first = groups.reduce((least, { ordered }) => Math.min(least, ordered.hi[0]!), Infinity);
  const last = groups.reduce((most, { ordered }) => Math.max(most, ordered.hi.at(-1)!), -Infinity);
  if (isByNumber(reading))
    return `${nameOf(table, index.timeColumns[0]!.source.columns[0]!)} from ${rounded(first)} to ${rounded(last)}`;
  const zone = zoneName ? zoneNamed(zoneName) : undefined;
  const dates = datesText(zone?.clockAt(first) ?? first, zone?.clockAt(last) ?? last);
  return `${dates}, ${zoneName ?? (hasLocalTimes(reading) ? 'taken as UTC' : 'UTC')}`;
}

/** The means of equal stretches of a stream, each from a few of its events. Where it has none, the point is null. */
function pointsOf({ series, layout }: Stream): (number | null)[] {
  const { hi, length } = series.keys as NumericKeys;
  const column = series.columns[layout.byId.get('VALUE')!.position]!;
  const count = Math.min(POINTS, length);
  const sums = Array.from({ length: count }, () => ({ sum: 0, count: 0 }));
  const span = hi[length - 1]! - hi[0]! || 1;
  for (let i = 0; i < length; i += Math.ceil(length / (POINTS * EVENTS_IN_A_POINT))) {
    const value = column.get(i);
    if (value === null) continue;
    const point = sums[Math.round(((hi[i]! - hi[0]!) / span) * (count - 1))]!;
    point.sum += Number(value);
    point.count++;
  }
  return sums.map((point) => (point.count && Number.isFinite(point.sum) ? rounded(point.sum / point.count) : null));
}

/** A record's number or a logger's id says little about a reading. */
function risesAndFalls(points: readonly (number | null)[]): boolean {
  const numbers = points.filter((point) => point !== null);
  const steps = new Set(numbers.slice(1).map((number, i) => Math.sign(number - numbers[i]!)));
  return steps.has(1) && steps.has(-1);
}

export function summarise(reading: Reading, streams: readonly Stream[]): TableSummary {
  const { table, source } = reading;
  const parts = [counted(streams.length, 'signal'), spacingText(reading), rangeText(reading)];
  const sentence = parts.filter(Boolean).join(', ');
  const numeric = streams.filter(({ layout, series }) => series.length > 1 && isNumber(layout.byId.get('VALUE')!.type));
  const plots = numeric.slice(0, PLOTS_TRIED).map((stream) => {
    const { Id } = stream.definition;
    const Name = Id.startsWith(`${source}.`) ? Id.slice(source.length + 1) : Id;
    return { Name, Unit: stream.layout.byId.get('VALUE')!.unit?.abbreviation, Points: pointsOf(stream) };
  });
  const liveliestFirst = plots.toSorted((a, b) => Number(risesAndFalls(b.Points)) - Number(risesAndFalls(a.Points)));
  const chosen = liveliestFirst.slice(0, PLOTS);
  return {
    Sentence: table.grid.isSample ? `In the first ${formatCount(table.grid.rowCount)} rows: ${sentence}` : sentence,
    IsTakenAsUtc: !reading.zoneName && !isByNumber(reading) && hasLocalTimes(reading),
    Plots: plots.filter((plot) => chosen.includes(plot)),
  };
}
