// The pages of the manual that have generated parts, as they should be now.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { commandParts } from './commands';
import { definitionParts, optionParts } from './definition';
import { type Parts, withParts } from './markdown';
import { routeParts } from './routes';

const GENERATORS: Record<string, () => Parts> = {
  'definition.md': definitionParts,
  'options-reference.md': optionParts,
  'command-line.md': commandParts,
  'routes.md': routeParts,
};

async function generatedPage(name: string, parts: Parts): Promise<{ path: string; text: string }> {
  const path = fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
  const filled = withParts(readFileSync(path, 'utf8'), parts);
  return { path, text: await format(filled, { ...(await resolveConfig(path)), filepath: path }) };
}

export const generatedPages = () =>
  Promise.all(Object.entries(GENERATORS).map(([name, generate]) => generatedPage(name, generate())));
