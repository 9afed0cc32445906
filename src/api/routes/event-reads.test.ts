import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, at } from '../testing';

const DATA = 'Streams/s/Data';

/** A stream on a number index, in which each value equals its index. */
async function streamOf(indexes = [10, 20, 30, 40], settings = {}) {
  const client = new Client();
  await client.addType('t', { V: 'Double' }, 'Int32');
  await client.addStream('s', 't', { events: indexes.map((Time) => ({ Time, V: Time })), ...settings });
  return client;
}

const indexesOf = (events) => events.map(({ Time }) => Time);
const read = async (query) => indexesOf(await (await streamOf()).get(DATA, query));

test.each([
  ['Exact', 20, [20]],
  ['Exact', 25, []],
  ['ExactOrNext', 20, [20]],
  [1, 25, [30]],
  ['next', 20, [30]],
  [2, 40, []],
  ['ExactOrPrevious', 20, [20]],
  [3, 25, [20]],
  ['Previous', 20, [10]],
  [4, 10, []],
])('searchMode %s at %d finds %j', async (searchMode, index, expected) => {
  expect(await read({ index, searchMode })).toEqual(expected);
});

test.each([
  [{ startIndex: 20, endIndex: 40, boundaryType: 'Exact' }, [20, 30, 40]],
  [{ startIndex: 20, endIndex: 40, boundaryType: 'Inside' }, [30]],
  [{ startIndex: 20, endIndex: 20, boundaryType: 1 }, []],
  [{ startIndex: 25, endIndex: 26, boundaryType: 'Outside' }, [20, 30]],
  [{ startIndex: 15, endIndex: 30, boundaryType: 'ExactOrCalculated' }, [15, 20, 30]],
  [{ startIndex: 25, endIndex: 25, boundaryType: 3 }, [25]],
  [{ startIndex: 20, endIndex: 35, startBoundaryType: 1, endBoundaryType: 3 }, [30, 35]],
  [{ startIndex: 20, boundaryType: 'Inside' }, [30, 40]],
  [{ startIndex: 20, boundaryType: 'Inside', reversed: true }, [10]],
  [{ startIndex: 25, boundaryType: 'Outside', reversed: true }, [30, 20, 10]],
  [{ startIndex: 25, boundaryType: 3, count: 2 }, [25, 30]],
  [{ startIndex: 25, boundaryType: 3, skip: 1 }, [30, 40]],
  [{ startIndex: 25, boundaryType: 3, reversed: true }, [25, 20, 10]],
  [{ startIndex: 25, boundaryType: 3, reversed: true, skip: 2 }, [10]],
])('%j reads %j', async (query, expected) => {
  expect(await read(query)).toEqual(expected);
});

test("a calculated boundary follows the stream's modes", async () => {
  const client = await streamOf([10, 20], { ExtrapolationMode: 'None' });
  expect(await client.get(DATA, { startIndex: 15, endIndex: 25, boundaryType: 3 })).toEqual([
    { Time: 15, V: 15 },
    { Time: 20, V: 20 },
  ]);
});

test('the pages of a window add up to the window, whatever its boundaries', async () => {
  const client = await streamOf();
  const index = fc.nat(10).map((n) => n * 5);
  const type = fc.nat(3);
  await fc.assert(
    fc.asyncProperty(index, index, type, type, fc.nat(3), async (a, b, startBoundaryType, endBoundaryType, n) => {
      const window = { startIndex: Math.min(a, b), endIndex: Math.max(a, b), startBoundaryType, endBoundaryType };
      const events = [];
      let continuationToken = '';
      while (continuationToken !== null) {
        const page = await client.get(DATA, { ...window, count: n + 1, continuationToken });
        events.push(...page.Results);
        continuationToken = page.ContinuationToken;
      }
      expect(events).toEqual(await client.get(DATA, window));
    }),
  );
});

test('without count, a range and an interpolated read have 100 events, and summaries one interval', async () => {
  const client = await streamOf(Array.from({ length: 150 }, (_, i) => i));
  const window = { startIndex: 0, endIndex: 990 };
  expect(await client.get(DATA, { startIndex: 0 })).toHaveLength(100);
  expect(await client.get(DATA, window)).toHaveLength(150);
  expect((await client.get(DATA, { ...window, continuationToken: '' })).Results).toHaveLength(100);
  expect(await client.get(`${DATA}/Interpolated`, window)).toHaveLength(100);
  expect(await client.get(`${DATA}/Summaries`, window)).toHaveLength(1);
});

test('a table has a cell for every property, default values included', async () => {
  const client = new Client();
  await client.addSeries('s', [[0, 0]], { code: 'Double' });
  const table = (path, form) => client.ok('GET', path, undefined, { query: { startIndex: at(0), form } });
  expect(await table(DATA, 'table')).toEqual({
    Name: 's',
    Columns: [
      { Name: 'Time', Type: 'DateTime' },
      { Name: 'V', Type: 'Double' },
    ],
    Rows: [[at(0), 0]],
  });
  expect((await table(`${DATA}/Last`, 2)).Rows).toEqual([
    ['Time', 'V'],
    [at(0), 0],
  ]);
  expect(await table(DATA, 0)).toEqual([{ Time: at(0) }]);
});
