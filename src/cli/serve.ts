import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { invalid } from '../model/fault';
import { listen } from './listen';

/** Stored work belongs to an origin, so the port should be the same from one day to the next. */
const DEFAULT_PORT = 5580;
const SITE = '../dist/';

export async function serve({ port }: { port?: number }): Promise<void> {
  const root = fileURLToPath(new URL(SITE, import.meta.url));
  if (!existsSync(`${root}index.html`)) throw invalid('The site has not been built.', 'Run npm run build.');
  const site = new Hono().use(async (context, next) => {
    // Files under assets have their content's hash in their name.
    context.header(
      'Cache-Control',
      context.req.path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
    );
    await next();
  }, serveStatic({ root }));
  const ports = port === undefined ? Array.from({ length: 10 }, (_, i) => DEFAULT_PORT + i) : [port];
  console.log(`Data View Designer is at ${await listen((request) => site.fetch(request), ports)}/`);
}
