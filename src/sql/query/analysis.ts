// What the steps of a query read from each other.
import { type Expression, childrenOf, own } from './expression';
import type { Query, Select, Statement, Step } from './query';

/** The names of steps and columns in an expression, among its other words. */
function wordsIn(expression: Expression): string[] {
  if (expression.kind === 'result') return [expression.name];
  if (expression.kind !== 'fragment') return childrenOf(expression).flatMap(wordsIn);
  return expression.parts.flatMap((part) => (typeof part === 'string' ? (part.match(/\w+|\*/g) ?? []) : wordsIn(part)));
}

const wordsInAll = (expressions: readonly (Expression | false | undefined)[]) =>
  expressions.flatMap((expression) => (expression ? wordsIn(expression) : []));

function selectsOf(query: Query): readonly Select[] {
  if (query.kind === 'values') return [];
  if (query.kind === 'union') return query.parts;
  return [query.kind === 'pivot' ? query.from : query];
}

const wordsOf = (query: Query): string[] =>
  selectsOf(query).flatMap(({ keep, add = {}, from, joins = [], where, groupBy, windows = {} }) =>
    wordsInAll([keep, ...Object.values(add), from, ...joins, where, groupBy, ...Object.values(windows)]),
  );

/** The most steps that build on each other. */
export function longestChain(steps: readonly Step[]): number {
  const lengths = new Map<string, number>();
  for (const { name, query } of steps) {
    lengths.set(name, 1 + wordsOf(query).reduce((most, word) => Math.max(most, lengths.get(word) ?? 0), 0));
  }
  return Math.max(...lengths.values());
}

const keepsAll = ({ keep }: Select) => wordsInAll([keep])[0] === '*';

/** The columns of each step. */
class StepColumns {
  private readonly byStep = new Map<string, readonly string[]>();

  constructor(steps: readonly Step[]) {
    for (const { name, query } of steps) this.byStep.set(name, this.of(query));
  }

  keptBy(select: Select): string[] {
    if (!keepsAll(select)) return wordsInAll([select.keep]);
    const tables = wordsInAll([select.from, ...(select.joins ?? [])]);
    return [...new Set(tables.flatMap((table) => this.byStep.get(table) ?? []))];
  }

  private of(query: Query): string[] {
    if (query.kind === 'values') return [...query.columns.keys()];
    const select = selectsOf(query)[0]!;
    const added = Object.entries(select.add ?? {}).flatMap(([name, value]) => (value ? [name] : []));
    const columns = [...this.keptBy(select), ...added];
    if (query.kind !== 'pivot') return columns;
    const turned = wordsInAll([query.key, query.value]);
    return [...columns.filter((name) => !turned.includes(name)), ...query.columns.map(({ name }) => name)];
  }
}

/** The same query, with each `*` replaced by those of its columns that a later step names. */
export function withoutStars({ steps, result }: Statement): Statement {
  const columns = new StepColumns(steps);
  const named = new Set([...wordsInAll(result.columns.map(({ value }) => value)), ...result.orderBy]);
  const spelled = (select: Select): Select => {
    if (!keepsAll(select)) return select;
    const kept = columns.keptBy(select).filter((name) => named.has(name));
    return { ...select, keep: kept.length ? own(kept.join(', ')) : undefined };
  };
  const spelledQuery = (query: Query): Query => {
    if (query.kind === 'union') return { ...query, parts: query.parts.map(spelled) };
    return query.kind === 'values' || query.kind === 'pivot' ? query : spelled(query);
  };
  const spelledSteps = steps.toReversed().map((step) => {
    const query = spelledQuery(step.query);
    for (const word of wordsOf(query)) named.add(word);
    return { ...step, query };
  });
  return { steps: spelledSteps.reverse(), result };
}
