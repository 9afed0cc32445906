// The routes that read whole columns of a table: charts, one column's profile, and where the values begin.
import type { ViewBody } from '../../contract/parts/bodies';
import type { DesignedRangeQuery } from '../../contract/parts/queries';
import type { ChartGroupsQuery } from '../../contract/routes/designer';
import { chartOf } from '../../engine/inspect/chart';
import { type GroupChoice, findGroups } from '../../engine/inspect/chart-groups';
import { columnProfileOf } from '../../engine/inspect/column-profile';
import { firstValueOf } from '../../engine/inspect/first-value';
import { readingsLeftOut } from '../../engine/inspect/readings-left-out';
import { scatterOf } from '../../engine/inspect/scatter';
import type { RowSource } from '../../engine/table/row-source';
import { invalid } from '../../model/fault';
import type { Call, CallWithBody } from '../http/call';
import type { CallTo, ReplyTo } from '../http/handler';
import { json } from '../http/respond';
import { countRows, openCountedTable, openDesignedTable } from './open-table';
import { previewOf } from './views';

const MOST_DRAWN = 64;

const positionsIn = (texts: readonly string[]) =>
  texts
    .map(Number)
    .filter((position) => Number.isInteger(position) && position >= 0)
    .slice(0, MOST_DRAWN);

const groupChoiceOf = (call: Call<ChartGroupsQuery>): GroupChoice => ({
  groups: positionsIn(call.all('group')),
  firstGroups: call.integer('firstGroups', 0, MOST_DRAWN) ?? 0,
});

function openStandardTable(call: CallWithBody<ViewBody, DesignedRangeQuery>): Promise<RowSource> {
  const resolution = previewOf(call);
  if (resolution.view.Shape === 'Narrow') {
    throw invalid('A chart is drawn from the standard shape.', 'Send the definition in that shape.');
  }
  return openCountedTable(call, resolution);
}

export async function chart(call: CallTo<'POST Designer/Chart'>): Promise<ReplyTo<'POST Designer/Chart'>> {
  const drawing = chartOf(await openStandardTable(call), {
    ...groupChoiceOf(call),
    positions: positionsIn(call.all('column')),
    from: Number(call.text('from') ?? -Infinity),
    to: Number(call.text('to') ?? Infinity),
  });
  return json(await call.job().follow('Drawing', drawing));
}

export async function scatter(call: CallTo<'POST Designer/Scatter'>): Promise<ReplyTo<'POST Designer/Scatter'>> {
  const source = await openStandardTable(call);
  const last = source.columns.length - 1;
  const x = call.integer('x', 0, last);
  const y = call.integer('y', 0, last);
  if (x === undefined || y === undefined) {
    throw invalid('The parameters x and y are both needed.', 'Give the positions of two columns.');
  }
  return json(await call.job().follow('Drawing', scatterOf(source, { ...groupChoiceOf(call), x, y })));
}

export async function chartGroups(
  call: CallTo<'POST Designer/ChartGroups'>,
): Promise<ReplyTo<'POST Designer/ChartGroups'>> {
  const search = findGroups(await openStandardTable(call), call.text('find') ?? '');
  return json(await call.job().follow('Finding groups', search));
}

export async function columnProfile(
  call: CallTo<'POST Designer/ColumnProfile'>,
): Promise<ReplyTo<'POST Designer/ColumnProfile'>> {
  const resolution = previewOf(call);
  const { source, request } = await openDesignedTable(call, resolution);
  await countRows(call, source);
  const position = call.integer('column', 0, source.columns.length - 1) ?? 0;
  const profile = await call.job().follow('Profiling', columnProfileOf(source, position));
  const counting = request && readingsLeftOut(resolution, request, source, position);
  return json({ ...profile, LeftOut: counting && (await call.job().follow('Counting readings', counting)) });
}

export async function firstValue(
  call: CallTo<'POST Designer/FirstValue'>,
): Promise<ReplyTo<'POST Designer/FirstValue'>> {
  const source = await openCountedTable(call, previewOf(call));
  return json((await call.job().follow('Looking for values', firstValueOf(source))) ?? null);
}
