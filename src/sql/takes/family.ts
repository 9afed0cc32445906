// Takes come in families. The takes of one family share their steps, and so one pass over the events.
import type { BoundCondition, Reading, ViewColumn } from '../../engine/options/planned-column';
import type { Signal } from '../../engine/resolve/targets';
import type { CurveSettings } from '../../engine/takes/signal-block';
import type { Stamp } from '../../model/options';
import type { SignalEvents } from '../rows/latest';
import type { Slices } from '../rows/slices';
import { type Expression, sql } from '../query/expression';
import type { Lookup } from '../query/lookup';
import { type Columns, Names } from '../query/query';
import type { SignalUse } from '../view/readings';
import type { Scope } from '../view/scope';

/** A stream that feeds a column in a group. */
export interface Feed {
  column: ViewColumn;
  columnNumber: number;
  group: number;
  signal: Signal;
  reading: Reading;
}

/** A signal with the settings that its family reads. Feeds that agree on all of them share one. */
export interface TakenSignal extends SignalUse, Pick<CurveSettings, 'between' | 'maxGap'> {
  stopsAtDataEnd?: boolean;
  rollover?: number;
}

/** The feeds that one family computes together. */
export interface Batch {
  scope: Scope;
  /** Starts the names of its steps. */
  prefix: string;
  feeds: readonly Feed[];
  signals: Lookup<TakenSignal>;
  condition: BoundCondition | undefined;
  stamp: Stamp;
}

export interface Results {
  /** It has `signal_no`, `group_no` and `row_time`. A row that it lacks is null. */
  table: Expression;
  /** The column of that table that has a feed's cells. */
  columnOf: (feed: Feed) => string;
}

export interface Family {
  name: string;
  /** Completes "The streams …". */
  purpose: string;
  /** Whether its cells may be infinite, as the service's are where an event is. */
  keepsInfinities?: boolean;
  ignoresWhile?: boolean;
  settingsOf: (feed: Feed) => Omit<TakenSignal, 'group' | 'signal'>;
  results: (batch: Batch) => Results;
}

export function judgingOf({ column }: Feed): Pick<TakenSignal, 'judging'> {
  const { valid, badQuality } = column.signal!.rules.settings;
  return { judging: { valid, badQuality } };
}

/** One column for each different result that the feeds need. `keyOf` tells apart results of one name. */
export function resultColumns(
  feeds: readonly Feed[],
  resultOf: (feed: Feed) => { name: string; key?: number; value: () => Expression },
): { columns: Columns; columnOf: Results['columnOf'] } {
  const names = new Names();
  const columns: Columns = {};
  const byKey = new Map<string, string>();
  const columnOf = (feed: Feed) => {
    const { name, key, value } = resultOf(feed);
    const known = byKey.get(`${name} ${key}`);
    if (known) return known;
    const unique = names.unique(name);
    byKey.set(`${name} ${key}`, unique);
    columns[unique] = value();
    return unique;
  };
  feeds.forEach(columnOf);
  return { columns, columnOf };
}

/** A take's name as that of a column: `the_time_average`. */
export const resultName = (take: string): string => `the${take.replace(/[A-Z]/g, '_$&').toLowerCase()}`;

/** The events, each with its `slice`. */
export function sliced(
  { scope, prefix, signals }: Batch,
  readings: SignalEvents['readings'],
  slices: Slices,
): Expression {
  const query = slices.assign({ prefix, signals: signals.name, readings });
  const comment =
    'Each with the slice of time that holds it. Two far-off numbers stand for all time before and after the rows.';
  return scope.steps.add(`${prefix}_sliced`, comment, query);
}

export const IN_SLICE = sql`PARTITION BY signal_no, slice`;
