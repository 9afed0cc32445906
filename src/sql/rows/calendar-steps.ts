// Rows at steps of a zone's calendar and wall clock, which have no fixed length.
import type { CalendarInterval } from '../../engine/table/calendar';
import type { Stamp } from '../../model/options';
import { Calculation } from '../query/calculation';
import { type Expression, call, cases, sql, when } from '../query/expression';
import { DAY, HOUR, dateOf, instantAt, timeOfDay } from '../time/clock';
import { contentOf } from '../view/readings';
import type { Scope } from '../view/scope';
import { AFTER, BEFORE } from './latest';
import { WINDOW_WORDS, type Windows, edgesHeld } from './slices';

const SHORTEST: Record<CalendarInterval['unit'], number> = { H: HOUR, D: DAY, W: 7 * DAY, M: 28 * DAY, Y: 365 * DAY };

const shortestStep = ({ size, unit }: CalendarInterval) => BigInt(size) * BigInt(SHORTEST[unit]);

/** What the clock shows `step_no` steps after it showed `start_clock`. */
function clockOfStep(interval: CalendarInterval): Expression {
  const { size, unit } = interval;
  if (unit !== 'M' && unit !== 'Y') return sql`start_clock + step_no * ${shortestStep(interval)}`;
  const date = call('addMonths', dateOf(sql`start_clock`), sql`step_no * ${unit === 'Y' ? size * 12 : size}`);
  return sql`${call('dayOfDate', date)} * ${DAY} + ${timeOfDay(sql`start_clock`)}`;
}

/** Steps beyond both ends of the range: one for the outer windows, and more for those that a jump of the clocks drops. */
function numberedSteps({ steps, range, groups }: Scope, interval: CalendarInterval): Expression {
  const length = shortestStep(interval);
  const spare = 2n + BigInt(2 * DAY) / length;
  const ranges = steps.add('group_ranges', 'Each group with the range, and the most steps that can fit in that.', {
    keep: sql`group_no`,
    add: {
      start_us: range.start,
      start_clock: range.startClock,
      most_steps: call('quotient', sql`${range.end} - ${range.start}`, sql`${length}`),
    },
    from: groups.name,
  });
  return steps.add('step_numbers', 'Those steps, with some to spare at both ends.', {
    keep: sql`group_no, start_us, start_clock`,
    add: {
      step_no: call('series', sql`CAST(${-spare} AS BIGINT)`, sql`most_steps + ${spare}`, sql`CAST(1 AS BIGINT)`),
    },
    from: ranges,
  });
}

/** A step in the time that spring skips moves forward. Where that takes it onto a later step or past one, it is dropped. */
function withoutDropped({ steps }: Scope, times: Expression): Expression {
  const compared = steps.add('step_order', 'The earliest time of any later step.', {
    keep: sql`group_no, row_time`,
    add: { later_time: sql`min(row_time) OVER later` },
    from: times,
    windows: {
      later: sql`PARTITION BY group_no ORDER BY step_no DESC ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING`,
    },
  });
  return steps.add('rising_steps', 'A step that a jump of the clocks has moved onto a later one is dropped.', {
    keep: sql`group_no, row_time`,
    from: compared,
    where: sql`row_time < later_time`,
  });
}

function addRows(scope: Scope, interval: CalendarInterval): Expression {
  const { steps, range } = scope;
  const numbered = numberedSteps(scope, interval);
  const calculation = new Calculation();
  const clock = calculation.name('step_clock', clockOfStep(interval), 'What the clock shows at each step.');
  calculation.name(
    'row_time',
    when(sql`step_no = 0`, sql`start_us`, instantAt(clock, range.zone, calculation, 'step')),
  );
  const times = calculation.over(
    numbered,
    steps,
    'step_times',
    'When it does. A clock time that comes twice is the first, and a skipped one moves forward.',
  );
  const canDrop = range.zone && shortestStep(interval) <= DAY;
  const neighbours = steps.add('step_neighbours', 'Each step with the one before and the one after.', {
    keep: sql`group_no, row_time`,
    add: { earlier_time: sql`lag(row_time) OVER in_order`, later_time: sql`lead(row_time) OVER in_order` },
    from: canDrop ? withoutDropped(scope, times) : times,
    windows: { in_order: sql`PARTITION BY group_no ORDER BY row_time` },
  });
  return steps.add('table_rows', 'The rows of each group: the steps that lie in the range.', {
    keep: sql`*`,
    from: neighbours,
    where: sql`row_time BETWEEN ${range.start} AND ${range.end}`,
  });
}

export const calendarRows = (scope: Scope, interval: CalendarInterval): Expression =>
  scope.once('calendar rows', () => addRows(scope, interval));

export function calendarWindows(scope: Scope, interval: CalendarInterval, stamp: Stamp): Windows {
  const { steps, range } = scope;
  const time = sql`row_time`;
  const edges = stamp === 'Start' ? { from_t: time, to_t: sql`later_time` } : { from_t: sql`earlier_time`, to_t: time };
  const from = calendarRows(scope, interval);
  const table = steps.add('row_windows', WINDOW_WORDS[stamp], {
    keep: sql`group_no, row_time`,
    add: { slice: time, ...edges },
    from,
  });
  const held = edgesHeld(stamp);
  const bucketOf = (instant: Expression) => call('quotient', instant, sql`${shortestStep(interval)}`);
  const addBuckets = () =>
    steps.add(
      'window_buckets',
      'Time is cut into even buckets, so that an event is compared only with the few windows that touch its own.',
      {
        add: {
          window_group: sql`group_no`,
          row_time: time,
          ...held,
          bucket: call('series', bucketOf(sql`from_t`), bucketOf(sql`to_t`), sql`CAST(1 AS BIGINT)`),
        },
        from: table,
      },
    );
  const outside = cases([[sql`t < ${range.start}`, sql`${BEFORE}`]], sql`${AFTER}`);
  return {
    table,
    stamp,
    ...held,
    assign({ readings }) {
      const buckets = scope.once(`buckets ${stamp}`, addBuckets);
      const inWindow = sql`window_group = group_no AND bucket = ${bucketOf(sql`t`)} AND t >= opens AND t < closes`;
      return {
        keep: sql`signal_no, ${contentOf(readings)}`,
        add: { slice: sql`coalesce(row_time, ${outside})` },
        from: readings.table,
        joins: [sql`LEFT JOIN ${buckets} ON ${inWindow}`],
      };
    },
  };
}
