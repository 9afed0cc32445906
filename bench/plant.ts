// Seeded streams for the benchmark, and the engine that holds them.
import { seeded } from '../mocks/samples/random';
import { Engine } from '../src/cli/engine';
import type { TypeBody, ViewBody } from '../src/contract/parts/bodies';
import { emptySeries } from '../src/engine/store/stream-layout';
import { putStream } from '../src/engine/store/stream-writes';
import { updateEvents } from '../src/engine/store/event-writes';
import type { SummaryType } from '../src/model/codes';

export const START = Date.UTC(2024, 0, 1);
export const iso = (time: number): string => new Date(time).toISOString();
export const streamId = (number: number): string => `s${String(number).padStart(4, '0')}`;

export const TYPE = {
  Id: 'Reading',
  Properties: [
    { Id: 'Timestamp', IsKey: true, SdsType: { SdsTypeCode: 'DateTime' } },
    { Id: 'Value', SdsType: { SdsTypeCode: 'Double' } },
  ],
} satisfies TypeBody;

export interface Events {
  times: Float64Array;
  values: Float64Array;
}

/** A random walk from before `START` to beyond `span` after it. Times are odd, so that none lies on a round index. */
export function irregular(seed: number, count: number, span: number): Events {
  const random = seeded(streamId(seed));
  const step = span / (count - 2);
  let level = 50 + random() * 100;
  return {
    times: new Float64Array(count).map((_, i) => START + 2 * Math.floor(((i - 0.99 + random() * 0.98) * step) / 2) + 1),
    values: new Float64Array(count).map(() => Math.round((level += random() - 0.5) * 1000) / 1000),
  };
}

export const STREAMS = 1000;
export const SPAN = 600_000_000;
/** The events end between the last index and the one that would follow it. */
export const COVERED = SPAN - 60_000;

/** The 1,000 streams of 10,000 events. */
export const plantStreams = (): Events[] => Array.from({ length: STREAMS }, (_, s) => irregular(s, 10_000, COVERED));

export async function engineWith(streams: readonly Events[]): Promise<Engine> {
  const engine = new Engine();
  await engine.client.ask('POST Types/:id', { path: { ...engine.path, id: TYPE.Id }, body: TYPE });
  streams.forEach(({ times, values }, s) => {
    putStream(engine.namespace, { Id: streamId(s), TypeId: TYPE.Id }, false);
    const stream = engine.namespace.streams.get(streamId(s));
    updateEvents(
      engine.namespace,
      stream,
      emptySeries(stream.layout).adopt({ length: times.length, columns: [times, undefined, undefined, values] }),
    );
  });
  return engine;
}

const ID = { Source: 'Id', Label: 'Id' } as const;

/** Every stream's value, or summaries of it: with rows for each stream, or `sideBySide` with a column for each. */
export const viewOf = (summaries: readonly SummaryType[], sideBySide = false): ViewBody => ({
  Queries: [{ Id: 'q', Value: '*' }],
  GroupingFields: sideBySide ? [] : [ID],
  DataFieldSets: [
    {
      QueryId: 'q',
      IdentifyingField: sideBySide ? ID : undefined,
      DataFields: summaries.map((SummaryType) => ({
        Source: 'PropertyId',
        Keys: ['Value'],
        SummaryType,
        Label: '{IdentifyingValue} {Key} {SummaryType}',
      })),
    },
  ],
});

/** `count` rows from `START` on, `step` milliseconds apart, which is less than a day. */
export const rangeOf = (count: number, step: number) => ({
  startIndex: iso(START),
  endIndex: iso(START + (count - 1) * step),
  interval: iso(step).slice(11, 23),
});

const sum = (values: Iterable<number>): number => {
  let total = 0;
  for (const value of values) total += value;
  return total;
};

/** How many events the engine holds, and the sums of their times since `START` and of their values. */
export function digestOf({ namespace }: Engine): number[] {
  const all = namespace.streams.sorted().map(({ series }) => series.toData());
  const numbers = (column: number) => all.map(({ columns }) => columns[column] as Float64Array);
  return [
    sum(all.map(({ length }) => length)),
    sum(numbers(0).map((times) => sum(times.map((time) => time - START)))),
    sum(numbers(3).map(sum)),
  ];
}

export const digestOfEvents = (streams: readonly Events[]): number[] => [
  sum(streams.map(({ times }) => times.length)),
  sum(streams.map(({ times }) => sum(times.map((time) => time - START)))),
  sum(streams.map(({ values }) => sum(values))),
];
