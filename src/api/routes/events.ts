import { indexText, namedIndex, needsExactNumbers, readBatch } from '../../engine/store/batch';
import { lowerBound, upperBound } from '../../engine/store/keys';
import type { Stream } from '../../engine/store/records';
import {
  insertEvents,
  patchEvents,
  readWindow,
  removeEvents,
  removeWindow,
  replaceEvents,
  updateEvents,
} from '../../engine/store/writes';
import { interpolatedEvent, spread, storedEvent, summaries } from '../../engine/table/reads';
import { invalid } from '../../model/fault';
import type { Call, Handler, Route } from '../call';
import { json, noContent } from '../respond';
import { streamOf } from './streams';

const MAX_COUNT = 250_000;
const MAX_SUMMARY_COUNT = 10_000;

const isVerbose = (call: Call) => call.header('Accept-Verbosity')?.toLowerCase() === 'verbose';
const windowOf = (call: Call, stream: Stream) =>
  readWindow(stream, call.required('startIndex'), call.required('endIndex'));

function countOf(call: Call, max: number): number {
  call.required('count');
  return call.integer('count', 1, max)!;
}

function isOutside(call: Call, end: 'start' | 'end'): boolean {
  const name = call.text(`${end}BoundaryType`) ? `${end}BoundaryType` : 'boundaryType';
  const type = call.choice(name, ['Exact', 'Inside', 'Outside', 'ExactOrCalculated'], [0, 1, 2, 3]) ?? 'Exact';
  if (type === 'Exact' || type === 'Outside') return type === 'Outside';
  throw invalid(`The ${name} ${type} is not supported.`, 'Use Exact or Outside.');
}

const events = (call: Call, stream: Stream, from: number, count: number, step = 1) =>
  Array.from({ length: Math.max(0, count) }, (_, i) => storedEvent(stream, from + i * step, isVerbose(call)));

function readWindowOf(call: Call, stream: Stream): Response {
  const { series, layout } = stream;
  const [start, end] = windowOf(call, stream);
  const first = Math.max(0, lowerBound(series.keys, start) - Number(isOutside(call, 'start')));
  const to = Math.min(series.length, upperBound(series.keys, end) + Number(isOutside(call, 'end')));
  if (!call.has('continuationToken') && !call.text('count')) return json(events(call, stream, first, to - first));
  // The token is the next event's index, so that writes between pages shift nothing.
  const token = call.text('continuationToken');
  const from = token ? lowerBound(series.keys, namedIndex('continuationToken', token, layout)) : first;
  const next = Math.min(to, from + countOf(call, MAX_COUNT));
  const Results = events(call, stream, from, next - from);
  if (!call.has('continuationToken')) return json(Results);
  return json({ Results, ContinuationToken: next < to ? indexText(series, layout, next) : null });
}

function readRange(call: Call, stream: Stream): Response {
  const { keys, length } = stream.series;
  const reversed = call.flag('reversed') ?? false;
  const start = namedIndex('startIndex', call.required('startIndex'), stream.layout, reversed ? 'end' : 'start');
  const [skip, count, outside] = [
    call.integer('skip', 0) ?? 0,
    countOf(call, MAX_COUNT),
    Number(isOutside(call, 'start')),
  ];
  if (reversed) {
    const from = Math.min(length - 1, upperBound(keys, start) - 1 + outside) - skip;
    return json(events(call, stream, from, Math.min(count, from + 1), -1));
  }
  const from = Math.max(0, lowerBound(keys, start) - outside) + skip;
  return json(events(call, stream, from, Math.min(count, length - from)));
}

function read(call: Call, stream: Stream): Response {
  if (!call.text('index')) return call.text('endIndex') ? readWindowOf(call, stream) : readRange(call, stream);
  if (call.text('searchMode')) call.choice('searchMode', ['Exact'], [0]);
  const found = call.all('index').map((index) => stream.series.find(namedIndex('index', index, stream.layout)));
  return json(found.flatMap((at) => (at < 0 ? [] : events(call, stream, at, 1))));
}

function readInterpolated(call: Call, stream: Stream): Response {
  const keys = call.text('index')
    ? call.all('index').map((index) => namedIndex('index', index, stream.layout))
    : spread(stream, ...windowOf(call, stream), countOf(call, MAX_COUNT));
  return json(keys.flatMap((key) => interpolatedEvent(stream, key, isVerbose(call)) ?? []));
}

const readEnd = (last: boolean) => (call: Call, stream: Stream) => {
  const { length } = stream.series;
  return json(length ? storedEvent(stream, last ? length - 1 : 0, isVerbose(call)) : null);
};

const READS: Record<string, (call: Call, stream: Stream) => Response> = {
  '': read,
  '/First': readEnd(false),
  '/Last': readEnd(true),
  '/Interpolated': readInterpolated,
  '/Summaries': (call, stream) =>
    json(summaries(stream, ...windowOf(call, stream), countOf(call, MAX_SUMMARY_COUNT), isVerbose(call))),
};

function withStream(handle: (call: Call, stream: Stream) => Response): Handler {
  return async (call) => {
    call.refuse('filter', 'streamViewId');
    await call.load([streamOf(call)]);
    return handle(call, streamOf(call));
  };
}

const writing = (write: (call: Call, stream: Stream) => void) =>
  withStream((call, stream) => {
    write(call, stream);
    return noContent();
  });

const sent = (call: Call, { layout }: Stream) => call.json(needsExactNumbers(layout));
const batchOf = (call: Call, stream: Stream) => readBatch(sent(call, stream), stream.layout);

function update(call: Call, stream: Stream): void {
  (call.flag('allowCreate') === false ? replaceEvents : updateEvents)(call.namespace, stream, batchOf(call, stream));
}

function patch(call: Call, stream: Stream): void {
  const select = (call.text('selectExpression') ?? call.required('select')).split(',').map((id) => id.trim());
  patchEvents(call.namespace, stream, sent(call, stream), select);
}

function remove(call: Call, stream: Stream): void {
  if (call.text('index')) removeEvents(call.namespace, stream, call.all('index'));
  else removeWindow(call.namespace, stream, call.required('startIndex'), call.required('endIndex'));
}

function reading(handle: (call: Call, stream: Stream) => Response) {
  return (call: Call, stream: Stream) => {
    call.refuse('select', 'selectExpression', 'form');
    return handle(call, stream);
  };
}

export const eventRoutes: Route[] = [
  ...Object.entries(READS).flatMap(([path, handle]) =>
    ['Data', 'Data/Transform'].map((data): Route => ['GET', `Streams/:id/${data}${path}`, withStream(reading(handle))]),
  ),
  ['POST', 'Streams/:id/Data', writing((call, stream) => insertEvents(call.namespace, stream, batchOf(call, stream)))],
  ['PUT', 'Streams/:id/Data', writing(update)],
  ['PATCH', 'Streams/:id/Data', writing(patch)],
  ['DELETE', 'Streams/:id/Data', writing(remove)],
];
