// Proposes where a table's index is: in one time column, or in several that stand side by side.
import { type TimeZone, zoneNamed } from '../../../engine/time/zone';
import { Fault, outcomeOf } from '../../../model/fault';
import type { DateOrder } from '../../../model/import';
import { quoted } from '../../../model/text';
import { type Table, givenRole, nameOf } from '../cells/table';
import { MS_PER_HOUR } from '../words/clocks';
import { Question } from '../words/question';
import { type HeadingZone, zoneInHeading } from '../words/zones';
import { TableSample } from './column-sample';
import { ORDER_WORDS, chooseOrder } from './date-order';
import { findTimeSources } from './time-spellings';
import { type ReadTimes, sortOutRows } from './timeless-rows';
import type { TimeSource, Times } from './times';

const QUARTER_HOUR = MS_PER_HOUR / 4;
/** Such a time says when something happened within a row's own time. */
const TIME_AS_VALUE =
  /tm[xn]|max|min(?!ute)|peak|sun(rise|set)|updated|modified|created|received|(^|[ _])(end|to|until|bis)($|[ _])/i;

/** A time column, read, with the columns whose times it holds. */
export interface TimeColumn extends ReadTimes {
  rows: Int32Array;
  ownColumns: readonly number[];
}

export interface Index {
  timeColumns: readonly TimeColumn[];
  /** The zone that the heading names, where it has daylight saving. */
  zoneName: string | undefined;
  remarks: string[];
}

const firstOf = ({ columns }: TimeSource) => Math.min(...columns);

function zoneOf({ headings }: Table, { columns }: TimeSource): HeadingZone | undefined {
  return zoneInHeading(columns.map((column) => `${headings[column]!.written} ${headings[column]!.below}`).join(' '));
}

/** Compares the time columns of a table, reading each at most once. */
class TimeColumnChoice {
  private readonly read = new Map<TimeSource, ReadTimes>();

  constructor(
    private readonly sample: TableSample,
    private readonly sources: readonly TimeSource[],
    private readonly earlierOrder: DateOrder | undefined,
  ) {}

  timesOf(source: TimeSource): ReadTimes {
    if (!this.read.has(source)) {
      const choice = chooseOrder(this.sample.table, source, this.earlierOrder);
      this.read.set(source, { ...choice, source, times: source.read(choice.order ?? 'dmy') });
    }
    return this.read.get(source)!;
  }

  /** Each proposal is the time columns that are used together. */
  *proposals(): Generator<readonly TimeSource[], void, void> {
    const { sources, sample } = this;
    const first = sources[0]!;
    const { Layout } = sample.table.settings;
    const followed = sources.filter((source) => this.widthAfter(source) > 0);
    if (givenRole(sample.table, first.columns[0]!)) return yield sources;
    if (Layout === 'side-by-side') return yield followed.length ? followed : [first];
    const universal = sources.find((source) => source !== first && this.isUniversalClock(source));
    const ownClocks = followed.filter((source) => source === first || this.isOwnClock(source));
    if (universal) yield [universal];
    else if (!Layout && ownClocks.length > 1 && ownClocks[0] === first) yield ownClocks;
    const withClock = first.isDateOnly ? sources.find(({ isDateOnly }) => !isDateOnly) : undefined;
    const isFiner = withClock && (sample.repeatIn(first.columns) || !TIME_AS_VALUE.test(this.nameOf(withClock)));
    for (const source of new Set([isFiner ? withClock : first, ...sources.slice(0, 3)])) yield [source];
  }

  private nameOf(source: TimeSource): string {
    return nameOf(this.sample.table, source.columns[0]!);
  }

  /** How many columns with anything in them stand between a time column and the next. */
  private widthAfter(source: TimeSource): number {
    const next = this.sources[this.sources.indexOf(source) + 1];
    const between = this.sample.columns.slice(Math.max(...source.columns) + 1, next && firstOf(next));
    return between.filter(({ texts }) => texts.length).length;
  }

  /** How far a column's times are from the first column's, in the sampled rows. NaN where one has none. */
  private distances(source: TimeSource): number[] {
    const [first, own] = [this.sources[0]!, source].map((one) => outcomeOf(() => this.timesOf(one)));
    if (first instanceof Fault || own instanceof Fault) return [NaN];
    return this.sample.rows.map((row) => own!.times.hi[row]! - first!.times.hi[row]!);
  }

  /** Whether a column is the first one's clock in UTC. Daylight saving may put it at two distances. */
  private isUniversalClock(source: TimeSource): boolean {
    const { table } = this.sample;
    const isInUtc = (one: TimeSource) => {
      const times = outcomeOf(() => this.timesOf(one).times);
      return zoneOf(table, one)?.offset === 0 || (!(times instanceof Fault) && !times.local[0]);
    };
    if (source.spelling === 'number' || !isInUtc(source) || isInUtc(this.sources[0]!)) return false;
    const distances = [...new Set(this.distances(source))];
    const isZoneApart = (distance: number) => distance % QUARTER_HOUR === 0 && Math.abs(distance) <= 14 * MS_PER_HOUR;
    return distances.length <= 2 && distances.every(isZoneApart);
  }

  /** Whether a later time column holds the times of the columns after it, and is not a value of the row. */
  private isOwnClock(source: TimeSource): boolean {
    const first = this.sources[0]!;
    const stem = (one: TimeSource) =>
      this.nameOf(one)
        .replace(/[\d\W_]+/g, '')
        .toLowerCase();
    if (stem(source) === stem(first)) return true;
    if (TIME_AS_VALUE.test(this.nameOf(source))) return false;
    const repeatsAlone = this.sample.repeatIn(source.columns) !== this.sample.repeatIn(first.columns);
    const isSparse = this.sample.columns[source.columns[0]!]!.texts.length < this.sample.rows.length;
    return source.isDateOnly === first.isDateOnly || isSparse ? !repeatsAlone || isSparse : false;
  }
}

/** Whether the clock steps back, or jumps on, just where a zone's does. */
function followsDaylightSaving({ hi }: Times, zone: TimeZone): boolean {
  let usualStep = Infinity;
  for (let row = 1; row < hi.length; row++) {
    const step = hi[row]! - hi[row - 1]!;
    if (step > 0) usualStep = Math.min(usualStep, step);
    const isRepeated = step < 0 || (step === 0 && hi[row - 2] !== hi[row] && hi[row - 2] !== hi[row - 3]);
    if (isRepeated && step >= -MS_PER_HOUR && zone.instantsAt(hi[row]!).length === 2) return true;
    if (step === usualStep + MS_PER_HOUR && !zone.instantsAt(hi[row - 1]! + usualStep).length) return true;
  }
  return false;
}

/** The row at which the clock goes back by an hour in the small hours, as it does when daylight saving ends. */
function rowOfHourRepeated({ hi }: Times): number {
  return hi.findIndex((time, row) => {
    const step = hi[row - 1]! - hi[row - 2]!;
    const hour = new Date(time).getUTCHours();
    return step > 0 && step < MS_PER_HOUR && time === hi[row - 1]! + step - MS_PER_HOUR && (hour <= 3 || hour === 23);
  });
}

/** A logger's heading often gives the offset of the day on which it was read out, while its clock follows a zone. */
function checkFixedOffset(table: Table, times: Times, said: string): void {
  const row = rowOfHourRepeated(times);
  if (row < 0) return;
  throw new Question(
    `The heading says ${said}, but on line ${table.grid.lines[row]} the clock goes back an hour, as when daylight saving ends.`,
    'Name the zone, as in --time-zone America/Chicago.',
    'TimeZone',
  );
}

/** An offset in the heading counts for the rows that give none. If it names a zone, that is given back. */
function applyHeadingZone(table: Table, { source, times }: ReadTimes, remarks: string[]): string | undefined {
  const zone = source.spelling === 'number' || !times.local.includes(1) ? undefined : zoneOf(table, source);
  if (!zone) return undefined;
  const { said, offset, name, isLoose } = zone;
  const { TimeZone: given } = table.settings;
  const say = (how: string) => remarks.push(`The heading says ${said}, and the times were read ${how}.`);
  if (isLoose && given) return void say(`in ${given}`);
  if (given && offset && followsDaylightSaving(times, zoneNamed(given)))
    return void say(`in ${given}, as they follow its daylight saving`);
  if (name && (!isLoose || followsDaylightSaving(times, zoneNamed(name)))) {
    say(`in ${name}, with daylight saving`);
    return name;
  }
  if (offset === undefined) return void say('as UTC, since several zones go by that name. Name theirs (--time-zone)');
  if (offset && !given) checkFixedOffset(table, times, said);
  if (isLoose) say('so all year. If they follow daylight saving, name their zone (--time-zone)');
  else if (offset !== 0 || (given ?? 'UTC') !== 'UTC') say(given ? `so, and are shown in ${given}` : 'so');
  for (let row = 0; row < times.length; row++) if (times.local[row]) times.setOffset(row, offset);
  return undefined;
}

function indexOf(table: Table, all: readonly ReadTimes[]): Index {
  const remarks: string[] = [];
  const taken = all.flatMap(({ source }) => source.columns);
  const others = table.values.map((_, column) => column).filter((column) => !taken.includes(column));
  let zoneName: string | undefined;
  const timeColumns = all.map((read, i) => {
    const start = i ? firstOf(read.source) : 0;
    const next = all[i + 1];
    const ownColumns = others.filter((column) => column >= start && (!next || column < firstOf(next.source)));
    const { rows, timeless, totalLine } = sortOutRows(table, read, ownColumns);
    remarks.push(...(read.source.remarks ?? []));
    if (timeless.count)
      remarks.push(
        `Left out for having no time${all.length > 1 ? ` in ${quoted(nameOf(table, read.source.columns[0]!))}` : ''}: ${timeless.text}.`,
      );
    if (totalLine) remarks.push(`Left out as the total of the rows above: line ${totalLine}.`);
    if (read.bySpacing)
      remarks.push(`The dates were read ${ORDER_WORDS[read.order!]}, as that spaces the rows more steadily.`);
    zoneName = applyHeadingZone(table, read, remarks) ?? zoneName;
    return { ...read, rows, ownColumns };
  });
  return { timeColumns, zoneName, remarks: [...new Set(remarks)] };
}

/** The likeliest first. Reading one raises a fault if its times cannot be read, or need an answer from the user. */
export function* proposeIndexes(table: Table, earlierOrder: DateOrder | undefined): Generator<Index> {
  const sample = new TableSample(table);
  for (const sources of findTimeSources(sample)) {
    const choice = new TimeColumnChoice(sample, sources, earlierOrder);
    for (const used of choice.proposals())
      yield indexOf(
        table,
        used.map((source) => choice.timesOf(source)),
      );
  }
}
