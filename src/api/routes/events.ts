import { needsExactNumbers, readBatch } from '../../engine/store/batch';
import type { Stream } from '../../engine/store/records';
import {
  insertEvents,
  patchEvents,
  removeEvents,
  removeWindow,
  replaceEvents,
  updateEvents,
} from '../../engine/store/writes';
import { invalid } from '../../model/fault';
import type { JsonObject } from '../../model/json';
import type { Call, Handler, Route } from '../http/call';
import {
  asksForIndexes,
  eventsJson,
  isVerbose,
  readIndexes,
  readInterpolated,
  readRange,
  readSummaries,
  readWindowPage,
} from './event-reads';
import { json, noContent } from '../http/respond';
import { streamOf } from './streams';

const formOf = (call: Call) => call.enumerated('form', ['default', 'table', 'tableh']) ?? 'default';

/** A table has a cell for every property, so it needs the default values too. */
const needsDefaults = (call: Call) => isVerbose(call) || formOf(call) !== 'default';

/** Events as they are, or as the table that `form` asks for. */
function inForm(call: Call, { definition, layout }: Stream, events: JsonObject[]): object {
  const form = formOf(call);
  if (form === 'default') return events;
  const ids = layout.properties.map(({ id }) => id);
  const rows = events.map((event) => ids.map((id) => event[id]));
  return {
    Name: definition.Id,
    Columns: layout.properties.map(({ id, type }) => ({ Name: id, Type: type.code })),
    Rows: form === 'tableh' ? [ids, ...rows] : rows,
  };
}

function stored(call: Call, stream: Stream): Response {
  const verbose = needsDefaults(call);
  if (asksForIndexes(call)) return json(inForm(call, stream, readIndexes(call, stream, verbose)));
  if (!call.text('endIndex')) return json(inForm(call, stream, readRange(call, stream, verbose)));
  const { events, token } = readWindowPage(call, stream, verbose);
  const Results = inForm(call, stream, events);
  return json(call.has('continuationToken') ? { Results, ContinuationToken: token } : Results);
}

const storedEnd = (end: 'first' | 'last') => (call: Call, stream: Stream) => {
  const { length } = stream.series;
  const position = end === 'first' ? 0 : length - 1;
  const events = eventsJson(stream, length ? [position] : [], needsDefaults(call));
  return json(formOf(call) === 'default' ? (events[0] ?? null) : inForm(call, stream, events));
};

const interpolated = (call: Call, stream: Stream) =>
  json(inForm(call, stream, readInterpolated(call, stream, needsDefaults(call))));

function summarised(call: Call, stream: Stream): Response {
  if (formOf(call) !== 'default') {
    throw invalid('The parameter form is not supported on summaries.', 'Leave it out, or summarise in a data view.');
  }
  return json(readSummaries(call, stream, isVerbose(call)));
}

const READS: Record<string, (call: Call, stream: Stream) => Response> = {
  '': stored,
  '/First': storedEnd('first'),
  '/Last': storedEnd('last'),
  '/Interpolated': interpolated,
  '/Summaries': summarised,
};

function withStream(handle: (call: Call, stream: Stream) => Response): Handler {
  return async (call) => {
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
  if (asksForIndexes(call)) removeEvents(call.namespace, stream, call.all('index'));
  else removeWindow(call.namespace, stream, call.required('startIndex'), call.required('endIndex'));
}

export const eventRoutes: Route[] = [
  ...Object.entries(READS).flatMap(([path, handle]) =>
    ['Data', 'Data/Transform'].map((data): Route => ['GET', `Streams/:id/${data}${path}`, withStream(handle)]),
  ),
  ['POST', 'Streams/:id/Data', writing((call, stream) => insertEvents(call.namespace, stream, batchOf(call, stream)))],
  ['PUT', 'Streams/:id/Data', writing(update)],
  ['PATCH', 'Streams/:id/Data', writing(patch)],
  ['DELETE', 'Streams/:id/Data', writing(remove)],
];
