// A view as SQL, and the table of events that the SQL reads.
import { notesHeader } from '../../contract/notes';
import { streamsBehindColumns } from '../../engine/resolve/signals';
import type { Stream } from '../../engine/store/records';
import { streamOf } from '../../files/bytes/byte-streams';
import { eventTableOf, hasTimeIndex, refuseSharedIds } from '../../files/export/event-table';
import { invalid } from '../../model/fault';
import { sameJson } from '../../model/json';
import { formatCount } from '../../model/text';
import type { CallTo, Handlers } from '../http/handler';
import { previewOf } from './views';

type EventsCall = CallTo<'POST Designer/Events'>;

const hasView = (call: EventsCall) => !!call.bodyText.trim() && !sameJson(call.json(), {});

/** The streams to write, and what to do if two of them have one id. */
function chosenStreams(call: EventsCall): { streams: Stream[]; ifIdsClash: string } {
  const isEverywhere = call.flag('allNamespaces');
  if (!hasView(call)) {
    const namespaces = isEverywhere ? call.host.workspace.listNamespaces() : [call.namespace];
    const streams = namespaces.flatMap((namespace) => namespace.streams.sorted());
    return { streams, ifIdsClash: 'Write one namespace at a time.' };
  }
  if (isEverywhere) throw invalid('A view decides the streams itself.', 'Leave out allNamespaces, or the body.');
  const streams = [...new Set(streamsBehindColumns(previewOf(call)))];
  return { streams, ifIdsClash: "Narrow the view's queries to one of the two streams." };
}

async function events(call: EventsCall): Promise<Response> {
  const { streams, ifIdsClash } = chosenStreams(call);
  const timed = streams.filter(hasTimeIndex);
  refuseSharedIds(timed, ifIdsClash);
  const { eventParquet } = await import('../../files/export/event-parquet');
  await call.load(timed);
  const table = eventTableOf(streams);
  const chunks = eventParquet(table, (writtenCount) => {
    const label = `${formatCount(writtenCount)} of ${formatCount(table.rowCount)} rows`;
    call.extras.progress?.({ label, share: writtenCount / table.rowCount });
  });
  const headers = {
    'Content-Type': 'application/vnd.apache.parquet',
    'Total-Count': String(table.rowCount),
    ...notesHeader(table.notes),
  };
  return new Response(streamOf(chunks), { headers });
}

export const sqlRoutes = {
  'POST Designer/Events': { readOnly: events },
} satisfies Partial<Handlers>;
