import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import optimizeLocales from '@react-aria/optimize-locales-plugin';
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

/** The two large libraries are named, so that anyone who looks at what the page loads can tell them apart. */
function chunkFileNames({ moduleIds }: { moduleIds: string[] }): string {
  const library = ['monaco-editor', 'msw'].find((name) =>
    moduleIds.some((id) => id.includes(`/node_modules/${name}/`)),
  );
  return `assets/${library ?? '[name]'}-[hash].js`;
}

const site: ViteUserConfig = {
  base: './',
  // The page is in English, so React Aria's announcements in thirty other languages are left out.
  plugins: [react(), serviceWorker(), { ...optimizeLocales.vite({ locales: ['en-US'] }), enforce: 'pre' }],
  server: { host: '127.0.0.1' },
  worker: { format: 'es' },
  build: { target: 'es2023', chunkSizeWarningLimit: 5000, rolldownOptions: { output: { chunkFileNames } } },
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

/** The benchmark runs the engine as the command line has it: bundled. */
const benchmark: ViteUserConfig = {
  ...commandLine,
  ssr: { noExternal: true, external: ['@duckdb/node-api', 'playwright'] },
  build: {
    ssr: 'bench/main.ts',
    outDir: 'node_modules/.cache/bench',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'main.mjs', codeSplitting: false } },
  },
};

export default defineConfig(({ mode }) => ({ cli: commandLine, bench: benchmark })[mode] ?? site);
