// The first step of every query, and the only one that names the user's table.
import { type Expression, joined, quotedName, sql } from '../query/expression';
import type { Steps } from '../query/query';

export function addSource(steps: Steps, nameParts: readonly string[]): Expression {
  const comment =
    'The events, one row for each stream, property and time. For a table with other names, change only this step.';
  const from = joined(nameParts.map(quotedName), '.');
  return steps.add(
    'source',
    comment,
    { keep: sql`stream, property, time, number, text, quality`, from },
    { isLarge: true },
  );
}
