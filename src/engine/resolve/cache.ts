import type { DataView, SavedView } from '../../model/view';
import { Memo } from '../store/memo';
import { type Resolution, resolve } from './resolve';
import { type Viewer, communityOf } from './query-sources';

// A change to a view makes a new record, so its resolutions go with the old one.
const saved = new WeakMap<SavedView, Map<string, Resolution>>();
const usedCommunities = new WeakMap<SavedView, unknown[]>();
const previews = new Memo<object, Resolution>(4);

/** A saved view's resolution, which stays as it is until a refresh. */
export function resolveSaved(viewer: Viewer, view: SavedView, refresh: boolean): Resolution {
  const byViewer = saved.get(view) ?? new Map<string, Resolution>();
  saved.set(view, byViewer);
  // A change to a community that the view uses drops its resolutions too.
  const communities = view.Queries.map((query) => communityOf(viewer.namespace.workspace, query));
  if (usedCommunities.get(view)?.some((community, i) => community !== communities[i])) byViewer.clear();
  usedCommunities.set(view, communities);
  const key = JSON.stringify([viewer.tenantId, viewer.role]);
  if (refresh || !byViewer.has(key)) byViewer.set(key, resolve(viewer, view));
  return byViewer.get(key)!;
}

/** An unsaved definition's resolution against the store as it is now. */
export function resolvePreview(viewer: Viewer, view: DataView): Resolution {
  const { namespace, ...who } = viewer;
  return previews.get(namespace.workspace.catalog, [who, namespace.id, view], () => resolve(viewer, view));
}
