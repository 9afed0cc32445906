import { isSummarised } from '../../model/view';
import type { Stream } from '../store/records';
import type { Resolution } from './resolve';
import { type Signal, isSignal } from './targets';

/** The properties behind a group's columns. */
export function signalsIn({ sets }: Resolution, group: number, { withSummaries = true } = {}): Signal[] {
  const signals: Signal[] = [];
  for (const { members, found, fields } of sets) {
    for (const { field, coverage } of fields) {
      if (!withSummaries && isSummarised(field)) continue;
      for (let m = members.starts[group]!; m < members.starts[group + 1]!; m++) {
        const target = coverage.read(found.eligible[members.items[m]!]!);
        if (isSignal(target)) signals.push(target);
      }
    }
  }
  return signals;
}

/** The streams behind the columns of all groups. One may come several times. */
export function* streamsBehindColumns(resolution: Resolution): Generator<Stream> {
  for (let group = 0; group < resolution.groups.count; group++) {
    for (const { stream } of signalsIn(resolution, group)) yield stream;
  }
}
