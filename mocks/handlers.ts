import { HttpResponse, http } from 'msw';
import { isApiAddress } from './addresses';

export type Forward = (
  url: string,
  init: { method: string; headers: Headers; body?: ArrayBuffer },
) => Promise<Response>;

/** The samples as files, and the routes of the engine, under the site's own address. */
export const handlersFor = (base: string, forward: Forward) => [
  http.get(
    ({ request }) => request.url.startsWith(`${base}samples/`),
    async ({ request }) => {
      const { pathname, searchParams } = new URL(request.url);
      const { SAMPLES } = await import('./samples');
      const [, parts = []] = Object.entries(SAMPLES).find(([name]) => pathname.endsWith(`/${name}`)) ?? [];
      const part = parts[Number(searchParams.get('part'))];
      return HttpResponse.json(part?.(), {
        status: part ? 200 : 404,
        headers: { 'Total-Count': String(parts.length) },
      });
    },
  ),
  http.all(
    ({ request }) => isApiAddress(request.url, base),
    async ({ request }) => {
      const { url, method, headers } = request;
      return forward(url, {
        method,
        headers,
        body: method === 'GET' || method === 'HEAD' ? undefined : await request.arrayBuffer(),
      });
    },
  ),
];
