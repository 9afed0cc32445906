// Counts the readings of a column that its valid range and its bad qualities leave out.
import type { ReadingsLeftOut } from '../../model/designer';
import { type Stamp, reshapesTable } from '../../model/options';
import { planOf } from '../options/plan';
import { GroupSlots } from '../resolve/group-slots';
import type { Resolution } from '../resolve/resolve';
import { type Signal, isSignal } from '../resolve/targets';
import { type Keys, keyAt, lowerBound, upperBound } from '../store/keys';
import { type Range, type RowRequest, rangeOf } from '../table/range';
import type { RowSource } from '../table/row-source';
import { type Judging, goodValues, isGood } from '../takes/good-events';

const CHUNK = 65_536;

/** The positions of the events in a range. At steps, those are the events of all its windows. */
function eventsIn(keys: Keys, { start, end, steps }: Range, stamp: Stamp): [from: number, to: number] {
  if (!steps) return [lowerBound(keys, start), end ? upperBound(keys, end) : keys.length];
  const stepAt = (step: number) => keyAt(steps.slice(step, step + 1), 0);
  if (stamp === 'End') return [upperBound(keys, stepAt(-1)), upperBound(keys, stepAt(steps.count - 1))];
  return [lowerBound(keys, start), lowerBound(keys, stepAt(steps.count))];
}

function addLeftOut(counts: ReadingsLeftOut, signal: Signal, judging: Judging, from: number, to: number): void {
  const present = goodValues(signal, {}, from, to);
  const valid = goodValues(signal, { valid: judging.valid }, from, to);
  const good = goodValues(signal, judging, from, to);
  for (let i = 0; i < present.length; i++) {
    if (!isGood(present[i]!)) continue;
    if (!isGood(valid[i]!)) counts.OutsideValid++;
    else if (!isGood(good[i]!)) counts.BadQuality++;
  }
}

/** Over the groups that have rows. Undefined for a column that leaves out nothing by its settings. */
export function* readingsLeftOut(
  resolution: Resolution,
  request: RowRequest,
  source: RowSource,
  position: number,
): Generator<number, ReadingsLeftOut | undefined> {
  const { view } = resolution;
  if (!reshapesTable(view.Designer) || view.Shape === 'Narrow') return undefined;
  const plan = planOf(resolution, source.rowKind);
  const column = plan.shown[position];
  if (column?.role !== 'view') return undefined;
  const judging = column.signal?.rules.settings;
  if (!judging?.valid && !judging?.badQuality) return undefined;
  const range = rangeOf(view, request);
  const counts = { OutsideValid: 0, BadQuality: 0 };
  for (let group = 0; group < source.groupCount; group++) {
    const rows = source.section(group, 0);
    const signal = new GroupSlots(resolution, group).target(column.mapping);
    const isFilteredOut = !!plan.filter && rows.from === rows.to;
    if (isFilteredOut || !isSignal(signal)) continue;
    const [from, to] = eventsIn(signal.stream.series.keys, range, plan.stamp);
    for (let event = from; event < to; event += CHUNK) {
      yield group / source.groupCount;
      addLeftOut(counts, signal, judging, event, Math.min(to, event + CHUNK));
    }
  }
  return counts;
}
