import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PROBLEM_CODES } from '../../src/engine/advise/problems';
import { locate } from '../../src/ui/help/manual';
import { SECTIONS, SHORTCUTS_PAGE, sectionOfProblem } from '../../src/ui/help/sections';
import { readManual } from './read-manual';

const pages = readManual('docs', (path) => path);

function isMissing(place) {
  const location = locate(pages, place);
  return place.includes('#') ? !location?.section : !location;
}

test('Help has every page of the manual, and the shortcuts', () => {
  const files = readdirSync('docs').filter((name) => name.endsWith('.md'));
  expect(pages.map(({ file }) => file).sort()).toEqual([...files, SHORTCUTS_PAGE].sort());
});

test('every section that a pane, a page, a dialog or a problem links to exists', () => {
  const places = [...Object.values(SECTIONS), ...PROBLEM_CODES.map(sectionOfProblem)];
  expect(places.filter(isMissing)).toEqual([]);
});

test('every link inside Help leads somewhere', () => {
  const html = pages.flatMap(({ sections }) => sections.map((section) => section.html)).join('');
  const places = Array.from(html.matchAll(/href="#help=([^"]+)"/g), ([, place]) => place);
  expect(places.length).toBeGreaterThan(pages.length);
  expect(places.filter(isMissing)).toEqual([]);
});
