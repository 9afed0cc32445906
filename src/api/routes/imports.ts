import type { Stage } from '../../files/import/stage';
import { invalid, notFound } from '../../model/fault';
import type { ImportPlan } from '../../model/import';
import { newGuid } from '../../model/text';
import type { Call, Host, Route } from '../call';
import { json, noContent } from '../respond';

/** The import that has been read and waits for the user's word. A new one takes its place. */
const waiting = new WeakMap<Host, { id: string; stage: Stage }>();

async function commit(call: Call, stage: Stage, rehearse: boolean) {
  await call.load(Array.from(stage.overlap(), ({ series }) => series));
  return stage.commit(rehearse);
}

async function plan(call: Call): Promise<Response> {
  const { files } = call.extras;
  if (!files)
    throw invalid('An import takes files, which HTTP does not carry here.', 'Use the page or the command line.');
  const { readFiles } = await import('../../files/import/read-files');
  const stage = await readFiles(call.host.workspace, call.namespace.id, files, call.job());
  if (call.flag('apply')) return json(await commit(call, stage, false));
  const planned: ImportPlan = { Id: newGuid(), ...(await commit(call, stage, true)) };
  waiting.set(call.host, { id: planned.Id, stage });
  return json(planned);
}

function take({ host, id }: Call): Stage {
  const entry = waiting.get(host);
  if (entry?.id !== id) throw notFound('waiting import', id);
  waiting.delete(host);
  return entry.stage;
}

export const importRoutes: Route[] = [
  ['POST', 'Designer/Imports', plan],
  ['POST', 'Designer/Imports/:id', async (call) => json(await commit(call, take(call), false))],
  [
    'DELETE',
    'Designer/Imports/:id',
    (call) => {
      take(call);
      return noContent();
    },
  ],
];
