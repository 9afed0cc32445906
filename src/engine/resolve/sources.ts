import type { Query } from '../../model/view';
import type { Fields } from '../search/catalog';
import type { Search } from '../search/parse';
import { streamCatalog } from '../search/streams';
import type { Namespace } from '../store/workspace';
import { type Item, streamItem } from './item';

/** Who asks for a view to be resolved, and where. */
export interface Viewer {
  tenantId: string;
  namespace: Namespace;
}

/** Where a query's items come from. */
export interface Origin {
  tenantId: string;
  community?: { id: string; name: string };
}

/** What a query searches. */
export interface Source {
  origin: Origin;
  catalog: Fields;
  find(search: Search): Item[];
}

export function sourceOf({ tenantId, namespace }: Viewer, query: Omit<Query, 'Id'>): Source {
  const searched = query.SourceKind === 'Namespace' ? namespace.workspace.namespace(query.SourceId ?? '') : namespace;
  const none = query.Kind === 'Asset' || query.SourceKind === 'Community';
  const catalog = streamCatalog(none ? [] : searched.streams.sorted());
  return { origin: { tenantId }, catalog, find: (search) => catalog.find(search).map(streamItem) };
}
