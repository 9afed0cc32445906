// Gives names to the parts of a long expression, so that none is written twice.
import { type Expression, childrenOf, sql } from './expression';
import { type Columns, Names, type Steps } from './query';

/** How many steps must come before one that has this expression. */
function depthOf(expression: Expression): number {
  if (expression.kind === 'result') return expression.depth;
  return childrenOf(expression).reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

interface Layer {
  add: Columns;
  comments: Set<string>;
}

/** Each result becomes a column, in the first step that has all that it needs. */
export class Calculation {
  private readonly layers: Layer[] = [];
  private readonly names = new Names();

  /** The name must differ from the columns of the table that the calculation will run over. The comment goes to its step. */
  name(wanted: string, value: Expression, comment?: string): Expression {
    const name = this.names.unique(wanted);
    const depth = depthOf(value);
    this.layers[depth] ??= { add: {}, comments: new Set() };
    this.layers[depth].add[name] = value;
    if (comment) this.layers[depth].comments.add(comment);
    return { kind: 'result', name, depth: depth + 1 };
  }

  /** An expression that is cheap to write again: itself if it is one word, and else its new name. */
  short(wanted: string, value: Expression, comment?: string): Expression {
    return childrenOf(value).length ? this.name(wanted, value, comment) : value;
  }

  /** Adds the steps, and gives the last, which has the columns of `from` and all results. `comment` is for a step without its own. */
  over(from: Expression, steps: Steps, name: string, comment: string): Expression {
    const addStep = (before: Expression, { add, comments }: Layer) =>
      steps.add(name, [...comments].join(' ') || comment, { keep: sql`*`, add, from: before });
    return this.layers.reduce(addStep, from);
  }
}
