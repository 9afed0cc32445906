// What the controls for the table's columns need to know.
import { columnChoicesOf } from '../../engine/inspect/column-choices';
import { sketchOf, targetsOf, valuesOf, viewColumnsOf } from '../../engine/inspect/view-columns';
import { isSignal } from '../../engine/resolve/targets';
import type { CallTo, ReplyTo } from '../http/handler';
import { json } from '../http/respond';
import { previewOf } from './views';

const MOST_SKETCHED = 100;

export const viewColumns = (call: CallTo<'POST Designer/ViewColumns'>): ReplyTo<'POST Designer/ViewColumns'> =>
  json(viewColumnsOf(previewOf(call)));

export const choices = (call: CallTo<'POST Designer/ColumnChoices'>): ReplyTo<'POST Designer/ColumnChoices'> =>
  json(columnChoicesOf(previewOf(call), call.required('column')));

export async function sketches(call: CallTo<'POST Designer/Sketches'>): Promise<ReplyTo<'POST Designer/Sketches'>> {
  const ids = call.all('column').slice(0, MOST_SKETCHED);
  const signals = targetsOf(previewOf(call), ids).map((targets) => targets.find(isSignal));
  await call.load(signals.flatMap((signal) => signal?.stream ?? []));
  return json(
    signals.map((signal, i) => ({
      Id: ids[i]!,
      EventCount: signal?.stream.series.length ?? 0,
      Points: signal ? sketchOf(signal) : [],
    })),
  );
}

export async function values(
  call: CallTo<'POST Designer/ColumnValues'>,
): Promise<ReplyTo<'POST Designer/ColumnValues'>> {
  const [targets = []] = targetsOf(previewOf(call), [call.required('column')]);
  await call.load(targets.filter(isSignal).map(({ stream }) => stream));
  return json(valuesOf(targets));
}
