import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, field, metadata, property, view } from '../../api/testing';

const KEYS = ['A', 'B', 'C'];
const plants = fc.array(fc.tuple(...KEYS.map(() => fc.constantFrom(null, 'x', 'y', ''))), { maxLength: 9 });

async function plantOf(tuples) {
  const client = new Client();
  for (const [i, tuple] of tuples.entries()) {
    await client.addSeries(`s${i}`, [], {
      metadata: Object.fromEntries(KEYS.map((key, k) => [key, tuple[k]]).filter(([, v]) => v !== null)),
    });
  }
  return client;
}

test('the groups are the tuples that nothing extends, each with the items that it holds', async () => {
  const holds = (group, tuple) => tuple.every((value, k) => value === null || value === group[k]);
  const sortKey = (tuple) => tuple.map((value) => (value === null ? 'z' : value || 'a')).join();
  await fc.assert(
    fc.asyncProperty(plants, async (tuples) => {
      const definition = view('*', [], { group: KEYS.map((key) => metadata(key)) });
      const { Items } = await (await plantOf(tuples)).ok('POST', 'Preview/DataViews/Resolved/Groups', definition);
      const widest = tuples.filter((tuple) => !tuples.some((other) => holds(other, tuple) && !holds(tuple, other)));
      const groups = [...new Map(widest.map((tuple) => [sortKey(tuple), tuple]))].sort().map(([, tuple]) => tuple);
      expect(
        Items.map((group) => [
          group.GroupingValues.map(({ Value }) => Value ?? null),
          group.DataItems.q.map(({ Id }) => Id),
        ]),
      ).toEqual(groups.map((group) => [group, tuples.flatMap((tuple, i) => (holds(group, tuple) ? [`s${i}`] : []))]));
    }),
  );
});

test('whatever groups and identifies, each item of a group is in exactly one of its slots', async () => {
  await fc.assert(
    fc.asyncProperty(plants, fc.constantFrom(undefined, metadata('B'), field('Id')), async (tuples, identify) => {
      const client = await plantOf(tuples);
      const definition = view('*', [property('V')], { group: [metadata('A')], identify });
      const resolved = async (name) =>
        (await client.ok('POST', `Preview/DataViews/Resolved/${name}`, definition)).Items;
      const columns = (await resolved('FieldMappings')).slice(2);
      for (const [g, group] of (await resolved('Groups')).entries()) {
        const placed = columns.flatMap(({ DataMappings }) => DataMappings[g].TargetId ?? []);
        expect(placed.sort()).toEqual(group.DataItems.q.map(({ Id }) => Id));
      }
    }),
  );
});
