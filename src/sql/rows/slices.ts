import type { Stamp } from '../../model/options';
import { type Expression, sql } from '../query/expression';
import { type Select, union } from '../query/query';
import type { Scope } from '../view/scope';
import { AFTER, type SignalEvents } from './latest';

/** Stretches of time that events are sorted into: the rows' windows, or those cut where a `While` changes. */
export interface Slices {
  /** Its columns are `group_no`, `slice`, which rises with time, `row_time`, `from_t` and `to_t`. */
  table: Expression;
  stamp: Stamp;
  /** The events with their `slice`. Outside the table's rows, that still rises with time. */
  assign: (events: SignalEvents) => Select;
}

/** One slice for each row, whose `slice` is the row's time. */
export interface Windows extends Slices {
  /** A window holds the events from `opens` on, and before `closes`. */
  opens: Expression;
  closes: Expression;
}

/** A window that is stamped at its end holds that edge and not its start, so it holds each a microsecond later. */
export const edgesHeld = (stamp: Stamp): Pick<Windows, 'opens' | 'closes'> =>
  stamp === 'End' ? { opens: sql`from_t + 1`, closes: sql`to_t + 1` } : { opens: sql`from_t`, closes: sql`to_t` };

export const WINDOW_WORDS: Record<Stamp, string> = {
  Start: "Each row's window, from its own time up to the next row's.",
  End: "Each row's window, from after the time of the row before up to and with its own.",
};

/** Where each window opens, and where the last one closes. The columns are `group_no`, `opens`, `from_t` and `opened`. */
export function edgesOf(scope: Scope, { table, stamp, opens, closes }: Omit<Windows, 'assign'>): Expression {
  const keep = sql`group_no`;
  const closing = { opens: sql`max(${closes})`, from_t: sql`max(to_t)`, opened: sql`${AFTER}` };
  const edges = union(
    { keep, add: { opens, from_t: sql`from_t`, opened: sql`row_time` }, from: table },
    { keep, add: closing, from: table, groupBy: keep },
  );
  return scope.once(`edges ${stamp}`, () =>
    scope.steps.add('window_edges', 'Where each window opens, and where the last one closes.', edges),
  );
}
