import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ALL_HANDLERS } from '../../src/api/all-handlers';
import { readRoutes } from './contract';
import { generatedPages } from './generate';
import { described, withParts } from './markdown';

test('the generated parts of the manual are up to date, and describe everything', async () => {
  for (const { path, text } of await generatedPages()) {
    expect(readFileSync(path, 'utf8'), `${path} is out of date. Run npm run docs`).toBe(text);
  }
});

test('the routes that are read from the contract are those that are served', () => {
  const keys = readRoutes().map(({ key }) => key);
  expect(keys.toSorted()).toEqual(Object.keys(ALL_HANDLERS).toSorted());
});

const marked = (name, text) => `Before\n<!-- generated: ${name} -->\n${text}<!-- end generated -->\nAfter`;

test('a part replaces only what stands between its markers', () => {
  expect(withParts(marked('a', 'Old\n'), { a: 'New $1' })).toBe(marked('a', '\nNew $1\n\n'));
});

test('a part without markers, and markers without a part, are refused', () => {
  expect(() => withParts(marked('a', ''), { a: '', b: '' })).toThrow('no marker for: b');
  expect(() => withParts(marked('a', ''), {})).toThrow('Nothing is generated');
});

test('a missing description is refused', () => {
  expect(() => described('--flag', '')).toThrow('--flag has no description');
});
