import type { NamespaceAnswer } from '../../contract/parts/answers';
import { checkId } from '../../engine/store/ids';
import type { Namespace } from '../../engine/store/workspace';
import { notFound } from '../../model/fault';
import type { Call } from '../http/call';
import type { Handlers } from '../http/handler';
import { type Reply, json, noContent } from '../http/respond';

const describe = ({ id }: Namespace): NamespaceAnswer => ({ Id: id, Name: id, Description: id });

function existing({ host, namespace }: Call): Namespace {
  if (!host.workspace.hasNamespace(namespace.id)) throw notFound('namespace', namespace.id);
  return namespace;
}

function create({ host, namespace }: Call): Reply<NamespaceAnswer> {
  checkId(namespace.id, 100);
  host.workspace.ensureNamespace(namespace);
  return json(describe(namespace));
}

function remove(call: Call): Reply<null> {
  call.host.workspace.removeNamespace(existing(call));
  return noContent();
}

export const namespaceRoutes = {
  'GET /Namespaces': ({ host }) => json(host.workspace.listNamespaces().map(describe)),
  'GET /Namespaces/:namespace': (call) => json(describe(existing(call))),
  'PUT Designer/Namespace': create,
  'DELETE Designer/Namespace': remove,
} satisfies Partial<Handlers>;
