import type { CommunityBody } from '../../contract/parts/bodies';
import { putCommunity } from '../../engine/store/communities';
import { idFromPathAndBody } from '../../engine/store/ids';
import { type Community, communitySchema } from '../../model/asset';
import { distinct, sortedBy } from '../../model/text';
import type { Call, CallById } from '../http/call';
import type { Handlers } from '../http/handler';
import { listDefinitions } from '../http/lists';
import { type Reply, json, noContent } from '../http/respond';

const communities = ({ host }: Call) => host.workspace.tenant.communities;

function put(call: CallById<unknown, CommunityBody>): Reply<Community> {
  const community = call.bodyAs(communitySchema);
  const outcome = putCommunity(call.host.workspace.tenant, {
    ...community,
    Id: idFromPathAndBody(call.path.id, community.Id),
  });
  return json(communities(call).get(call.path.id), outcome === 'created' ? 201 : 200);
}

function remove(call: CallById): Reply<null> {
  communities(call).get(call.path.id);
  communities(call).set(call.path.id, undefined);
  return noContent();
}

/** The roles that access lists name. */
function roles({ host }: Call): Reply<string[]> {
  const names = new Set<string>();
  for (const { streams, assets } of host.workspace.listNamespaces()) {
    for (const { access } of [...streams.values(), ...assets.values()]) {
      for (const { Trustee } of access?.RoleTrusteeAccessControlEntries ?? []) names.add(Trustee.ObjectId);
    }
  }
  return json(sortedBy(distinct(names), (name) => name));
}

export const sharingRoutes = {
  'GET /Communities': (call) => listDefinitions(call, communities(call).sorted()),
  'GET /Communities/:id': (call) => json(communities(call).get(call.path.id)),
  'PUT /Communities/:id': put,
  'DELETE /Communities/:id': remove,
  'GET /Designer/Roles': roles,
} satisfies Partial<Handlers>;
