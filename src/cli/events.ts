import { notesOf } from '../contract/notes';
import { Fault, invalid } from '../model/fault';
import type { TableReading } from '../model/import';
import { counted, quoted } from '../model/text';
import { Engine } from './engine';
import type { ImportFlags } from './import-flags';
import { checkWritable, writeWhole } from './output';
import { readView } from './run';
import { say, showProgress } from './terminal';

interface EventsOptions extends ImportFlags {
  namespace?: string;
  /** The path of a definition. */
  view?: string;
  out: string;
}

function enterNamespace(engine: Engine, id: string): void {
  if (!engine.workspace.hasNamespace(id)) {
    const ids = engine.workspace.listNamespaces().map((namespace) => quoted(namespace.id));
    throw invalid(`The files have no namespace ${quoted(id)}.`, `They have: ${ids.join(', ') || 'none'}.`);
  }
  engine.namespaceId = id;
}

async function askEvents({ client, path }: Engine, allNamespaces: boolean): Promise<Response> {
  try {
    const input = { path, query: { allNamespaces }, body: {} };
    return await client.askDownload('POST Designer/Events', input, { progress: showProgress });
  } catch (error) {
    const isSharedId = error instanceof Fault && 'StreamId' in error.parameters;
    throw isSharedId ? invalid(error.message, 'Pick one with --namespace.') : error;
  }
}

/** The `sql` command reads the same files in its view's zone, and with other times its query gives other numbers. */
function warnOfUtc(tables: readonly TableReading[]): void {
  const names = tables.filter(({ Summary }) => Summary?.IsTakenAsUtc).map(({ Name }) => Name);
  if (!names.length) return;
  const files = names.length > 1 ? `${names[0]} and ${counted(names.length - 1, 'other table')}` : names[0];
  say(`warning: The times of ${files} name no zone, and are taken as UTC. Give --view or --time-zone for another.`);
}

export async function events(
  paths: string[],
  { namespace, view: viewPath, out, ...flags }: EventsOptions,
): Promise<void> {
  await checkWritable(out);
  const view = viewPath === undefined ? undefined : await readView(viewPath);
  const engine = new Engine();
  const tables = await engine.load(paths, flags, view);
  if (!view) warnOfUtc(tables);
  if (namespace !== undefined) enterNamespace(engine, namespace);
  const { body, headers } = await askEvents(engine, namespace === undefined);
  for (const note of notesOf(headers)) say(`note: ${note}`);
  await writeWhole(out, body!);
  // The file may be standard output itself.
  say(`Wrote ${counted(Number(headers.get('Total-Count')), 'row')} to ${out}.`);
}
