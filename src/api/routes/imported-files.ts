// Routes that give a definition back with more of the imported data in it. The page applies the answer as one edit.
import type { ViewBody } from '../../contract/parts/bodies';
import { readDefinition } from '../../engine/definition/definition';
import { resolve } from '../../engine/resolve/resolve';
import type { CallWithBody } from '../http/call';
import type { CallTo, Handlers, ReplyTo } from '../http/handler';
import { json } from '../http/respond';

const viewOf = (call: CallWithBody<ViewBody>) => readDefinition(call.json());

async function list(call: CallTo<'POST Designer/Files'>): Promise<ReplyTo<'POST Designer/Files'>> {
  // The page asks this of every view. Without imported tables, as on a first visit, no more code is loaded for it.
  const hasTables = [...call.namespace.types.values()].some(({ definition }) => definition.Id.startsWith('Table.'));
  if (!hasTables) return json([]);
  const { listFiles } = await import('../../files/views/join');
  return json(listFiles(call.viewer, viewOf(call)));
}

async function join(call: CallTo<'POST Designer/Files/Join'>): Promise<ReplyTo<'POST Designer/Files/Join'>> {
  const { streamsOfFile, withFileJoined } = await import('../../files/views/join');
  const source = call.required('source');
  await call.load(streamsOfFile(call.namespace, source));
  return json(withFileJoined(call.viewer, viewOf(call), source));
}

async function findPattern(call: CallTo<'POST Designer/TagPattern'>): Promise<ReplyTo<'POST Designer/TagPattern'>> {
  const { findGroupableSet } = await import('../../files/views/tag-groups');
  return json(findGroupableSet(resolve(call.viewer, viewOf(call)))?.pattern ?? null);
}

async function group(call: CallTo<'POST Designer/TagGroups'>): Promise<ReplyTo<'POST Designer/TagGroups'>> {
  const { groupTags } = await import('../../files/views/tag-groups');
  return json(groupTags(call.viewer, viewOf(call)));
}

export const importedFileRoutes = {
  'POST Designer/Files': { readOnly: list },
  'POST Designer/Files/Join': { readOnly: join },
  'POST Designer/TagPattern': { readOnly: findPattern },
  'POST Designer/TagGroups': group,
} satisfies Partial<Handlers>;
