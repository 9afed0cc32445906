import { HttpResponse, http } from 'msw';
import { isApiAddress } from './addresses';
import { SAMPLES } from './samples';

export type Forward = (
  url: string,
  init: { method: string; headers: Headers; body?: ArrayBuffer },
) => Promise<Response>;

/** The samples as files, and the routes of the engine, under the site's own address. */
export const handlersFor = (base: string, forward: Forward) => [
  ...Object.entries(SAMPLES).map(([name, files]) =>
    http.get(
      ({ request }) => request.url === `${base}samples/${name}`,
      () => HttpResponse.json(files()),
    ),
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
