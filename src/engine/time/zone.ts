import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { MS_PER_DAY } from './instant';

const MINUTE = 60_000;
const WEEK = 7 * MS_PER_DAY;

/** An IANA time zone. The platform answers slowly, so each day's offsets are asked for once. */
export class TimeZone {
  private readonly days = new Map<number, { before: number; after: number; change: number }>();

  constructor(
    readonly name: string,
    private readonly lookUp: (ms: number) => number,
  ) {}

  /** Whole minutes ahead of UTC at an instant. */
  offsetAt(ms: number): number {
    const day = Math.floor(ms / MS_PER_DAY);
    let known = this.days.get(day);
    if (!known) {
      known = this.offsetsOn(day);
      this.days.set(day, known);
    }
    return ms < known.change ? known.before : known.after;
  }

  /** What the zone's clocks show at an instant, as milliseconds since their own 1970. */
  clockAt(ms: number): number {
    return ms + this.offsetAt(ms) * MINUTE;
  }

  /** The clock times that are skipped between two instants, each stretch as `[first, end)`. */
  *skippedClockTimes(from: number, to: number): Generator<[number, number]> {
    // No zone has put its clocks forward and back again within one week.
    for (let week = from; week <= to; week += WEEK) {
      if (this.lookUp(week + WEEK) <= this.lookUp(week)) continue;
      for (let day = Math.floor(week / MS_PER_DAY); day * MS_PER_DAY < week + WEEK; day++) {
        const { before, after, change } = this.offsetsOn(day);
        const isInWeek = change > week && change <= week + WEEK;
        if (after > before && isInWeek) yield [change + before * MINUTE, change + after * MINUTE];
      }
    }
  }

  /** When the zone's clocks show a time: never in the hour that spring skips, twice in the one that autumn repeats. */
  instantsAt(local: number): number[] {
    const earlier = this.offsetAt(local - MS_PER_DAY);
    const later = this.offsetAt(local + MS_PER_DAY);
    if (earlier === later) return [local - earlier * MINUTE];
    return [earlier, later]
      .filter((offset) => this.offsetAt(local - offset * MINUTE) === offset)
      .map((offset) => local - offset * MINUTE);
  }

  /** The first such instant. A time that was skipped moves on by as much as the clocks did. */
  instantAt(local: number): number {
    return this.instantsAt(local)[0] ?? local - this.offsetAt(local - MS_PER_DAY) * MINUTE;
  }

  private offsetsOn(day: number) {
    const offset = (ms: number) => Math.round(this.lookUp(ms));
    let low = day * MS_PER_DAY;
    let high = (day + 1) * MS_PER_DAY;
    const before = offset(low);
    const after = offset(high);
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (offset(middle) === before) low = middle;
      else high = middle;
    }
    return { before, after, change: high };
  }
}

const zones = new Map<string, TimeZone>();

/** Reads a zone's offset in minutes from the platform's own zone data. Undefined for a name that it does not know. */
function offsetReader(name: string): ((ms: number) => number) | undefined {
  // Some platforms take an offset for a name and others do not, so none does here.
  if (!/^[a-z]/i.test(name)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset', year: 'numeric' });
  } catch {
    return undefined;
  }
  return (ms) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(ms)) ?? [];
    const size = Number(hours) * 60 + Number(minutes) + Number(seconds) / 60;
    return sign === '-' ? -size : size;
  };
}

export function zoneNamed(name: string): TimeZone {
  const known = zones.get(name);
  if (known) return known;
  const readOffset = offsetReader(name);
  if (!readOffset)
    throw invalid(`The timeZone ${quoted(name)} is not known.`, 'Give an IANA name, such as Europe/Berlin.');
  const zone = new TimeZone(name, readOffset);
  zones.set(name, zone);
  return zone;
}
