import { applyOmf } from '../../engine/omf/apply';
import { storeId } from '../../engine/omf/schema';
import { invalid } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { newGuid, quoted } from '../../model/text';
import type { Call, Route } from '../http/call';
import { json } from '../http/respond';

function header<Value extends string>(call: Call, name: string, values: readonly Value[], fallback?: Value): Value {
  const text = call.header(name)?.toLowerCase() ?? fallback;
  const value = values.find((candidate) => candidate === text);
  if (value) return value;
  const reason =
    text === undefined ? `The header ${name} is missing.` : `The header ${name} cannot be ${quoted(text)}.`;
  throw invalid(reason, `Use one of: ${values.join(', ')}.`);
}

async function apply(call: Call) {
  const type = header(call, 'messagetype', ['type', 'container', 'data']);
  const action = header(call, 'action', ['create', 'update', 'delete'], 'create');
  const message = call.json(type === 'data');
  const ids = (isList(message) ? message : []).map((entry) => isObject(entry) && member(entry, 'containerid'));
  await call.load(ids.flatMap((id) => (typeof id === 'string' && call.namespace.streams.find(storeId(id))) || []));
  return applyOmf(call.namespace, type, message, action);
}

export const omfRoutes: Route[] = [
  [
    'POST',
    'omf',
    async (call) => {
      header(call, 'omfversion', ['1.0', '1.1', '1.2']);
      header(call, 'messageformat', ['json']);
      await apply(call);
      return json({ 'Operation-Id': newGuid() }, 202);
    },
  ],
  // The same without the limit on size, and answering with what each entry did.
  ['POST', 'Designer/Omf', async (call) => json(await apply(call))],
];
