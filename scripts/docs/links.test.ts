import { existsSync, readdirSync } from 'node:fs';
import { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import { PROBLEM_CODES } from '../../src/engine/advise/problems';
import { ROOT, pages, readPage } from './testing';

const withoutBlocks = (text) => text.replace(/^ *```[^]*?^ *```/gm, '');

const anchorsOf = (text) => Array.from(withoutBlocks(text).matchAll(/^#+ (.+)$/gm), ([, heading]) => slug(heading));

/** The links and pictures of a page that stay within the project, as addresses. */
function targetsOf({ name, text }) {
  const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, '');
  const written = prose.matchAll(/\]\(([^)\s]+)[^)]*\)|\b(?:src|srcset|href)="([^"]+)"/g);
  const targets = Array.from(written, ([, link, attribute]) => new URL(link ?? attribute, new URL(name, ROOT)));
  return targets.filter(({ protocol }) => protocol === 'file:');
}

const nameOf = ({ pathname }) => pathname.slice(ROOT.pathname.length);

function exists(target) {
  if (!target.href.startsWith(ROOT.href) || !existsSync(target)) return false;
  const anchor = decodeURIComponent(target.hash.slice(1));
  return !anchor || anchorsOf(readPage(nameOf(target)).text).includes(anchor);
}

const brokenLinksOf = (page) =>
  targetsOf(page)
    .filter((target) => !exists(target))
    .map((target) => nameOf(target) + target.hash);

test.each(pages)('the links, anchors and pictures of $name exist', (page) => {
  expect(brokenLinksOf(page)).toEqual([]);
});

test('a missing page, heading or picture is found', () => {
  const text = '[a](none.md) [b](problems.md#none) ![c](images/none.png) [d](problems.md#invalid) `[e](code)`';
  expect(brokenLinksOf({ name: 'docs/new.md', text })).toEqual([
    'docs/none.md',
    'docs/problems.md#none',
    'docs/images/none.png',
  ]);
});

test('the contents list every page', () => {
  const listed = ['README.md', 'docs/README.md', ...targetsOf(readPage('docs/README.md')).map(nameOf)];
  expect(pages.map(({ name }) => name).filter((name) => !listed.includes(name))).toEqual([]);
});

test('every picture is shown on some page', () => {
  const shown = pages.flatMap(targetsOf).map(nameOf);
  const files = readdirSync(new URL('docs', ROOT), { recursive: true, encoding: 'utf8' });
  const pictures = files.filter((name) => name.endsWith('.png')).map((name) => `docs/${name.replaceAll('\\', '/')}`);
  expect(pictures.filter((name) => !shown.includes(name))).toEqual([]);
});

test('the page of problems has one section for each code that the engine can raise', () => {
  const [, ...sections] = anchorsOf(readPage('docs/problems.md').text);
  expect(sections.toSorted()).toEqual(PROBLEM_CODES.toSorted());
});
