import { expect, test } from 'vitest';
import { likelyAssetId, tokenExamples } from './token-examples';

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
