import type { SqlDialect } from '../model/sql';
import { writeOut, writeWhole } from './output';
import { type ViewFlags, openView } from './run';
import { clearProgress } from './terminal';

interface SqlOptions extends ViewFlags {
  dialect: SqlDialect;
  table: string;
  out?: string;
}

export async function sql(viewPath: string, paths: string[], options: SqlOptions): Promise<void> {
  const { dialect, table, out } = options;
  const { engine, definition, range } = await openView(viewPath, paths, options);
  const { Sql } = await engine.client.ask('POST Designer/Sql', {
    path: engine.path,
    query: { ...range, dialect, table },
    body: definition,
  });
  clearProgress();
  const chunks = [new TextEncoder().encode(`${Sql.trimEnd()}\n`)];
  if (out) await writeWhole(out, chunks);
  else await writeOut(chunks);
}
