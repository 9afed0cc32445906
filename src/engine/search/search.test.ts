import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../api/testing';
import { faultOf } from '../../model/fault';
import { Catalog } from './catalog';
import { complete, asQueryText } from './complete';
import { parseQuery } from './parse';

const searchable = {
  fields: { Id: (item) => item.id },
  metadata: (item) => Object.entries(item.metadata ?? {}),
  metadataPaths: false,
};
const find = (items, query) => new Catalog(items, searchable).find(parseQuery(query, 'Stream')).map(({ id }) => id);

test.each([
  ['a AND (b OR', 9, 'OR has no term after it'],
  ['a "b c', 2, 'quote is not closed'],
  ['a b)', 3, 'closes nothing'],
  ['x p*u*p', 2, 'too many wildcards'],
  ['Site:', 0, 'has no value'],
  ['Time:12:30', 5, 'holds a colon'],
])('%s is refused at %i', (query, Offset, cause) => {
  const fault = faultOf(() => parseQuery(query, 'Stream'));
  expect(fault.parameters.Offset).toBe(Offset);
  expect(fault.message).toContain(cause);
});

test('arbitrary text parses or is refused at a place inside it', () => {
  const text = fc.string({
    unit: fc.constantFrom(...'ab*"():\\ .', 'AND', ' OR ', 'NOT ', 'Metadata/'),
    maxLength: 20,
  });
  fc.assert(
    fc.property(text, fc.constantFrom('Stream', 'Asset'), (query, kind) => {
      const offset = faultOf(() => parseQuery(query, kind))?.parameters.Offset ?? 0;
      expect(offset).toBeLessThanOrEqual(query.length);
    }),
  );
});

test('operators mean what they do in logic', () => {
  const items = ['', 'a', 'b', 'c', 'a b', 'a c', 'b c', 'a b c'].map((words, i) => ({
    id: `${i}`,
    metadata: { K: words },
  }));
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', 'c'),
      fc.tuple(fc.constantFrom('AND', 'OR', '', 'NOT'), tie('tree'), tie('tree')),
    ),
  }));
  const text = (t) =>
    typeof t === 'string' ? t : t[0] === 'NOT' ? `NOT ${text(t[1])}` : `(${text(t[1])} ${t[0]} ${text(t[2])})`;
  const holds = (t, words) => {
    if (typeof t === 'string') return words.includes(t);
    const left = holds(t[1], words);
    const right = holds(t[2], words);
    return t[0] === 'NOT' ? !left : t[0] === 'AND' ? left && right : left || right;
  };
  fc.assert(
    fc.property(tree, (t) => {
      expect(find(items, text(t))).toEqual(items.filter(({ metadata }) => holds(t, metadata.K)).map(({ id }) => id));
    }),
  );
});

test('any key and value, once spelled for a query, find their item', () => {
  const text = fc.string({ minLength: 1 });
  fc.assert(
    fc.property(
      text.filter((key) => key.toUpperCase() !== 'ID'),
      text,
      (key, value) => {
        expect(
          find(
            [{ id: 'x', metadata: Object.fromEntries([[key, value]]) }],
            `${asQueryText(key)}:${asQueryText(value)}`,
          ),
        ).toEqual(['x']);
      },
    ),
  );
});

test('completions are field names, then the values of the field being typed', () => {
  const catalog = new Catalog([{ id: 'x', metadata: { Site: 'North Yard' } }], searchable);
  expect(complete(catalog, 'a AND si', 8)).toMatchObject({ From: 6, To: 8, Items: [{ Text: 'Site:' }] });
  expect(complete(catalog, 'Site:(b OR no', 13).Items).toMatchObject([{ Text: '"North Yard"', Count: 1 }]);
});
