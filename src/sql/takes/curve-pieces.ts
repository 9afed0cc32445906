// The curve between two neighbouring events, for each kind of `Between`.
import { signalsIn } from '../../engine/resolve/signals';
import { betweenOf } from '../../engine/takes/signal-block';
import type { Between, Stamp } from '../../model/options';
import { type Expression, allOf, call, cases, nullOf, sql, when } from '../query/expression';
import { AFTER } from '../rows/latest';
import { wholeMicros } from '../view/range';
import { addStreams } from '../view/readings';
import type { Scope } from '../view/scope';
import type { Batch, TakenSignal } from './family';
import { type Pair, lineAt, spanOf } from './neighbours';

/** The last event of any of the view's columns, in any group. */
function addDataEnd(scope: Scope): Expression {
  const { steps, source, resolution, groups } = scope;
  const uses = groups.rows.flatMap(({ group }) => signalsIn(resolution, group).map((signal) => ({ signal })));
  const streams = addStreams(scope, 'view_signals', "The streams of all of the view's columns.", uses);
  const table = steps.add('data_end', 'Their last event, at which a held value stops.', {
    add: { last_t: sql`max(${call('microsOf', sql`time`)})` },
    from: source,
    joins: [sql`SEMI JOIN ${streams.name} USING (stream, property)`],
  });
  return sql`(SELECT last_t FROM ${table})`;
}

const betweenIn = ({ signal, between }: TakenSignal) => betweenOf(signal.property, between);

export class CurvePieces {
  constructor(private readonly batch: Batch) {}

  /** Where the curve has a value between the two: from `start` to `stop`, which is null if nowhere. */
  covered(pair: Pair, { mayBeLast }: { mayBeLast: boolean }): { start: Expression; stop: Expression } {
    const { earlier, later } = pair;
    const gap = this.maxGap();
    const heldUntil = (limit: Expression) => (gap ? sql`least(${limit}, ${earlier.t} + ${gap})` : limit);
    const start = this.choose((between) =>
      between === 'Later' && gap ? sql`greatest(${earlier.t}, ${later.t} - ${gap})` : earlier.t,
    );
    const stop = this.choose((between) => {
      const isOpen = sql`${earlier.value} IS NULL OR ${later.t} IS NULL`;
      if (between === 'Nothing') return undefined;
      if (between === 'Later') return when(sql`${earlier.t} IS NOT NULL AND ${later.value} IS NOT NULL`, later.t);
      if (between === 'Earlier' && mayBeLast) {
        return when(sql`${earlier.value} IS NOT NULL`, heldUntil(sql`coalesce(${later.t}, ${this.curveEnd()})`));
      }
      if (between === 'Earlier' || !gap) return when(isOpen, sql`NULL`, heldUntil(later.t));
      return cases([
        [isOpen, sql`NULL`],
        [sql`${spanOf(pair)} <= ${gap}`, later.t],
        [sql`${later.value} IS NULL`, sql`${earlier.t} + ${gap}`],
      ]);
    });
    return { start: start!, stop: stop ?? nullOf('BIGINT') };
  }

  /** The curve's value in the middle of a covered stretch. `share` says how far from the earlier event to the later that lies. */
  height({ earlier, later }: Pair, share: Expression): Expression {
    const onLine = sql`coalesce(${earlier.value} + (${later.value} - ${earlier.value}) * ${share}, ${earlier.value})`;
    const heights: Record<Between, Expression | undefined> = {
      Line: onLine,
      Earlier: earlier.value,
      Later: later.value,
      Nothing: undefined,
    };
    return this.choose((between) => heights[between]) ?? nullOf('DOUBLE');
  }

  /** The curve at the row's time. The event that may lie on it is the later one if rows are stamped at their start. */
  atRowTime(pair: Pair, stamp: Stamp, part: 'value' | 'text'): Expression {
    const { earlier, later } = pair;
    const gap = this.maxGap();
    const isNear = (length: Expression) => gap && sql`${length} <= ${gap}`;
    const onlyIf = (condition: Expression | undefined, value: Expression) =>
      condition ? when(condition, value) : value;
    const isFresh = isNear(sql`row_time - ${earlier.t}`);
    const inBetween = this.choose((between) => {
      if (between === 'Nothing') return undefined;
      if (between === 'Later')
        return when(allOf(sql`${earlier.t} IS NOT NULL`, isNear(sql`${later.t} - row_time`))!, later[part]);
      if (between === 'Earlier')
        return onlyIf(allOf(isFresh, this.stops && sql`row_time <= ${this.curveEnd()}`), earlier[part]);
      if (part === 'text') return undefined;
      const toBadEvent = when(allOf(sql`${later.t} IS NOT NULL`, isFresh)!, earlier.value);
      return when(sql`${later.value} IS NULL`, toBadEvent, onlyIf(isNear(spanOf(pair)), lineAt(pair, sql`row_time`)));
    });
    const onIt = stamp === 'Start' ? later : earlier;
    return when(sql`${onIt.t} = row_time`, onIt[part], inBetween);
  }

  private choose(expressionOf: (between: Between) => Expression | undefined): Expression | undefined {
    return this.batch.signals.choose('between_events', betweenIn, expressionOf);
  }

  private maxGap(): Expression | undefined {
    const { signals } = this.batch;
    if (signals.rows.every(({ maxGap }) => maxGap === undefined)) return undefined;
    const microsIn = ({ maxGap }: TakenSignal) =>
      maxGap === undefined ? AFTER : wholeMicros(BigInt(maxGap), 'a MaxGap');
    return signals.setting('max_gap', 'BIGINT', (use) => Number(microsIn(use)));
  }

  private get stops(): boolean {
    return this.batch.signals.rows.some(({ stopsAtDataEnd }) => stopsAtDataEnd);
  }

  private curveEnd(): Expression {
    const { scope, signals } = this.batch;
    const dataEnd = () => scope.once('data end', () => addDataEnd(scope));
    return signals.either('stops_at_data_end', ({ stopsAtDataEnd }) => !!stopsAtDataEnd, dataEnd, sql`${AFTER}`);
  }
}
