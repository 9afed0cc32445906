import type { AccessList, Community } from '../../model/asset';
import { fold, sameText, sortedBy } from '../../model/text';
import type { Query } from '../../model/view';
import { assetItem } from '../assets/resolve-asset';
import { assetCatalog } from '../search/asset-catalog';
import type { CatalogFields } from '../search/catalog';
import type { Search } from '../search/parse';
import { streamCatalog } from '../search/stream-catalog';
import type { Stream } from '../store/records';
import type { Namespace, Workspace } from '../store/workspace';
import { type Item, streamItem } from '../items/item';
import { Memo } from '../store/memo';

/** Who asks for a view to be resolved, and where. Without a role, everything is seen. */
export interface Viewer {
  tenantId: string;
  namespace: Namespace;
  role?: string;
}

/** Where a query's items come from. */
export interface ItemOrigin {
  tenantId: string;
  community?: { id: string; name: string };
}

/** What a query searches. */
export interface QuerySource {
  origin: ItemOrigin;
  catalog: CatalogFields;
  find(search: Search): Item[];
}

/** The bit of `AccessRights` that stands for reading. */
const READ_RIGHT = 1;

function mayRead(role: string | undefined, { access }: { access?: AccessList }): boolean {
  if (role === undefined || !access?.RoleTrusteeAccessControlEntries.length) return true;
  const entries = access.RoleTrusteeAccessControlEntries.filter(
    ({ Trustee, AccessRights }) => AccessRights & READ_RIGHT && sameText(Trustee.ObjectId, role),
  );
  return entries.length > 0 && entries.every(({ AccessType }) => AccessType === 'Allowed');
}

function sharedStreams(workspace: Workspace, community: Community | undefined): Stream[] {
  const shared = community?.Paused ? [] : (community?.Streams ?? []);
  const streams = new Set(
    shared.flatMap(({ NamespaceId, StreamId }) => workspace.namespace(NamespaceId).streams.find(StreamId) ?? []),
  );
  // The sort is stable, so streams with the same id stay in the order of their namespaces.
  const byNamespace = sortedBy(streams, ({ namespaceId }) => namespaceId);
  return sortedBy(byNamespace, ({ definition }) => definition.Id);
}

const streamLists = new Memo<object, readonly Stream[]>(8);
const assetLists = new Memo<object, readonly Item[]>(8);

export const assetItems = (namespace: Namespace, role?: string): readonly Item[] =>
  assetLists.get(namespace.workspace.catalog, [fold(namespace.id), role], () =>
    namespace.assets
      .sorted()
      .filter((asset) => mayRead(role, asset))
      .map(({ definition }) => assetItem(namespace, definition, (stream) => mayRead(role, stream))),
  );

export const communityOf = (
  workspace: Workspace,
  { SourceKind, SourceId }: Omit<Query, 'Id'>,
): Community | undefined =>
  SourceKind === 'Community' ? workspace.tenant.communities.find(SourceId ?? '') : undefined;

export function sourceOf({ tenantId, namespace, role }: Viewer, query: Omit<Query, 'Id'>): QuerySource {
  const { workspace } = namespace;
  const searched = query.SourceKind === 'Namespace' ? workspace.namespace(query.SourceId ?? '') : namespace;
  const isShared = query.SourceKind === 'Community';
  const community = communityOf(workspace, query);
  const origin = { tenantId, community: community && { id: community.Id, name: community.Alias || community.Name } };
  if (query.Kind === 'Asset') {
    const catalog = assetCatalog(isShared ? [] : assetItems(searched, role));
    return { origin, catalog, find: (search) => catalog.find(search) };
  }
  const sourceId = isShared ? (query.SourceId ?? '') : searched.id;
  const streams = streamLists.get(workspace.catalog, [isShared, fold(sourceId), role], () => {
    const all = isShared ? sharedStreams(workspace, community) : searched.streams.sorted();
    return role === undefined ? all : all.filter((stream) => mayRead(role, stream));
  });
  const catalog = streamCatalog(streams);
  return { origin, catalog, find: (search) => catalog.find(search).map(streamItem) };
}
