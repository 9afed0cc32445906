import { expect, test } from 'vitest';
import { likelyAssetId, tokenExamples, withAssetId } from './token-examples';

const Specifications = [
  { Type: 'Group', Name: 'yard', ValueMappings: { N: 'North' } },
  { Type: 'Delimiter', Value: '-' },
  { Type: 'Group', Name: 'part3' },
  { Type: 'Group', Name: 'part4' },
];
const expressions = [{ Field: 'Id', Specifications }];
const tokens = tokenExamples(expressions, [{ Pieces: ['N', '-', 'Tank', '01'] }]);

test('a token stands for its piece of the example, after its mappings', () => {
  expect(tokens.map(({ value }) => value)).toEqual(['North', 'Tank', '01']);
});

test('the likely id has the token of a number, or else the first', () => {
  expect(likelyAssetId(tokens)).toBe('Tank {part4}');
  expect(likelyAssetId(tokenExamples(expressions))).toBe('Asset {yard}');
});

test('a reference is named by what follows the id, until the user names it', () => {
  const parts = ['yard', 'number', 'measurement', 'stream'].map((name) => ({ name }));
  const blank = { Id: '', StreamReferences: [{ Name: '{stream}', StreamId: '{stream}' }] };
  const nameAfter = (asset, id) => withAssetId(asset, id, parts).StreamReferences[0].Name;
  const byYard = withAssetId(blank, '{yard}', parts);
  expect(byYard.StreamReferences[0].Name).toBe('{number} {measurement}');
  expect(nameAfter(byYard, '{yard} {number}')).toBe('{measurement}');
  expect(nameAfter(byYard, '{measurement}')).toBe('{stream}');
  expect(nameAfter({ ...byYard, StreamReferences: [{ Name: 'Level', StreamId: '{stream}' }] }, '{number}')).toBe(
    'Level',
  );
});
