import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { MS_PER_DAY } from './instant';

const MINUTE = 60_000;

/** An IANA time zone. The library answers slowly, so each day's offsets are asked for once. */
export class Zone {
  private readonly days = new Map<number, { before: number; after: number; change: number }>();

  constructor(
    readonly name: string,
    private readonly lookUp: (ms: number) => number,
  ) {}

  /** Whole minutes ahead of UTC at an instant. */
  offsetAt(ms: number): number {
    const day = Math.floor(ms / MS_PER_DAY);
    let known = this.days.get(day);
    if (!known) this.days.set(day, (known = this.survey(day)));
    return ms < known.change ? known.before : known.after;
  }

  /** When the zone's clocks show a time: never in the hour that spring skips, twice in the one that autumn repeats. */
  instantsAt(local: number): number[] {
    const [earlier, later] = [this.offsetAt(local - MS_PER_DAY), this.offsetAt(local + MS_PER_DAY)];
    if (earlier === later) return [local - earlier * MINUTE];
    return [earlier, later]
      .filter((offset) => this.offsetAt(local - offset * MINUTE) === offset)
      .map((offset) => local - offset * MINUTE);
  }

  /** The first such instant. A time that was skipped moves on by as much as the clocks did. */
  instantAt(local: number): number {
    return this.instantsAt(local)[0] ?? local - this.offsetAt(local - MS_PER_DAY) * MINUTE;
  }

  private survey(day: number) {
    const offset = (ms: number) => Math.round(this.lookUp(ms));
    let [low, high] = [day * MS_PER_DAY, (day + 1) * MS_PER_DAY];
    const [before, after] = [offset(low), offset(high)];
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (offset(middle) === before) low = middle;
      else high = middle;
    }
    return { before, after, change: high };
  }
}

const zones = new Map<string, Zone>();

/** The library is loaded only once a zone is named. */
export async function zoneNamed(name: string): Promise<Zone> {
  const { IANAZone } = await import('luxon');
  if (!zones.has(name) && !IANAZone.isValidZone(name)) {
    throw invalid(`The timeZone ${quoted(name)} is not known.`, 'Give an IANA name, such as Europe/Berlin.');
  }
  if (!zones.has(name)) zones.set(name, new Zone(name, (ms) => IANAZone.create(name).offset(ms)));
  return zones.get(name)!;
}
