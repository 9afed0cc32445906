import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { type ViteUserConfig, defineConfig } from 'vitest/config';

const SERVICE_WORKER = 'mockServiceWorker.js';

/** MSW's service worker must match the installed MSW, so it is taken from there at each build. */
function serviceWorker(): Plugin {
  const source = readFileSync(createRequire(import.meta.url).resolve(`msw/${SERVICE_WORKER}`), 'utf8');
  return {
    name: 'service-worker',
    configureServer({ middlewares }) {
      middlewares.use(`/${SERVICE_WORKER}`, (_, response) =>
        response.setHeader('Content-Type', 'text/javascript').end(source),
      );
    },
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: SERVICE_WORKER, source });
    },
  };
}

const site: ViteUserConfig = {
  base: './',
  plugins: [react(), serviceWorker()],
  server: { host: '127.0.0.1' },
  worker: { format: 'es' },
  build: { target: 'es2023', chunkSizeWarningLimit: 5000 },
  test: {
    include: ['{src,mocks}/**/*.test.ts'],
    // A zone with daylight saving, so that any use of the machine's zone shows.
    env: { TZ: 'America/St_Johns' },
    testTimeout: 60_000,
  },
};

/** One file with everything in it, so that the package needs no dependencies to run. */
const commandLine: ViteUserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  resolve: { mainFields: ['module', 'main'] },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'build',
    emptyOutDir: false,
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'cli.js', codeSplitting: false, banner: '#!/usr/bin/env node' } },
  },
};

export default defineConfig(({ mode }) => (mode === 'cli' ? commandLine : site));
