// The contract: every route with its parameters, body and answer. Handlers and callers are both checked against it.
import type { AccessRoutes } from './routes/access';
import type { AssetRoutes } from './routes/assets';
import type { DesignerRoutes } from './routes/designer';
import type { EventRoutes } from './routes/events';
import type { StreamRoutes } from './routes/streams';
import type { ViewRoutes } from './routes/views';
import type { WorkspaceRoutes } from './routes/workspace';

/**
 * Each key is a method and a path, with a summary as its doc comment. `npm run docs` copies that and the
 * comments of its parameters to docs/routes.md. The path stands under the namespace, or
 * with a leading `/` under the tenant, and `:name` takes one segment. Each value may have:
 *
 * - `query`: the parameters of the query string. They are written without `?`, and a caller may leave any of them out.
 * - `required`: the names of those that a caller must give all the same.
 * - `body`: the JSON that is sent.
 * - `files`: `true` if the route takes files, which only a caller in the same process can hand over.
 * - `answer`: the JSON that comes back, or a `Download`. `null` also stands for an answer without a body.
 */
export interface Routes
  extends StreamRoutes, EventRoutes, AssetRoutes, AccessRoutes, ViewRoutes, DesignerRoutes, WorkspaceRoutes {}

export type Route = keyof Routes;

type Declared<R extends Route, Part extends string> = Routes[R] extends Record<Part, infer Type> ? Type : unknown;

export type QueryOf<R extends Route> = Declared<R, 'query'>;
export type BodyOf<R extends Route> = Declared<R, 'body'>;
export type AnswerOf<R extends Route> = Routes[R]['answer'];

type SegmentNames<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | SegmentNames<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

/** The names of a route's path parameters, with `namespace` if the route stands under one. */
export type PathNames<R extends Route> = SegmentNames<R> | (R extends `${string} /${string}` ? never : 'namespace');

export type PathOf<R extends Route> = Record<PathNames<R>, string>;

/** A route's method, and its whole path from the tenant on. */
export function splitRoute(route: string): { method: string; path: string } {
  const [method = '', path = ''] = route.split(' ');
  return { method, path: path.startsWith('/') ? path : `/Namespaces/:namespace/${path}` };
}
