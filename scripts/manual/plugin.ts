import { resolve } from 'node:path';
import { type Plugin, normalizePath } from 'vite';
import { readManual } from './read-manual.ts';

const MODULE = 'virtual:manual';
const RESOLVED = `\0${MODULE}`;

/** The pictures are imported, which gives each an address under `assets`, where the service worker keeps it. */
function manualModule(folder: string): string {
  const pictures: string[] = [];
  const markerOf = (path: string) => {
    pictures.push(normalizePath(path));
    return `{{picture${pictures.length - 1}}}`;
  };
  const pages = JSON.stringify(readManual(folder, markerOf));
  return [
    ...pictures.map((path, i) => `import picture${i} from ${JSON.stringify(`${path}?no-inline`)};`),
    `export default ${pages.replace(/\{\{(picture\d+)\}\}/g, '" + $1 + "')};`,
  ].join('\n');
}

/** Gives the site the pages of `docs` as the module `virtual:manual`. */
export function manual(): Plugin {
  const folder = normalizePath(resolve('docs'));
  return {
    name: 'manual',
    resolveId: { filter: { id: new RegExp(`^${MODULE}$`) }, handler: () => RESOLVED },
    load: { filter: { id: new RegExp(`^${RESOLVED}$`) }, handler: () => manualModule(folder) },
    hotUpdate({ file, modules }) {
      const loaded = this.environment.moduleGraph.getModuleById(RESOLVED);
      return loaded && file.startsWith(`${folder}/`) ? [...modules, loaded] : undefined;
    },
  };
}
