// What the build adds to the site, so that it runs offline and under a strict policy.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Plugin, transformWithOxc } from 'vite';
import { SCHEMA_FILE } from './schema-plugin.ts';

const SERVICE_WORKER = 'mockServiceWorker.js';
const OWN_PART = 'src/offline/service-worker.ts';

/** MSW's part must match the installed MSW, so it is taken from there at each build. */
export function serviceWorker(): Plugin {
  const msw = readFileSync(createRequire(import.meta.url).resolve(`msw/${SERVICE_WORKER}`), 'utf8');
  return {
    name: 'service-worker',
    configureServer({ middlewares }) {
      middlewares.use(`/${SERVICE_WORKER}`, (_, response) =>
        response.setHeader('Content-Type', 'text/javascript').end(msw),
      );
    },
    generateBundle: {
      order: 'post',
      async handler(_, bundle) {
        const files = [
          ...new Set([
            'index.html',
            SCHEMA_FILE,
            ...readdirSync('public'),
            ...Object.keys(bundle).filter((name) => name.startsWith('assets/')),
          ]),
        ].sort();
        const version = createHash('sha1')
          .update(files.join() + readFileSync('index.html', 'utf8'))
          .digest('hex')
          .slice(0, 12);
        const { code } = await transformWithOxc(readFileSync(OWN_PART, 'utf8'), OWN_PART);
        const own = `(() => {\nconst SITE = ${JSON.stringify({ version, files })};\n${code.replace(/^export \{\};$/m, '')}})();\n`;
        this.emitFile({ type: 'asset', fileName: SERVICE_WORKER, source: own + msw });
      },
    },
  };
}

/** Monaco and React Aria set styles from script. The service may be at any https address, or on loopback. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "connect-src 'self' https: http://127.0.0.1:* http://localhost:*",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, since many static hosts cannot send headers. The development server needs inline scripts. */
export const contentSecurityPolicy = (): Plugin => ({
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(/(<meta charset[^>]*>)/, `$1\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
});
