import optimizeLocales from '@react-aria/optimize-locales-plugin';
import react from '@vitejs/plugin-react';
import { type ViteUserConfig, defineConfig } from 'vitest/config';
import { manual } from './scripts/manual/plugin.ts';
import { definitionSchema } from './scripts/schema-plugin.ts';
import { contentSecurityPolicy, serviceWorker } from './scripts/site-plugins.ts';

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
  plugins: [
    react(),
    manual(),
    definitionSchema(),
    serviceWorker(),
    contentSecurityPolicy(),
    { ...optimizeLocales.vite({ locales: ['en-US'] }), enforce: 'pre' },
  ],
  server: { host: '127.0.0.1' },
  // Safari runs a worker's entry again when a chunk imports from it, so what they share must lie elsewhere.
  worker: {
    format: 'es',
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [
            { name: 'engine', tags: ['$initial'], test: /^(?!.*(\/src\/worker\/worker\.ts|\/monaco-editor\/))/ },
          ],
        },
      },
    },
  },
  build: {
    target: 'es2023',
    chunkSizeWarningLimit: 5000,
    license: { fileName: 'licenses.md' },
    rolldownOptions: { output: { chunkFileNames } },
  },
  test: {
    include: ['{src,mocks,scripts}/**/*.test.ts'],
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
    license: { fileName: 'licenses.md' },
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
