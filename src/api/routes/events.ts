import type { EventPage, EventsInForm } from '../../contract/parts/answers';
import type { EventsBody } from '../../contract/parts/bodies';
import type {
  EventFormQuery,
  IndexQuery,
  InterpolatedEventsQuery,
  StoredEventsQuery,
  SummariesQuery,
} from '../../contract/parts/queries';
import type { QueryOf } from '../../contract/route';
import { needsExactNumbers, readBatch } from '../../engine/store/batch';
import type { Stream } from '../../engine/store/records';
import {
  insertEvents,
  patchEvents,
  removeEvents,
  removeWindow,
  replaceEvents,
  updateEvents,
} from '../../engine/store/event-writes';
import { invalid } from '../../model/fault';
import type { EventSummary, StreamEvent } from '../../model/stream';
import type { Call, CallById, CallWithBody } from '../http/call';
import type { Handlers } from '../http/handler';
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
import { type Reply, json, noContent } from '../http/respond';
import { streamOf } from './streams';

const formOf = (call: Call<EventFormQuery>) => call.choice('form', ['default', 'table', 'tableh']) ?? 'default';

/** A table has a cell for every property, so it needs the default values too. */
const needsDefaults = (call: Call<EventFormQuery>) => isVerbose(call) || formOf(call) !== 'default';

/** Events as they are, or as the table that `form` asks for. */
function inForm(call: Call<EventFormQuery>, { definition, layout }: Stream, events: StreamEvent[]): EventsInForm {
  const form = formOf(call);
  if (form === 'default') return events;
  const ids = layout.properties.map(({ id }) => id);
  const rows = events.map((event) => ids.map((id) => event[id] ?? null));
  return {
    Name: definition.Id,
    Columns: layout.properties.map(({ id, type }) => ({ Name: id, Type: type.code })),
    Rows: form === 'tableh' ? [ids, ...rows] : rows,
  };
}

function stored(call: Call<StoredEventsQuery & EventFormQuery>, stream: Stream): Reply<EventsInForm | EventPage> {
  const verbose = needsDefaults(call);
  if (asksForIndexes(call)) return json(inForm(call, stream, readIndexes(call, stream, verbose)));
  if (!call.text('endIndex')) return json(inForm(call, stream, readRange(call, stream, verbose)));
  const { events, token } = readWindowPage(call, stream, verbose);
  const Results = inForm(call, stream, events);
  return json(call.has('continuationToken') ? { Results, ContinuationToken: token } : Results);
}

function storedEnd(
  call: Call<EventFormQuery>,
  stream: Stream,
  end: 'first' | 'last',
): Reply<StreamEvent | EventsInForm | null> {
  const { length } = stream.series;
  const position = end === 'first' ? 0 : length - 1;
  const events = eventsJson(stream, length ? [position] : [], needsDefaults(call));
  return json(formOf(call) === 'default' ? (events[0] ?? null) : inForm(call, stream, events));
}

const interpolated = (call: Call<InterpolatedEventsQuery & EventFormQuery>, stream: Stream): Reply<EventsInForm> =>
  json(inForm(call, stream, readInterpolated(call, stream, needsDefaults(call))));

function summarised(call: Call<SummariesQuery & EventFormQuery>, stream: Stream): Reply<EventSummary[]> {
  if (formOf(call) !== 'default') {
    throw invalid('The parameter form is not supported on summaries.', 'Leave it out, or summarise in a data view.');
  }
  return json(readSummaries(call, stream, isVerbose(call)));
}

const first = (call: Call<EventFormQuery>, stream: Stream) => storedEnd(call, stream, 'first');
const last = (call: Call<EventFormQuery>, stream: Stream) => storedEnd(call, stream, 'last');

/** Makes a handler that has the stream's events in memory before it goes on. */
function withStream<Query, Body, Answer>(handle: (call: Call<Query, unknown, Body>, stream: Stream) => Reply<Answer>) {
  return async (call: CallById<Query, Body>) => {
    await call.load([streamOf(call)]);
    // The stream is looked up again, as it may have changed while its events were loading.
    return handle(call, streamOf(call));
  };
}

const sentEvents = (call: CallWithBody<EventsBody>, { layout }: Stream) => call.json(needsExactNumbers(layout));
const batchOf = (call: CallWithBody<EventsBody>, stream: Stream) => readBatch(sentEvents(call, stream), stream.layout);

function insert(call: CallWithBody<EventsBody>, stream: Stream): Reply<null> {
  insertEvents(call.namespace, stream, batchOf(call, stream));
  return noContent();
}

function update(call: CallWithBody<EventsBody, QueryOf<'PUT Streams/:id/Data'>>, stream: Stream): Reply<null> {
  const write = call.flag('allowCreate') === false ? replaceEvents : updateEvents;
  write(call.namespace, stream, batchOf(call, stream));
  return noContent();
}

function patch(call: CallWithBody<EventsBody, QueryOf<'PATCH Streams/:id/Data'>>, stream: Stream): Reply<null> {
  const select = call.text('selectExpression') ?? call.required('select');
  const propertyIds = select.split(',').map((id) => id.trim());
  patchEvents(call.namespace, stream, sentEvents(call, stream), propertyIds);
  return noContent();
}

function remove(call: Call<IndexQuery>, stream: Stream): Reply<null> {
  if (asksForIndexes(call)) removeEvents(call.namespace, stream, call.all('index'));
  else removeWindow(call.namespace, stream, call.required('startIndex'), call.required('endIndex'));
  return noContent();
}

export const eventRoutes = {
  'GET Streams/:id/Data': withStream(stored),
  'GET Streams/:id/Data/First': withStream(first),
  'GET Streams/:id/Data/Last': withStream(last),
  'GET Streams/:id/Data/Interpolated': withStream(interpolated),
  'GET Streams/:id/Data/Summaries': withStream(summarised),
  'GET Streams/:id/Data/Transform': withStream(stored),
  'GET Streams/:id/Data/Transform/First': withStream(first),
  'GET Streams/:id/Data/Transform/Last': withStream(last),
  'GET Streams/:id/Data/Transform/Interpolated': withStream(interpolated),
  'GET Streams/:id/Data/Transform/Summaries': withStream(summarised),
  'POST Streams/:id/Data': withStream(insert),
  'PUT Streams/:id/Data': withStream(update),
  'PATCH Streams/:id/Data': withStream(patch),
  'DELETE Streams/:id/Data': withStream(remove),
} satisfies Partial<Handlers>;
