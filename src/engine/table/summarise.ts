import type { Summary } from '../../model/codes';
import { summaryType } from '../resolve/targets';
import type { NumericKeys } from '../store/keys';
import { type Cell, isNumber, isTime } from '../store/value-type';
import { valueAt } from './interpolate';
import { Samples, momentOf } from './moments';
import { type Track, distance, seek } from './track';
import { NULLS, type Vector } from './vector';

export function canSummarise({ type, mode }: Pick<Track, 'type' | 'mode'>, summary: Summary): boolean {
  return mode !== 'Discrete' && (isNumber(type) || type.family === 'boolean' || (isTime(type) && summary === 'Count'));
}

/** Where each window's edge falls among the events. Window w holds the events `before[w]` to `through[w + 1]`. */
interface Edges {
  keys: NumericKeys;
  /** How many events lie before the edge. */
  before: Int32Array;
  /** As `before`, but counting an event that lies on it. */
  through: Int32Array;
}

function locate(events: NumericKeys, keys: NumericKeys): Edges {
  const [before, through] = [new Int32Array(keys.length), new Int32Array(keys.length)];
  for (let edge = 0, next = 0; edge < keys.length; edge++) {
    next = before[edge] = seek(events, next, keys, edge);
    through[edge] = next < events.length && distance(keys, edge, events, next) === 0 ? next + 1 : next;
  }
  return { keys, before, through };
}

const numberOf = (cell: Cell) => (cell === null ? NaN : Number(cell));

/** The events that the windows cover as numbers, NaN for null, and the position in the stream of the first. */
function numbersOf({ column }: Track, { before, through }: Edges): { data: Float64Array; offset: number } {
  if (column.numbers instanceof Float64Array) return { data: column.numbers, offset: 0 };
  const offset = before[0]!;
  const data = new Float64Array(through.at(-1)! - offset).map((_, i) => numberOf(column.get(offset + i)));
  return { data, offset };
}

function counts(track: Track, { before, through }: Edges, out: Float64Array): void {
  const { column } = track;
  const data = column.numbers;
  for (let w = 0; w < out.length; w++) {
    let count = 0;
    const end = through[w + 1]!;
    if (data) for (let i = before[w]!; i < end; i++) count += Number.isNaN(data[i]) ? 0 : 1;
    else for (let i = before[w]!; i < end; i++) count += column.get(i) === null ? 0 : 1;
    out[w] = count;
  }
}

/** The least of each window, or with a `sign` of -1 the greatest. A comparison with NaN fails, which skips nulls. */
function extremes(track: Track, edges: Edges, sign: 1 | -1, out: Float64Array): void {
  const { data, offset } = numbersOf(track, edges);
  for (let w = 0; w < out.length; w++) {
    const end = edges.through[w + 1]! - offset;
    let i = edges.before[w]! - offset;
    while (i < end && Number.isNaN(data[i])) i++;
    let least = i < end ? data[i]! * sign : NaN;
    for (; i < end; i++) if (data[i]! * sign < least) least = data[i]! * sign;
    out[w] = least * sign;
  }
}

/** As `extremes`, keeping every digit of values that a double cannot hold. */
function exactExtremes({ column }: Track, { before, through }: Edges, sign: 1 | -1): Cell[] {
  const size = (cell: Cell) => {
    const [whole = '', fraction = ''] = typeof cell === 'string' ? cell.split('.') : [];
    if (typeof cell === 'string') return BigInt(whole + fraction.padEnd(40, '0').slice(0, 40));
    return typeof cell === 'bigint' ? cell * 10n ** 40n : Number(cell) * 1e40;
  };
  return Array.from({ length: before.length - 1 }, (_, w) => {
    let best: Cell = null;
    for (let i = before[w]!; i < through[w + 1]!; i++) {
      const cell = column.get(i);
      if (Number.isNaN(numberOf(cell))) continue;
      if (best === null || (sign > 0 ? size(cell) < size(best) : size(cell) > size(best))) best = cell;
    }
    return best;
  });
}

/** The share that the right point of a segment has in its sample. */
function rightShare({ mode }: Track, weighted: boolean): number {
  if (mode === 'StepwiseContinuousLeading' || (weighted && mode === 'ContinuousNullableLeading')) return 0;
  if (mode === 'StepwiseContinuousTrailing' || (weighted && mode === 'ContinuousNullableTrailing')) return 1;
  return 0.5;
}

/** Summaries over the segments between points: the events inside a window, and the value at each of its edges. */
function moments(track: Track, edges: Edges, summary: Summary, out: Float64Array): void {
  const { data, offset } = numbersOf(track, edges);
  const { keys, before, through } = edges;
  const weighted = summary.startsWith('Weighted');
  const share = rightShare(track, weighted);
  const samples = new Samples();
  let closing = numberOf(valueAt(track, before[0]!, keys, 0));
  for (let w = 0; w < out.length; w++) {
    const first = through[w]!;
    const end = Math.max(first, before[w + 1]!);
    let left = closing;
    let leftAt = 0;
    let points = Number.isNaN(left) ? 0 : 1;
    let lone = left;
    closing = numberOf(valueAt(track, before[w + 1]!, keys, w + 1));
    samples.reset(end - first + 1);
    for (let i = first; i <= end; i++) {
      const right = i < end ? data[i - offset]! : closing;
      if (!Number.isNaN(right)) {
        points++;
        lone = right;
      } else if (!weighted) continue;
      const rightAt = !weighted
        ? leftAt + 1
        : i < end
          ? distance(keys, w, track.keys, i)
          : distance(keys, w, keys, w + 1);
      const sample = share === 0 ? left : share === 1 ? right : (left + right) / 2;
      if (!Number.isNaN(sample) && (weighted || points > 1)) samples.add(sample, rightAt - leftAt);
      left = right;
      leftAt = rightAt;
    }
    if (!samples.count && points === 1) samples.add(lone, 1);
    const moment = momentOf(summary, samples);
    out[w] = Number.isFinite(moment) ? moment : NaN;
  }
}

/** One summary for each window between neighbouring `edges`, both included. */
export function summarise(track: Track, summary: Summary, edgeKeys: NumericKeys): Vector {
  if (!canSummarise(track, summary)) return NULLS;
  const type = summaryType(summary, track.type);
  const edges = locate(track.keys, edgeKeys);
  const values = new Float64Array(edgeKeys.length - 1);
  if (summary === 'Count') counts(track, edges, values);
  else if (summary === 'Minimum' || summary === 'Maximum') {
    const sign = summary === 'Minimum' ? 1 : -1;
    if (track.column.boxed) return { form: 'cells', type, cells: exactExtremes(track, edges, sign) };
    extremes(track, edges, sign, values);
  } else if (summary === 'Range') {
    const least = new Float64Array(values.length);
    extremes(track, edges, 1, least);
    extremes(track, edges, -1, values);
    for (let w = 0; w < values.length; w++) values[w]! -= least[w]!;
  } else moments(track, edges, summary, values);
  return { form: 'numbers', type, values };
}
