import { MAX_MS, MIN_MS, MS_PER_DAY, type Point, formatInstant } from '../../engine/time/instant';
import type { TimeZone } from '../../engine/time/zone';

/** At the very ends of the calendar, local time would fall outside it. */
export const offsetIn = (zone: TimeZone, ms: number): number =>
  ms < MIN_MS + MS_PER_DAY || ms > MAX_MS - MS_PER_DAY ? 0 : zone.offsetAt(ms);

const withoutOffset = (time: string): string => time.replace('T', ' ').replace(/(Z|[+-]\d\d:\d\d)$/, '');

/** What the zone's clocks show at an instant, as `2024-06-03 08:00:00`. Without a zone, that is UTC. */
export const clockText = (instant: Point, zone: TimeZone | undefined): string =>
  withoutOffset(formatInstant(instant, zone && offsetIn(zone, instant.hi)));
