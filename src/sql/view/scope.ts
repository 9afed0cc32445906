import type { Plan } from '../../engine/options/plan';
import type { GroupSlots } from '../../engine/resolve/group-slots';
import type { Resolution } from '../../engine/resolve/resolve';
import type { Expression } from '../query/expression';
import type { Lookup } from '../query/lookup';
import type { Steps } from '../query/query';
import type { SqlRange } from './range';

/** What all parts of one view's query have in common. */
export class Scope {
  private readonly shared = new Map<string, unknown>();

  constructor(
    readonly steps: Steps,
    readonly resolution: Resolution,
    readonly plan: Plan,
    readonly source: Expression,
    readonly range: SqlRange,
    readonly groups: Lookup<GroupSlots>,
  ) {}

  /** Steps that several parts need are added by the first that asks. One key must always give one type. */
  once<Made>(key: string, make: () => Made): Made {
    if (!this.shared.has(key)) this.shared.set(key, make());
    return this.shared.get(key) as Made;
  }
}
