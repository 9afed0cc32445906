import { Hono } from 'hono/tiny';
import { splitRoute } from '../contract/route';
import { Fault, invalid } from '../model/fault';
import { quoted } from '../model/text';
import { FIRST_HANDLERS } from './first-handlers';
import { readBody } from './http/body';
import { Call, type Extras, type Host } from './http/call';
import type { HandlerEntry, Handlers } from './http/handler';
import { type Reply, failure } from './http/respond';
import { refuseUnsupportedParameters } from './parameters';

export type Api = (request: Request, extras?: Extras) => Promise<Response>;

/** `never` fits every type, so every handler takes this call. */
type AnyCall = Call<never, never, never>;
type AnyEntry = HandlerEntry<AnyCall, Response | Reply<unknown>>;

/** The path from `api` on, as the site may stand under any sub-path. */
function segmentsOf(url: URL): string[] {
  const start = url.pathname.search(/\/api\/v1(-preview)?\/tenants\//i);
  return url.pathname.slice(Math.max(start, 0)).replace(/\/$/, '').split('/');
}

/** Routes are matched against this. Ids keep their case because they are read from the address itself. */
const routedPath = (request: Request) =>
  segmentsOf(new URL(request.url)).join('/').toLowerCase().replace('/api/v1-preview/', '/api/v1/');

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw invalid(`${quoted(segment)} in the path is not well encoded.`, 'Write a % as %25.');
  }
}

async function wrongMethod(request: Request): Promise<Response> {
  const { notOffered } = await import('./not-offered');
  const fault = notOffered(405, request.method, routedPath(request));
  return failure(fault ?? new Fault(405, `This route takes no ${request.method}.`, 'Use another method.'));
}

async function unknownRoute(request: Request): Promise<Response> {
  const { notOffered } = await import('./not-offered');
  const fault = notOffered(404, request.method, routedPath(request));
  const advice = 'Routes stand under api/v1/Tenants/{tenant}/Namespaces/{namespace}/.';
  return failure(fault ?? new Fault(404, `There is no route ${quoted(new URL(request.url).pathname)}.`, advice));
}

/** The values of a template's `:name` segments in an address. */
function pathParameters(template: string, url: URL): Record<string, string> {
  const values = segmentsOf(url);
  const parameters: Record<string, string> = {};
  for (const [i, segment] of template.split('/').entries()) {
    if (segment.startsWith(':')) parameters[segment.slice(1)] = decoded(values[i]!);
  }
  return parameters;
}

async function readCall(
  host: Host,
  route: string,
  template: string,
  request: Request,
  extras: Extras,
): Promise<AnyCall> {
  const url = new URL(request.url);
  const path = pathParameters(template, url);
  const body = await readBody(request, route === 'POST omf');
  const scope = { tenantId: path.tenant ?? '', namespaceId: path.namespace ?? '' };
  // The path has the names in the route's key, from which the contract takes the type that the handler expects.
  return new Call(host, request, url, scope, path as never, body, extras);
}

async function runHandler(entry: AnyEntry, method: string, call: AnyCall) {
  if ('readOnly' in entry) return entry.readOnly(call);
  return method === 'GET' ? entry(call) : call.write(() => entry(call));
}

const templateOf = (route: string) => `/api/v1/Tenants/:tenant${splitRoute(route).path}`;

function routerFor(host: Host, handlers: Partial<Handlers>) {
  const router = new Hono<{ Bindings: Extras }>({ getPath: routedPath });
  for (const [route, entry] of Object.entries<AnyEntry>(handlers)) {
    const { method } = splitRoute(route);
    const template = templateOf(route);
    router.on(method, template.toLowerCase(), async ({ req, env }) => {
      const call = await readCall(host, route, template, req.raw, env);
      refuseUnsupportedParameters(call, route);
      const result = await runHandler(entry, method, call);
      return 'answer' in result ? result.response : result;
    });
  }
  router.onError(failure);
  return router;
}

async function routerForAll(host: Host) {
  const { ALL_HANDLERS } = await import('./all-handlers');
  const router = routerFor(host, ALL_HANDLERS);
  const patterns = new Set(Object.keys(ALL_HANDLERS).map((route) => templateOf(route).toLowerCase()));
  for (const pattern of patterns) router.all(pattern, ({ req }) => wrongMethod(req.raw));
  router.notFound(({ req }) => unknownRoute(req.raw));
  return router;
}

/**
 * The routes, as a function from request to response. The same one answers in the browser and in Node. The routes that the
 * first table does not need are loaded when one is first asked for.
 */
export function createApi(host: Host): Api {
  const router = routerFor(host, FIRST_HANDLERS);
  let forAll: typeof router | undefined;
  router.all('*', async ({ req, env }) => {
    forAll ??= await routerForAll(host);
    return forAll.fetch(req.raw, env);
  });
  return async (request, extras = {}) => router.fetch(request, extras);
}
