import { Hono } from 'hono/tiny';
import { Fault, invalid } from '../model/fault';
import { quoted } from '../model/text';
import { readBody } from './http/body';
import { Call, type Extras, type Host, type Route } from './http/call';
import { refuseUnsupportedParameters } from './parameters';
import { failure } from './http/respond';
import { accessRoutes } from './routes/access';
import { assetViewRoutes } from './routes/asset-views';
import { assetRoutes } from './routes/assets';
import { bulkRoutes } from './routes/bulk';
import { designerRoutes } from './routes/designer';
import { draftRoutes } from './routes/drafts';
import { eventRoutes } from './routes/events';
import { importRoutes } from './routes/imports';
import { inspectRoutes } from './routes/inspect';
import { namespaceRoutes } from './routes/namespaces';
import { omfRoutes } from './routes/omf';
import { resolvedRoutes } from './routes/resolved';
import { resolvedAssetRoutes } from './routes/resolved-assets';
import { rowRoutes } from './routes/rows';
import { sharingRoutes } from './routes/sharing';
import { streamRoutes } from './routes/streams';
import { typeRoutes } from './routes/types';
import { unitRoutes } from './routes/units';
import { viewRoutes } from './routes/views';

export type Api = (request: Request, extras?: Extras) => Promise<Response>;

const ROUTES: readonly Route[] = [
  ...namespaceRoutes,
  ...typeRoutes,
  ...unitRoutes,
  ...streamRoutes,
  ...eventRoutes,
  ...inspectRoutes,
  ...omfRoutes,
  ...assetRoutes,
  ...resolvedAssetRoutes,
  ...assetViewRoutes,
  ...bulkRoutes,
  ...accessRoutes,
  ...sharingRoutes,
  ...viewRoutes,
  ...resolvedRoutes,
  ...rowRoutes,
  ...designerRoutes,
  ...draftRoutes,
  ...importRoutes,
];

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

/** The routes, as a function from request to response. The same one answers in the browser and in Node. */
export function createApi(host: Host): Api {
  const app = new Hono<{ Bindings: Extras }>({ getPath: routedPath });
  const patterns = new Set<string>();
  for (const [method, path, handle] of ROUTES) {
    const under = path.startsWith('/') ? path : `/namespaces/:namespace/${path}`;
    const pattern = `/api/v1/tenants/:tenant${under}`.toLowerCase();
    patterns.add(pattern);
    app.on(method === 'ASK' ? 'POST' : method, pattern, async ({ req: { raw: request }, env }) => {
      const url = new URL(request.url);
      const values = segmentsOf(url);
      const named = pattern
        .split('/')
        .flatMap((name, i) => (name.startsWith(':') ? [[name.slice(1), decoded(values[i]!)] as const] : []));
      const call = new Call(host, request, url, new Map(named), await readBody(request, path === 'omf'), env);
      refuseUnsupportedParameters(call, method, path);
      return method === 'GET' || method === 'ASK' ? handle(call) : call.write(() => handle(call));
    });
  }
  for (const pattern of patterns) app.all(pattern, ({ req }) => wrongMethod(req.raw));
  app.notFound(({ req }) => unknownRoute(req.raw));
  app.onError(failure);
  return async (request, extras = {}) => app.fetch(request, extras);
}
