// The first step of every query, and the only one that names the user's table.
import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { type Expression, joined, quotedName, sql } from '../query/expression';
import type { Steps } from '../query/query';

const PART = /"((?:[^"]|"")+)"|`((?:[^`]|``)+)`|([^."`][^.]*)/y;

/** A name such as `plant.events`. A part that has a dot of its own stands in double quotes or backticks. */
export function tableNameParts(table: string): string[] {
  const parts: string[] = [];
  for (let position = 0; position <= table.length; position = PART.lastIndex + 1) {
    PART.lastIndex = position;
    const match = PART.exec(table);
    if (!match || (table[PART.lastIndex] ?? '.') !== '.' || table.includes('\0')) {
      const resolution = 'Write it as events or plant.events. Put a part that has a dot in double quotes.';
      throw invalid(`${quoted(table)} is no name of a table, from position ${position + 1} on.`, resolution);
    }
    const [, inQuotes, inBackticks, plain] = match;
    parts.push(inQuotes?.replaceAll('""', '"') ?? inBackticks?.replaceAll('``', '`') ?? plain!);
  }
  return parts;
}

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
