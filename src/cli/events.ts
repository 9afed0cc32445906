import { notesOf } from '../contract/notes';
import { Fault, invalid } from '../model/fault';
import { counted, quoted } from '../model/text';
import { Engine } from './engine';
import type { ImportFlags } from './import-flags';
import { checkWritable, writeWhole } from './output';
import { say, showProgress } from './terminal';

interface EventsOptions extends ImportFlags {
  namespace?: string;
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

export async function events(paths: string[], { namespace, out, ...flags }: EventsOptions): Promise<void> {
  await checkWritable(out);
  const engine = new Engine();
  await engine.load(paths, flags);
  if (namespace !== undefined) enterNamespace(engine, namespace);
  const { body, headers } = await askEvents(engine, namespace === undefined);
  for (const note of notesOf(headers)) say(`note: ${note}`);
  await writeWhole(out, body!);
  // The file may be standard output itself.
  say(`Wrote ${counted(Number(headers.get('Total-Count')), 'row')} to ${out}.`);
}
