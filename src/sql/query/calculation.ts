// Gives names to the parts of a long expression, so that none is written twice.
import { type Expression, childrenOf, sql } from './expression';
import { type Columns, Names, type Steps } from './query';

/** How many steps must come before one that has this expression. */
function depthOf(expression: Expression): number {
  if (expression.kind === 'result') return expression.depth;
  return childrenOf(expression).reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

/** Each result becomes a column, in the first step that has all that it needs. */
export class Calculation {
  private readonly layers: Columns[] = [];
  private readonly names = new Names();

  /** The name must differ from the columns of the table that the calculation will run over. */
  name(wanted: string, value: Expression): Expression {
    const name = this.names.unique(wanted);
    const depth = depthOf(value);
    this.layers[depth] ??= {};
    this.layers[depth][name] = value;
    return { kind: 'result', name, depth: depth + 1 };
  }

  /** An expression that is cheap to write again: itself if it is one word, and else its new name. */
  short(wanted: string, value: Expression): Expression {
    return childrenOf(value).length ? this.name(wanted, value) : value;
  }

  /** Adds the steps, and gives the last. It has the columns of `from` and all results. */
  over(from: Expression, steps: Steps, name: string, comment: string): Expression {
    const { length } = this.layers;
    return this.layers.reduce((before, add, i) => {
      const part = length > 1 ? ` Part ${i + 1} of ${length}.` : '';
      return steps.add(name, comment + part, { keep: sql`*`, add, from: before });
    }, from);
  }
}
