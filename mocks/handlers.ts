import { http } from 'msw';
import { isApiAddress } from './addresses';
import { sampleAnswer } from './sample-answer';

export type Forward = (
  url: string,
  init: { method: string; headers: Headers; body?: ArrayBuffer },
) => Promise<Response>;

/** The samples as files, and the routes of the engine, under the site's own address. */
export const handlersFor = (base: string, forward: Forward) => [
  http.get(
    ({ request }) => request.url.startsWith(`${base}samples/`),
    ({ request }) => sampleAnswer(request.url),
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
