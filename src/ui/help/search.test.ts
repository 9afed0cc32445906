import { expect, test } from 'vitest';
import { search, splitAtWords, wordsOf } from './search';

const entry = (heading, text) => ({ place: heading, title: 'Page', heading, text });
const ENTRIES = [
  entry('Rows', 'The zone sets the time of each row.'),
  entry('Exports', 'Each has the time zone of its view.'),
  entry('Time zones', 'Days follow the calendar.'),
  entry('Formulas', 'Write [Power] * 2 each time.'),
];
const found = (query) => search(ENTRIES, wordsOf(query)).map(({ heading }) => heading);

test('a section needs every word; headings come first, and then the words side by side', () => {
  expect(found(' Time  ZONE')).toEqual(['Time zones', 'Exports', 'Rows']);
  expect(found('time nowhere')).toEqual([]);
  expect(found(' ')).toEqual([]);
});

test('a word is found where the manual writes it as two', () => {
  expect(found('timezone')).toEqual(['Time zones', 'Exports']);
});

test('signs are searched for as they are', () => {
  expect(found('[power] *')).toEqual(['Formulas']);
  expect(found('(')).toEqual([]);
  expect(splitAtWords('Write [Power] * 2', ['[power]'])).toEqual(['Write ', '[Power]', ' * 2']);
});

test('the excerpt of a long section is whole words around what was found', () => {
  const text = `${'before '.repeat(50)}needle${' after'.repeat(50)}`;
  expect(search([entry('Long', text)], ['needle'])[0].excerpt).toMatch(/^…(before ){3,8}needle( after){8,20}…$/);
});
