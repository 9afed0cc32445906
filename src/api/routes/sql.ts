// A view as SQL, and the table of events that the SQL reads.
import { notesHeader } from '../../contract/notes';
import { streamsBehindColumns } from '../../engine/resolve/signals';
import type { Stream } from '../../engine/store/records';
import type { RowRequest } from '../../engine/table/range';
import { streamOf } from '../../files/bytes/byte-streams';
import { eventTableOf, hasTimeIndex, refuseSharedIds } from '../../files/export/event-table';
import { invalid } from '../../model/fault';
import { sameJson } from '../../model/json';
import { DEFAULT_TABLE, SQL_DIALECTS } from '../../model/sql';
import { formatCount } from '../../model/text';
import type { CallTo, Handlers } from '../http/handler';
import { type Reply, json } from '../http/respond';
import { requestInForce } from './open-table';
import { previewOf } from './views';

type SqlCall = CallTo<'POST Designer/Sql'>;
type EventsCall = CallTo<'POST Designer/Events'>;

/** A query always gives every row of every group, so it takes no limits on them. */
function rangeOf(call: SqlCall): RowRequest {
  call.refuse('groupCount', 'countPerGroup');
  return {
    stored: call.flag('stored'),
    startIndex: call.text('startIndex'),
    endIndex: call.text('endIndex'),
    interval: call.text('interval'),
    timeZone: call.text('timeZone'),
  };
}

async function sql(call: SqlCall): Promise<Reply<{ Sql: string }>> {
  const dialect = call.choice('dialect', SQL_DIALECTS, []);
  if (!dialect) throw invalid('The parameter dialect is missing.', `Use one of: ${SQL_DIALECTS.join(', ')}.`);
  const table = call.text('table') ?? DEFAULT_TABLE;
  const resolution = previewOf(call);
  const request = await requestInForce(call, resolution, rangeOf(call));
  if (!request) {
    throw invalid(
      'The view has neither a range nor data to take one from.',
      'Give it a start, an end and an interval.',
    );
  }
  const { viewSql } = await import('../../sql/view-sql');
  return json({ Sql: viewSql(resolution, request, { dialect, table }) });
}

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
  'POST Designer/Sql': { readOnly: sql },
  'POST Designer/Events': { readOnly: events },
} satisfies Partial<Handlers>;
