// The service's value of a signal at a time: between two events by the stream's mode, and outside them by its extrapolation.
import { ZERO_GUID, type ValueType } from '../../engine/store/value-type';
import { type Expression, call, cases, nullOf, sql, when } from '../query/expression';
import type { Lookup } from '../query/lookup';
import { formOf, literalOf } from '../view/forms';
import { isText } from '../view/readings';
import type { TakenSignal } from './family';
import { type Pair, lineAt, spanOf } from './neighbours';

type Part = 'value' | 'text';
type Blend = 'line' | 'rounded line' | 'nearest' | 'fixed';

function blendOf(type: ValueType): Blend {
  if (type.family === 'integer') return 'rounded line';
  if (type.family === 'boolean') return 'nearest';
  return formOf(type) === 'text' ? 'fixed' : 'line';
}

/** What lies between two values that cannot be blended. */
function fixedText({ family, members, nullable }: ValueType): string | null {
  if (family === 'enum') return members?.get(0) ?? null;
  return family === 'guid' && !nullable ? ZERO_GUID : null;
}

/** Reads one part of the events, for the signals that have their value in that part. */
export class Interpolation {
  constructor(
    private readonly signals: Lookup<TakenSignal>,
    private readonly part: Part,
  ) {}

  /** The time lies between the two events, or on one of them. */
  at(time: Expression, pair: Pair): Expression {
    const { earlier, later } = pair;
    const none = nullOf(this.part === 'text' ? 'STRING' : 'DOUBLE');
    return cases(
      [
        [sql`${earlier.t} = ${time}`, earlier[this.part]],
        [sql`${later.t} = ${time}`, later[this.part]],
        [sql`${earlier.t} IS NULL`, this.outside('Backward', later) ?? none],
        [sql`${later.t} IS NULL`, this.outside('Forward', earlier) ?? none],
      ],
      this.between(time, pair),
    );
  }

  /** A setting of the signals that are read here. */
  private ofOwn<Value>(valueOf: (use: TakenSignal) => Value): (use: TakenSignal) => Value | undefined {
    return (use) => (isText(use) === (this.part === 'text') ? valueOf(use) : undefined);
  }

  private outside(side: 'Backward' | 'Forward', nearest: Pair['earlier']): Expression | undefined {
    const { signals, part } = this;
    const ruleOf = this.ofOwn(({ signal: { stream, property } }) => {
      const { extrapolation } = stream.layout;
      if (property.mode === 'Discrete' || (extrapolation !== 'All' && extrapolation !== side)) return 'nothing';
      return property.mode.startsWith('ContinuousNullable') ? 'default' : 'nearest';
    });
    const defaultOf = this.ofOwn(({ signal: { property } }) =>
      literalOf(property.type.fallback, property.type, part === 'text'),
    );
    return signals.choose(`${side.toLowerCase()}_${part}`, ruleOf, (rule) => {
      if (rule !== 'default') return rule === 'nearest' ? nearest[part] : undefined;
      const fallback = signals.setting(`default_${part}`, part === 'text' ? 'STRING' : 'DOUBLE', defaultOf);
      return when(sql`${nearest.t} IS NOT NULL`, fallback);
    });
  }

  private between(time: Expression, pair: Pair): Expression | undefined {
    const { signals, part } = this;
    const { earlier, later } = pair;
    const modeOf = this.ofOwn(({ signal }) => signal.property.mode);
    return signals.choose(`${part}_mode`, modeOf, (mode) => {
      if (mode === 'StepwiseContinuousLeading') return earlier[part];
      if (mode === 'StepwiseContinuousTrailing') return later[part];
      if (mode === 'Discrete') return undefined;
      const besideNull = {
        Continuous: undefined,
        ContinuousNullableLeading: earlier[part],
        ContinuousNullableTrailing: later[part],
      }[mode];
      return when(sql`${earlier.value} IS NOT NULL AND ${later.value} IS NOT NULL`, this.blend(time, pair), besideNull);
    });
  }

  private blend(time: Expression, pair: Pair): Expression {
    const { signals, part } = this;
    const { earlier, later } = pair;
    const line = lineAt(pair, time);
    const share = sql`((${time} - ${earlier.t}) / nullif(${spanOf(pair)}, 0))`;
    const typeOf = ({ signal }: TakenSignal) => signal.property.type;
    const blends: Record<Blend, () => Expression> = {
      // The product can overflow where the result does not.
      line: () =>
        when(call('isFinite', line), line, sql`${earlier.value} * (1 - ${share}) + ${later.value} * ${share}`),
      'rounded line': () => call('roundHalfEven', line),
      nearest: () => when(sql`(${time} - ${earlier.t}) * 2 <= ${spanOf(pair)}`, earlier.value, later.value),
      fixed: () =>
        signals.setting(
          'text_between',
          'STRING',
          this.ofOwn((use) => fixedText(typeOf(use))),
        ),
    };
    return signals.choose(
      `${part}_blend`,
      this.ofOwn((use) => blendOf(typeOf(use))),
      (blend) => blends[blend](),
    )!;
  }
}
