import type { ImportAnswer } from '../../contract/parts/answers';
import type { ImportQuery, OverwriteQuery } from '../../contract/parts/queries';
import type { Stage } from '../../files/staging/stage';
import { invalid, notFound } from '../../model/fault';
import { type ImportReport, importSettingsSchema } from '../../model/import';
import { newGuid } from '../../model/text';
import type { Call, CallById, Host } from '../http/call';
import type { CallTo, Handlers } from '../http/handler';
import { type Reply, json, noContent } from '../http/respond';

/** The import that has been read and waits for the user to confirm it. A new one takes its place. */
const waiting = new WeakMap<Host, { id: string; stage: Stage }>();

async function commit(call: Call<OverwriteQuery>, stage: Stage, rehearse: boolean) {
  await call.load(stage.overlap());
  return stage.commit({ rehearse, overwrite: call.flag('overwrite') });
}

/** Commits at once with `apply=true`; else the stage waits under an id. */
export async function applyOrHold(call: Call<ImportQuery>, stage: Stage): Promise<ImportAnswer> {
  if (call.flag('apply')) return call.write(() => commit(call, stage, false));
  const report = await commit(call, stage, true);
  call.request.signal.throwIfAborted();
  const id = newGuid();
  waiting.set(call.host, { id, stage });
  return { Id: id, ...report };
}

async function plan(call: CallTo<'POST Designer/Imports'>): Promise<Reply<ImportAnswer>> {
  const { files } = call.extras;
  if (!files)
    throw invalid('An import takes files, which HTTP does not carry here.', 'Use the page or the command line.');
  const settings = call.bodyText ? call.bodyAs(importSettingsSchema) : {};
  const { readFiles } = await import('../../files/import/read-files');
  const stage = await readFiles(call.host.workspace, call.namespace.id, files, settings, call.job());
  if (stage.tables.some(({ IsSample }) => IsSample)) return json(await commit(call, stage, true));
  return json(await applyOrHold(call, stage));
}

async function apply(call: CallById<OverwriteQuery>): Promise<Reply<ImportReport>> {
  const entry = waiting.get(call.host);
  if (entry?.id !== call.path.id) throw notFound('waiting import', call.path.id);
  return json(await commit(call, entry.stage, false));
}

function release({ host, path: { id } }: CallById): Reply<null> {
  if (waiting.get(host)?.id === id) waiting.delete(host);
  return noContent();
}

async function exportWorkspace(call: Call): Promise<Response> {
  const { workspaceFile } = await import('../../files/workspace/write');
  const namespaces = call.host.workspace.listScopes();
  await call.load(namespaces.flatMap(({ streams }) => streams.sorted()));
  return new Response(workspaceFile(namespaces), { headers: { 'Content-Type': 'application/zip' } });
}

export const importRoutes = {
  'POST Designer/Imports': { readOnly: plan },
  'POST Designer/Imports/:id': apply,
  'DELETE Designer/Imports/:id': release,
  'GET /Designer/Workspace': exportWorkspace,
} satisfies Partial<Handlers>;
