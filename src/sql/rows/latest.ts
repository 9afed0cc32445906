// Finds for each event the latest of some marks. A join would need an inequality, so the two are sorted together.
import { type Expression, call, nullOf, own, sql } from '../query/expression';
import { type Select, union } from '../query/query';
import { type Readings, contentOf } from '../view/readings';
import type { Scope } from '../view/scope';

/** Stand in for the times before and after all rows. They are far from any event, and their difference fits a BIGINT. */
export const BEFORE = -900_000_000_000_000_000n;
export const AFTER = 900_000_000_000_000_000n;

/** The readings of some signals, under the prefix of their steps' names. */
export interface SignalEvents {
  prefix: string;
  signals: Expression;
  readings: Readings;
}

/** A table with a `group_no`, whose rows each hold from a time on. */
export interface Marks {
  table: Expression;
  opens: Expression;
  /** Rises with `opens`, and tells apart marks of one time. */
  order: Expression;
  /** A whole number, which the events get from their mark. */
  found: Expression;
}

/** The events with a `slice`: what their mark has found, or BEFORE. `what` says what the marks are. */
export function withLatest(
  { steps }: Scope,
  { prefix, signals, readings }: SignalEvents,
  marks: Marks,
  what: string,
): Select {
  const content = contentOf(readings);
  const none = nullOf('BIGINT');
  const both = union(
    { keep: sql`signal_no, ${content}`, add: { mark_no: none, found: none }, from: readings.table },
    {
      keep: sql`signal_no`,
      add: {
        t: marks.opens,
        value: nullOf('DOUBLE'),
        text: readings.hasText && nullOf('STRING'),
        mark_no: marks.order,
        found: marks.found,
      },
      from: marks.table,
      joins: [sql`JOIN ${signals} USING (group_no)`],
    },
  );
  const timeline = steps.add(`${prefix}_timeline`, `The events together with ${what}.`, both);
  const latest = steps.add(`${prefix}_latest`, 'Each gets the latest of those.', {
    keep: sql`signal_no, ${content}, mark_no`,
    add: { latest: sql`${call('maxBy', own('found'), own('mark_no'))} OVER so_far` },
    from: timeline,
    windows: { so_far: sql`PARTITION BY signal_no ORDER BY t, mark_no NULLS LAST ROWS UNBOUNDED PRECEDING` },
  });
  return {
    keep: sql`signal_no, ${content}`,
    add: { slice: sql`coalesce(latest, ${BEFORE})` },
    from: latest,
    where: sql`mark_no IS NULL`,
  };
}
