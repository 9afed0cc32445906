// The manual's pages, for the tests that check them.
import { readFileSync, readdirSync } from 'node:fs';

export const ROOT = new URL('../../', import.meta.url);

/** `name` is the path from the project's folder. */
export const readPage = (name) => ({ name, text: readFileSync(new URL(name, ROOT), 'utf8') });

const inDocs = readdirSync(new URL('docs', ROOT)).filter((name) => name.endsWith('.md'));
export const pages = ['README.md', ...inDocs.map((name) => `docs/${name}`)].map(readPage);

/** The texts of a page's code blocks in one language. */
export const blocksOf = (text, language) =>
  Array.from(text.matchAll(/^ *```(\w*)\n([^]*?)^ *```/gm))
    .filter(([, written]) => written === language)
    .map(([, , block]) => block);
