import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, at, runs } from '../../api/testing';
import { readBatch } from '../../engine/store/batch';
import { layoutOf } from '../../engine/store/stream-layout';
import { outcomeOf } from '../../model/fault';
import { atOnce } from '../../model/paced';
import { readUniformEvents } from './uniform-events';

const typeWith = (codes) => ({
  Id: 't',
  Properties: [
    { Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 'DateTime' } },
    ...Object.entries(codes).map(([Id, SdsTypeCode]) => ({ Id, SdsType: { SdsTypeCode } })),
  ],
});
const LAYOUT = layoutOf(typeWith({ Größe: 'NullableDouble', N: 'Int32', S: 'Single' }));

const contentOf = (series) =>
  Array.from({ length: series.length }, (_, i) =>
    [series.hi, series.lo, ...series.columns].map((column) => column.get(i)),
  );
const quickly = (text) => atOnce(readUniformEvents(new TextEncoder().encode(text), LAYOUT));

function generally(text) {
  try {
    return outcomeOf(() => readBatch(JSON.parse(text), LAYOUT));
  } catch (error) {
    return error;
  }
}

const times = fc.oneof(
  fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
    .map((date) => date.toISOString()),
  fc.constantFrom('2024-02-29T23:59:59Z', '2024-06-01T08:00:00.123456789Z', '2024-06-01 08:00+02:00', '2024-06-01'),
);
const numbers = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer().map((whole) => whole / 1000),
  fc.constant(null),
);
const texts = fc
  .tuple(fc.array(fc.record({ größe: numbers, Time: times, N: fc.integer() }), { minLength: 2 }), fc.constantFrom(0, 2))
  .map(([events, indent]) => JSON.stringify(events, ['größe', 'Time', 'N'], indent));

test('uniform events are read as the general reader reads them', () =>
  fc.assert(fc.property(texts, (text) => void expect(contentOf(quickly(text))).toEqual(contentOf(generally(text))))));

test('a damaged file is never read differently from how the general reader reads it', () => {
  const damage = fc.constantFrom('', ...'0139.-+eE",:{}[] \\\nTZx');
  fc.assert(
    fc.property(texts, fc.nat(), damage, fc.boolean(), (whole, place, character, replaces) => {
      const cut = place % whole.length;
      const text = whole.slice(0, cut) + character + whole.slice(cut + Number(replaces));
      const series = quickly(text);
      if (!series) return;
      expect(generally(text)).not.toBeInstanceOf(Error);
      expect(contentOf(series)).toEqual(contentOf(generally(text)));
    }),
    runs(3000),
  );
});

test.each([
  ['uniform', { V: 0.5 }],
  ['not uniform at its end', { V: '0.5' }],
])('a large file that is %s is imported whole', async (_, last) => {
  const events = Array.from({ length: 50_000 }, (_, i) => ({ Time: at(i), V: i * 1000 }));
  const client = new Client();
  await client.import({
    'sdstype.json': [typeWith({ V: 'Double' })],
    'sdsstream.json': [{ Id: 'flow', TypeId: 't' }],
    'sdsdataflow.json': [...events.reverse(), { Time: at(50_000), ...last }],
  });
  const stored = await client.get('Streams/flow/Data', { startIndex: at(0), endIndex: at(50_000) });
  expect(stored).toEqual([...events.reverse(), { Time: at(50_000), V: 0.5 }]);
});
