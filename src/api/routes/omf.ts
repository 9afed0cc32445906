import type { OmfBody } from '../../contract/parts/bodies';
import { applyOmf } from '../../engine/omf/apply';
import { storeId } from '../../engine/omf/schema';
import type { Stream } from '../../engine/store/records';
import { invalid } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { newGuid, quoted } from '../../model/text';
import type { Call, CallWithBody } from '../http/call';
import type { CallTo, Handlers, ReplyTo } from '../http/handler';
import { json } from '../http/respond';

function header<Value extends string>(call: Call, name: string, values: readonly Value[], fallback?: Value): Value {
  const text = call.header(name)?.toLowerCase() ?? fallback;
  const value = values.find((candidate) => candidate === text);
  if (value) return value;
  const reason =
    text === undefined ? `The header ${name} is missing.` : `The header ${name} cannot be ${quoted(text)}.`;
  throw invalid(reason, `Use one of: ${values.join(', ')}.`);
}

function streamsNamedIn({ namespace }: Call, message: unknown): Stream[] {
  const entries = isList(message) ? message.filter(isObject) : [];
  const ids = entries.map((entry) => member(entry, 'containerid')).filter((id) => typeof id === 'string');
  return ids.flatMap((id) => namespace.streams.find(storeId(id)) ?? []);
}

async function apply(call: CallWithBody<OmfBody>) {
  const type = header(call, 'messagetype', ['type', 'container', 'data']);
  const action = header(call, 'action', ['create', 'update', 'delete'], 'create');
  const message = call.json(type === 'data');
  await call.load(streamsNamedIn(call, message));
  return applyOmf(call.namespace, type, message, action);
}

async function ingest(call: CallTo<'POST omf'>): Promise<ReplyTo<'POST omf'>> {
  header(call, 'omfversion', ['1.0', '1.1', '1.2']);
  header(call, 'messageformat', ['json']);
  await apply(call);
  return json({ 'Operation-Id': newGuid() }, 202);
}

export const omfRoutes = {
  'POST omf': ingest,
  'POST Designer/Omf': async (call) => json(await apply(call)),
} satisfies Partial<Handlers>;
