import { resolvePreview, resolveSaved } from '../../engine/resolve/cache';
import { readDefinition } from '../../engine/definition/definition';
import type { Resolution } from '../../engine/resolve/resolve';
import { agreedId } from '../../engine/store/ids';
import { putView, removeView } from '../../engine/store/views';
import { isObject, member } from '../../model/json';
import { newGuid } from '../../model/text';
import type { SavedView } from '../../model/view';
import type { Call, Route } from '../http/call';
import { listDefinitions } from '../http/lists';
import { createdOrFound, json, noContent } from '../http/respond';

function sentView(call: Call, pathId?: string): SavedView {
  const body = call.json();
  const id = isObject(body) ? member(body, 'Id') : undefined;
  const view = readDefinition(isObject(body) ? { ...body, Id: id ?? pathId ?? newGuid() } : body) as SavedView;
  agreedId(pathId ?? view.Id, view.Id);
  return view;
}

function create(call: Call, pathId?: string): Response {
  const { namespace } = call;
  const view = sentView(call, pathId);
  const outcome = putView(namespace, view, false);
  if (outcome === 'created' || pathId) return createdOrFound(call, outcome, namespace.views.get(view.Id));
  const Location = `${call.url.origin}${call.url.pathname.replace(/\/?$/, '/')}${encodeURIComponent(view.Id)}`;
  return new Response(null, { status: 302, headers: { Location } });
}

function put(call: Call): Response {
  const { namespace, id } = call;
  return putView(namespace, sentView(call, id), true) === 'created' ? json(namespace.views.get(id), 201) : noContent();
}

function remove({ namespace, id }: Call): Response {
  removeView(namespace, id);
  return noContent();
}

export const previewOf = (call: Call): Resolution => resolvePreview(call.viewer, readDefinition(call.json()));

const cacheOf = (call: Call) => call.choice('cache', ['Preserve', 'Refresh'], [1, 2]);

/** The resolution of the view that the path names. Later pages always keep that of their first. */
export function savedOf(call: Call, defaultCache: 'Preserve' | 'Refresh'): Resolution {
  const refresh = (cacheOf(call) ?? defaultCache) === 'Refresh' && !call.text('continuationToken');
  return resolveSaved(call.viewer, call.namespace.views.get(call.id), refresh);
}

/** A route of a saved view, and the same route for a definition in the body. */
export function savedAndPreview(
  path: string,
  handle: (call: Call, resolution: Resolution) => Response | Promise<Response>,
  defaultCache: 'Preserve' | 'Refresh' = 'Preserve',
): Route[] {
  const saved = (call: Call) => handle(call, savedOf(call, defaultCache));
  const preview = (call: Call) => {
    // A preview has no cache, but a wrong value is refused all the same.
    cacheOf(call);
    return handle(call, previewOf(call));
  };
  return [
    ['GET', `DataViews/:id/${path}`, saved],
    ['ASK', `Preview/DataViews/${path}`, preview],
  ];
}

export const viewRoutes: Route[] = [
  ['GET', 'DataViews', (call) => listDefinitions(call, call.namespace.views.sorted())],
  ['POST', 'DataViews', (call) => create(call)],
  ['GET', 'DataViews/:id', ({ namespace, id }) => json(namespace.views.get(id))],
  ['POST', 'DataViews/:id', (call) => create(call, call.id)],
  ['PUT', 'DataViews/:id', put],
  ['DELETE', 'DataViews/:id', remove],
];
