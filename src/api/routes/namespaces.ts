import { checkId } from '../../engine/store/ids';
import type { Namespace } from '../../engine/store/workspace';
import { notFound } from '../../model/fault';
import type { Call, Route } from '../http/call';
import { json, noContent } from '../http/respond';

const describe = ({ id }: Namespace) => ({ Id: id, Name: id, Description: id });

function existing({ host, namespace }: Call): Namespace {
  if (!host.workspace.hasNamespace(namespace.id)) throw notFound('namespace', namespace.id);
  return namespace;
}

export const namespaceRoutes: Route[] = [
  ['GET', '/Namespaces', ({ host }) => json(host.workspace.listNamespaces().map(describe))],
  ['GET', '/Namespaces/:namespace', (call) => json(describe(existing(call)))],
  [
    'PUT',
    'Designer/Namespace',
    ({ host, namespace }) => {
      checkId(namespace.id, 100);
      host.workspace.admit(namespace);
      return json(describe(namespace));
    },
  ],
  [
    'DELETE',
    'Designer/Namespace',
    (call) => {
      call.host.workspace.removeNamespace(existing(call));
      return noContent();
    },
  ],
];
