import { putCommunity } from '../../engine/store/communities';
import { agreedId } from '../../engine/store/ids';
import { communitySchema } from '../../model/asset';
import { readAs } from '../../model/lenient';
import { distinct, sortedBy } from '../../model/text';
import type { Call, Route } from '../http/call';
import { listDefinitions } from '../http/lists';
import { json, noContent } from '../http/respond';

const communities = ({ host }: Call) => host.workspace.tenant.communities;

function put(call: Call): Response {
  const community = readAs(communitySchema, call.json());
  const outcome = putCommunity(call.host.workspace.tenant, { ...community, Id: agreedId(call.id, community.Id) });
  return json(communities(call).get(call.id), outcome === 'created' ? 201 : 200);
}

function remove(call: Call): Response {
  communities(call).get(call.id);
  communities(call).set(call.id, undefined);
  return noContent();
}

/** The roles that access lists name. */
function roles({ host }: Call): Response {
  const names = new Set<string>();
  for (const { streams, assets } of host.workspace.listNamespaces()) {
    for (const { access } of [...streams.values(), ...assets.values()]) {
      for (const { Trustee } of access?.RoleTrusteeAccessControlEntries ?? []) names.add(Trustee.ObjectId);
    }
  }
  return json(sortedBy(distinct(names), (name) => name));
}

export const sharingRoutes: Route[] = [
  ['GET', '/Communities', (call) => listDefinitions(call, communities(call).sorted())],
  ['GET', '/Communities/:id', (call) => json(communities(call).get(call.id))],
  ['PUT', '/Communities/:id', put],
  ['DELETE', '/Communities/:id', remove],
  ['GET', '/Designer/Roles', roles],
];
