// Serves the built site from a sub-path of a plain file server, and fails any test in which the page throws, breaks its policy or asks
// another origin for something.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { test as base, expect } from '@playwright/test';

const FOLDER = '/some/sub-path/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export async function serveSite(change = (_name, content) => content) {
  // As a header, the page's policy binds its workers too.
  const [, policy] = /Content-Security-Policy" content="([^"]+)/.exec(
    await readFile(new URL('../dist/index.html', import.meta.url), 'utf8'),
  );
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(FOLDER.length) || 'index.html';
    const content =
      pathname.startsWith(FOLDER) && (await readFile(new URL(`../dist/${name}`, import.meta.url)).catch(() => null));
    response.writeHead(content ? 200 : 404, {
      'Content-Security-Policy': policy,
      'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
    });
    response.end(content ? change(name, content) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, stop };
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures it needs from this pattern.
    async ({}, use) => {
      const { url, stop } = await serveSite();
      await use(url);
      stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ site }, use) => use(site),
  context: async ({ context }, use) => {
    const faults = [];
    context.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().stack || String(error.error())));
    context.on(
      'request',
      (request) => /^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
    );
    await use(context);
    expect(faults).toEqual([]);
  },
});

export { expect };
