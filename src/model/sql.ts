import { invalid } from './fault';
import { quoted } from './text';

/** The engines that a view can be printed for. */
export const SQL_DIALECTS = ['duckdb', 'spark'] as const;
export type SqlDialect = (typeof SQL_DIALECTS)[number];

/** The table of events that a printed query reads, unless another is named. */
export const DEFAULT_TABLE = 'events';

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
