// The start and the end, which stand once in a query, and the step between its rows.
import type { DesignedRequest } from '../../engine/options/request';
import { type CalendarInterval, isCalendarInterval, readCalendarInterval } from '../../engine/table/calendar';
import type { Range } from '../../engine/table/range';
import { type Point, formatInstant, parseInstant } from '../../engine/time/instant';
import { parseSpan } from '../../engine/time/span';
import type { TimeZone } from '../../engine/time/zone';
import { Calculation } from '../query/calculation';
import { type Expression, call, own, sql, text, when } from '../query/expression';
import type { Steps } from '../query/query';
import { noSql } from '../query/refusal';
import { clockAt, instantAt } from '../time/clock';
import { TICKS_PER_MICROSECOND, microsOf } from '../time/micros';

/** Each is one number for the whole query. */
export interface SqlRange {
  start: Expression;
  end: Expression;
  /** What the clock was meant to show at the start, even if it skipped that time. */
  startClock: Expression;
  /** In microseconds, or on the calendar. Only interpolated rows have one. */
  step: bigint | CalendarInterval | undefined;
  zone: string | undefined;
}

const FINER = 'The table of events counts whole microseconds. Round it to those.';

/** A length of time in microseconds. */
export function wholeMicros(ticks: bigint, what: string): bigint {
  if (ticks % BigInt(TICKS_PER_MICROSECOND)) throw noSql(`${what} that is finer than a microsecond`, FINER);
  return ticks / BigInt(TICKS_PER_MICROSECOND);
}

/** Without a fraction of a microsecond, since no event has one. */
const cutToMicros = ({ hi, lo }: Point): Point => ({ hi, lo: lo - (lo % TICKS_PER_MICROSECOND) });

/** On the zone's clock where that is clear, so that whoever changes a date need not think of its offset. */
function timeText(instant: Point, given: string, zone: TimeZone | undefined): string {
  const spelled = (time: Point, offset?: number) => formatInstant(cutToMicros(time), offset).replace('T', ' ');
  if (!zone) return spelled(instant);
  const asGiven = parseInstant(given.trim());
  if (asGiven && asGiven.offset === undefined) return spelled(asGiven).slice(0, -1);
  const clock = zone.clockAt(instant.hi);
  if (zone.instantAt(clock) !== instant.hi) return spelled(instant, zone.offsetAt(instant.hi));
  return spelled({ hi: clock, lo: instant.lo }).slice(0, -1);
}

function stepOf({ stored, interval }: DesignedRequest): SqlRange['step'] {
  if (stored) return undefined;
  if (isCalendarInterval(interval!)) return readCalendarInterval(interval!);
  return wholeMicros(parseSpan(interval!), 'an interval');
}

/** As the zone's own data spells it. Spark minds the case. */
const zoneName = ({ name }: TimeZone) => new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;

/** What follows the date and its hour and minute, and is no second, is an offset. */
const hasOffset = (time: Expression) => sql`translate(substr(${time}, 17), '0123456789:. ', '') <> ''`;

function boundsInZone(steps: Steps, period: Expression, zone: string): Expression {
  const calculation = new Calculation();
  const read = (name: 'start' | 'end') => {
    const given = own(`${name}_time`);
    const exact = calculation.name(
      `${name}_with_offset`,
      when(hasOffset(given), call('readInstant', given)),
      'Each time that has an offset.',
    );
    const clock = calculation.name(
      `${name}_clock`,
      when(hasOffset(given), clockAt(exact, zone), call('readClock', given)),
    );
    return sql`coalesce(${exact}, ${instantAt(clock, zone, calculation, name)})`;
  };
  const add = { start_us: read('start'), end_us: read('end') };
  const comment = "The two times on the zone's clock.";
  const from = calculation.over(period, steps, 'period_clocks', comment);
  return steps.add('bounds', BOUNDS, { keep: sql`start_clock`, add, from });
}

const BOUNDS = 'The same as microseconds since 1970, in which all later steps count time.';

export function addRange(steps: Steps, range: Range, request: DesignedRequest): SqlRange {
  const start = range.start as Point;
  // Without steps, the start is only compared with events, which are cut to the microsecond as it is.
  if (range.steps && microsOf(start).isCut) throw noSql('a start that is finer than a microsecond', FINER);
  const zone = range.zone && zoneName(range.zone);
  const hint = zone ? "A time without an offset is on the clock of the view's zone." : 'Keep the Z, or give an offset.';
  const period = steps.add('period', `The start and the end. Change these two for another range. ${hint}`, {
    add: {
      start_time: text(timeText(start, request.startIndex!, range.zone)),
      end_time: text(timeText(range.end as Point, request.endIndex!, range.zone)),
    },
  });
  const inUtc = { start_us: call('readInstant', sql`start_time`), end_us: call('readInstant', sql`end_time`) };
  const bounds = zone ? boundsInZone(steps, period, zone) : steps.add('bounds', BOUNDS, { add: inUtc, from: period });
  const bound = (name: string) => sql`(SELECT ${own(name)} FROM ${bounds})`;
  return {
    start: bound('start_us'),
    end: bound('end_us'),
    startClock: bound(zone ? 'start_clock' : 'start_us'),
    step: stepOf(request),
    zone,
  };
}
