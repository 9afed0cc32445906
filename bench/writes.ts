import { setTimeout } from 'node:timers/promises';
import { seeded } from '../mocks/samples/random';
import type { Engine } from '../src/cli/engine';
import { type Row, against, atMost, checkSame, race } from './measure';
import { digestOf, digestOfEvents, engineWith, irregular, iso, streamId } from './plant';

const EVENTS = 1_000_000;
const BATCH = 1000;

function shuffled<T>(items: readonly T[]): T[] {
  const random = seeded('shuffle');
  return items
    .map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}

const batchesOf = (events: readonly object[]) =>
  Array.from({ length: events.length / BATCH }, (_, b) => JSON.stringify(events.slice(b * BATCH, (b + 1) * BATCH)));
const emptyEngine = () => engineWith([irregular(0, 0, 0)]);

async function insert(engine: Engine, batches: readonly string[]): Promise<void> {
  const path = { ...engine.path, id: streamId(0) };
  for (const bodyText of batches) await engine.client.ask('POST Streams/:id/Data', { path, bodyText });
}

/** Buffers are freed a moment after the collection that finds them. */
async function memoryInUse(): Promise<number> {
  for (let i = 0; i < 4; i++) await setTimeout(100, globalThis.gc?.());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function seededBatches() {
  const stream = irregular(0, EVENTS, 1e10);
  const events = Array.from(stream.times, (time, i) => ({ Timestamp: iso(time), Value: stream.values[i] }));
  return { digest: digestOfEvents([stream]), inOrder: batchesOf(events), scattered: batchesOf(shuffled(events)) };
}

export async function* writes(): AsyncGenerator<Row> {
  const { digest, inOrder, scattered } = seededBatches();
  const engines = new Map<readonly string[], Engine>();
  const writing = (batches: readonly string[]) => ({
    before: async () => engines.set(batches, await emptyEngine()),
    run: () => insert(engines.get(batches)!, batches),
  });
  const { tenths, all, batches, events } = await race(5, {
    // Ten times over, so that it pays for its garbage as the long run does.
    tenths: async () => {
      for (let i = 0; i < 10; i++) await insert(await emptyEngine(), inOrder.slice(0, inOrder.length / 10));
    },
    all: writing(inOrder),
    batches: writing(shuffled(inOrder)),
    events: writing(scattered),
  });
  for (const engine of engines.values()) checkSame('The stored events', digestOf(engine), digest);
  yield atMost(12, 'Writing in order: 1,000,000 events over 100,000', all / (tenths / 10), against(all, tenths / 10));
  yield atMost(5, 'Writing the batches shuffled, over in order', batches / all, against(batches, all));
  yield atMost(5, 'Writing events shuffled across all batches, over in order', events / all, against(events, all));

  const [engine, before] = [await emptyEngine(), await memoryInUse()];
  await insert(engine, inOrder);
  const bytes = (await memoryInUse()) - before;
  checkSame('The stored events', digestOf(engine), digestOf(engines.get(inOrder)!));
  yield atMost(20, 'Memory for each stored event, in bytes', bytes / EVENTS);
}
