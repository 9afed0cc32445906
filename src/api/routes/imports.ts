import type { Stage } from '../../files/staging/stage';
import { invalid, notFound } from '../../model/fault';
import { type ImportPlan, importSettingsSchema } from '../../model/import';
import { readAs } from '../../model/lenient';
import { newGuid } from '../../model/text';
import type { Call, Host, Route } from '../http/call';
import { json, noContent } from '../http/respond';

/** The import that has been read and waits for the user's word. A new one takes its place. */
const waiting = new WeakMap<Host, { id: string; stage: Stage }>();

async function commit(call: Call, stage: Stage, rehearse: boolean) {
  await call.load(stage.overlap());
  return stage.commit({ rehearse, overwrite: call.flag('overwrite') });
}

/** Commits at once with `apply=true`; else the stage waits under an id. */
export async function offer(call: Call, stage: Stage): Promise<Response> {
  if (call.flag('apply')) return json(await call.write(() => commit(call, stage, false)));
  const planned: ImportPlan = { Id: newGuid(), ...(await commit(call, stage, true)) };
  call.request.signal.throwIfAborted();
  waiting.set(call.host, { id: planned.Id, stage });
  return json(planned);
}

async function plan(call: Call): Promise<Response> {
  const { files } = call.extras;
  if (!files)
    throw invalid('An import takes files, which HTTP does not carry here.', 'Use the page or the command line.');
  const settings = readAs(importSettingsSchema, call.body ? call.json() : {});
  const { readFiles } = await import('../../files/import/read-files');
  return offer(call, await readFiles(call.host.workspace, call.namespace.id, files, settings, call.job()));
}

async function apply(call: Call): Promise<Response> {
  const entry = waiting.get(call.host);
  if (entry?.id !== call.id) throw notFound('waiting import', call.id);
  return json(await commit(call, entry.stage, false));
}

function release({ host, id }: Call): Response {
  if (waiting.get(host)?.id === id) waiting.delete(host);
  return noContent();
}

async function exportWorkspace(call: Call): Promise<Response> {
  const { workspaceFile } = await import('../../files/workspace/write');
  const namespaces = call.host.workspace.listScopes();
  await call.load(namespaces.flatMap(({ streams }) => streams.sorted()));
  return new Response(workspaceFile(namespaces), { headers: { 'Content-Type': 'application/zip' } });
}

export const importRoutes: Route[] = [
  ['ASK', 'Designer/Imports', plan],
  ['POST', 'Designer/Imports/:id', apply],
  ['DELETE', 'Designer/Imports/:id', release],
  ['GET', '/Designer/Workspace', exportWorkspace],
];
