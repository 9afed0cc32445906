// Publishes the JSON Schema of a definition beside the site's index.html.
import { type Plugin, runnerImport } from 'vite';
import type * as Source from '../src/model/json-schema.ts';

export const SCHEMA_FILE = 'data-view.schema.json';

async function schemaText(): Promise<string> {
  const { module } = await runnerImport<typeof Source>('./src/model/json-schema.ts');
  return `${JSON.stringify(module.definitionJsonSchema(), null, 2)}\n`;
}

export const definitionSchema = (): Plugin => ({
  name: 'definition-schema',
  configureServer({ middlewares }) {
    middlewares.use(`/${SCHEMA_FILE}`, (_, response, next) => {
      schemaText().then((text) => response.setHeader('Content-Type', 'application/json').end(text), next);
    });
  },
  async generateBundle() {
    this.emitFile({ type: 'asset', fileName: SCHEMA_FILE, source: await schemaText() });
  },
});
