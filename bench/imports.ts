import { Engine } from '../src/cli/engine';
import { csvImports } from './csv-imports';
import { type Row, against, atMost, checkSame, race } from './measure';
import { type Events, TYPE, digestOf, digestOfEvents, irregular, iso, streamId } from './plant';

/** Times the whole import, from bytes to stored events, against a parser that is handed the text. */
async function importing(rounds: number, contents: Record<string, string>, parse: () => unknown, events: Events[]) {
  const files = Object.entries(contents).map(([name, text]) => ({ name, blob: new Blob([text]) }));
  let engine = new Engine();
  const times = await race(rounds, {
    theirs: { before: () => (engine = new Engine()), run: parse },
    ours: () =>
      engine.client.ask('POST Designer/Imports', { path: engine.path, query: { apply: true }, body: {}, files }),
  });
  checkSame('The imported events', digestOf(engine), digestOfEvents(events));
  return times;
}

async function bulkJson(): Promise<Row> {
  const streams = Array.from({ length: 20 }, (_, s) => irregular(s, 100_000, 1e10));
  const texts = streams.map(({ times, values }) =>
    JSON.stringify(Array.from(times, (time, i) => ({ Timestamp: iso(time), Value: values[i] }))),
  );
  const contents = {
    'sdstype.json': JSON.stringify([TYPE]),
    'sdsstream.json': JSON.stringify(streams.map((_, s) => ({ Id: streamId(s), TypeId: TYPE.Id }))),
    ...Object.fromEntries(texts.map((text, s) => [`sdsdata${streamId(s)}.json`, text])),
  };
  const { ours, theirs } = await importing(9, contents, () => texts.forEach((text) => void JSON.parse(text)), streams);
  return atMost(
    2,
    "Importing 2,000,000 events of bulk-upload JSON: times JSON.parse's time",
    ours / theirs,
    against(ours, theirs),
  );
}

export async function* imports(): AsyncGenerator<Row> {
  yield* csvImports();
  yield await bulkJson();
}
