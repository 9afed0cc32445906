import type { ViewBody } from '../../contract/parts/bodies';
import type { CacheQuery } from '../../contract/parts/queries';
import { resolvePreview, resolveSaved } from '../../engine/resolve/cache';
import { readDefinition } from '../../engine/definition/definition';
import type { Resolution } from '../../engine/resolve/resolve';
import { idFromPathAndBody } from '../../engine/store/ids';
import { putView, removeView } from '../../engine/store/view-writes';
import { isObject, member } from '../../model/json';
import { newGuid } from '../../model/text';
import type { SavedView } from '../../model/view';
import type { Call, CallById, CallWithBody } from '../http/call';
import type { Handlers } from '../http/handler';
import { listDefinitions } from '../http/lists';
import { type Reply, createdOrFound, json, noContent, redirectTo } from '../http/respond';

function sentView(call: CallWithBody<ViewBody>, pathId?: string): SavedView {
  const body = call.json();
  const id = isObject(body) ? member(body, 'Id') : undefined;
  const view = readDefinition(isObject(body) ? { ...body, Id: id ?? pathId ?? newGuid() } : body) as SavedView;
  idFromPathAndBody(pathId ?? view.Id, view.Id);
  return view;
}

function create(call: CallWithBody<ViewBody>, pathId?: string): Reply<SavedView | null> {
  const { namespace } = call;
  const view = sentView(call, pathId);
  const outcome = putView(namespace, view, false);
  if (outcome === 'created' || pathId) return createdOrFound(call, outcome, namespace.views.get(view.Id));
  const collection = call.url.origin + call.url.pathname.replace(/\/?$/, '/');
  return redirectTo(collection + encodeURIComponent(view.Id));
}

function put(call: CallById<unknown, ViewBody>): Reply<SavedView | null> {
  const { namespace } = call;
  const { id } = call.path;
  const outcome = putView(namespace, sentView(call, id), true);
  return outcome === 'created' ? json(namespace.views.get(id), 201) : noContent();
}

function remove({ namespace, path: { id } }: CallById): Reply<null> {
  removeView(namespace, id);
  return noContent();
}

export const previewOf = (call: CallWithBody<ViewBody>): Resolution =>
  resolvePreview(call.viewer, readDefinition(call.json()));

const cacheOf = (call: Call<CacheQuery>) => call.choice('cache', ['Preserve', 'Refresh'], [1, 2]);

/** The resolution of the view that the path names. A later page always keeps the resolution of the first page. */
export function savedOf(call: CallById<CacheQuery>, defaultCache: CacheQuery['cache']): Resolution {
  const refresh = (cacheOf(call) ?? defaultCache) === 'Refresh' && !call.text('continuationToken');
  return resolveSaved(call.viewer, call.namespace.views.get(call.path.id), refresh);
}

type ResolutionHandler<Query, Path, Output> = (call: Call<Query, Path>, resolution: Resolution) => Output;

/** Makes the handler for the saved view that the path names. */
export function ofSavedView<Query, Path, Output>(
  handle: ResolutionHandler<Query, Path, Output>,
  defaultCache: CacheQuery['cache'] = 'Preserve',
) {
  return (call: Call<Query & CacheQuery, Path & { id: string }>) => handle(call, savedOf(call, defaultCache));
}

/** Makes the handler for a definition in the body. */
export function ofPreview<Query, Path, Output>(handle: ResolutionHandler<Query, Path, Output>) {
  const readOnly = (call: Call<Query & CacheQuery, Path, ViewBody>) => {
    // A preview has no cache, but a wrong value is refused all the same.
    cacheOf(call);
    return handle(call, previewOf(call));
  };
  return { readOnly };
}

export const viewRoutes = {
  'GET DataViews': (call) => listDefinitions(call, call.namespace.views.sorted()),
  'POST DataViews': (call) => create(call),
  'GET DataViews/:id': ({ namespace, path: { id } }) => json(namespace.views.get(id)),
  'POST DataViews/:id': (call) => create(call, call.path.id),
  'PUT DataViews/:id': put,
  'DELETE DataViews/:id': remove,
} satisfies Partial<Handlers>;
