import type { Summary } from '../../model/codes';
import { summaryType } from '../resolve/targets';
import type { NumericKeys } from '../store/keys';
import { type Cell, isNumber, isTime } from '../store/value-type';
import { interpolate } from './interpolate';
import { Samples, momentOf } from './moments';
import { FAR, type PropertySeries, distance, seek, stepTo } from './property-series';
import { NULLS, type Vector, cellOf } from './vector';

export function canSummarise({ type, mode }: Pick<PropertySeries, 'type' | 'mode'>, summary: Summary): boolean {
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

function locateEdges(events: NumericKeys, keys: NumericKeys): Edges {
  const both = new Int32Array(keys.length * 2);
  const before = both.subarray(0, keys.length);
  const through = both.subarray(keys.length);
  const { hi: times, length } = events;
  for (let edge = 0, next = 0, leap = 0; edge < keys.length; edge++) {
    const index = keys.hi[edge]!;
    const previous = next;
    if (keys.lo || next + FAR + 1 >= length || times[next + FAR]! < index) next = seek(events, next, keys, edge);
    else next = stepTo(times, next, leap, index);
    leap = next - previous - 2;
    before[edge] = next;
    through[edge] =
      next < length && times[next] === index && distance(keys, edge, events, next) === 0 ? next + 1 : next;
  }
  return { keys, before, through };
}

const numberOf = (cell: Cell) => (cell === null ? NaN : Number(cell));

/** The events that the windows cover as numbers, NaN for null, and the position in the stream of the first. */
function numbersOf({ column }: PropertySeries, { before, through }: Edges): { data: Float64Array; offset: number } {
  if (column.numbers instanceof Float64Array) return { data: column.numbers, offset: 0 };
  const offset = before[0]!;
  const data = new Float64Array(through.at(-1)! - offset).map((_, i) => numberOf(column.get(offset + i)));
  return { data, offset };
}

function boxedCounts({ column }: PropertySeries, { before, through }: Edges): Float64Array {
  return new Float64Array(before.length - 1).map((count, w) => {
    for (let i = before[w]!; i < through[w + 1]!; i++) count += column.get(i) === null ? 0 : 1;
    return count;
  });
}

/**
 * Fills in the windows from `from` on while they have events and no null, and returns the first that does not. A processor
 * cannot predict which value is a new extreme, so their positions move by a mask and not by a branch.
 */
function fillFullWindows(
  data: Float64Array,
  offset: number,
  { before, through }: Edges,
  all: Float64Array,
  from: number,
) {
  const size = before.length - 1;
  for (let w = from; w < size; w++) {
    const first = before[w]! - offset;
    const end = through[w + 1]! - offset;
    if (first >= end) return w;
    let sum = data[first]!;
    let leastAt = first;
    let mostAt = first;
    for (let i = first + 1; i < end; i++) {
      const value = data[i]!;
      sum += value;
      leastAt ^= (i ^ leastAt) & -+(value < data[leastAt]!);
      mostAt ^= (i ^ mostAt) & -+(value > data[mostAt]!);
    }
    if (Number.isNaN(sum)) return w;
    all[w] = end - first;
    all[size + w] = data[leastAt]!;
    all[size * 2 + w] = data[mostAt]!;
  }
  return size;
}

/** Finds all three in one pass, because windows are short: entering and leaving one costs more than its events do. */
function countsAndExtremes(series: PropertySeries, edges: Edges) {
  const { data, offset } = numbersOf(series, edges);
  const { before, through } = edges;
  const size = before.length - 1;
  const all = new Float64Array(size * 3);
  const nextOther = (from: number) => fillFullWindows(data, offset, edges, all, from);
  for (let w = nextOther(0); w < size; w = nextOther(w + 1)) {
    let count = 0;
    let least = Infinity;
    let most = -Infinity;
    for (let i = before[w]! - offset, end = through[w + 1]! - offset; i < end; i++) {
      // Every comparison with NaN fails, which skips nulls.
      const value = data[i]!;
      count += +(value === value);
      if (value < least) least = value;
      if (value > most) most = value;
    }
    all[w] = count;
    all[size + w] = count ? least : NaN;
    all[size * 2 + w] = count ? most : NaN;
  }
  return { Count: all.subarray(0, size), Minimum: all.subarray(size, size * 2), Maximum: all.subarray(size * 2) };
}

/** A value times 10^40, so that big integers and decimals that are kept as text can be compared. */
function scaledUp(cell: Cell): bigint | number {
  if (typeof cell === 'bigint') return cell * 10n ** 40n;
  if (typeof cell !== 'string') return Number(cell) * 1e40;
  const [whole = '', fraction = ''] = cell.split('.');
  return BigInt(whole + fraction.padEnd(40, '0').slice(0, 40));
}

/** The least or greatest of each window, with every digit of values that a double cannot hold. */
function exactExtremes({ column }: PropertySeries, { before, through }: Edges, summary: 'Minimum' | 'Maximum'): Cell[] {
  const wantsLeast = summary === 'Minimum';
  return Array.from({ length: before.length - 1 }, (_, w) => {
    let best: Cell = null;
    for (let i = before[w]!; i < through[w + 1]!; i++) {
      const cell = column.get(i);
      if (Number.isNaN(numberOf(cell))) continue;
      if (best === null || (wantsLeast ? scaledUp(cell) < scaledUp(best) : scaledUp(cell) > scaledUp(best)))
        best = cell;
    }
    return best;
  });
}

/** The share that the right point of a segment has in its sample. */
function rightShare({ mode }: PropertySeries, weighted: boolean): number {
  if (mode === 'StepwiseContinuousLeading' || (weighted && mode === 'ContinuousNullableLeading')) return 0;
  if (mode === 'StepwiseContinuousTrailing' || (weighted && mode === 'ContinuousNullableTrailing')) return 1;
  return 0.5;
}

function edgeValues(series: PropertySeries, { keys, before }: Edges): Float64Array {
  const vector = interpolate(series, keys, before);
  return vector.form === 'numbers'
    ? vector.values
    : new Float64Array(keys.length).map((_, i) => numberOf(cellOf(vector, i)));
}

/** Summaries over the segments between points: the events inside a window, and the value at each of its edges. */
function moments(series: PropertySeries, edges: Edges, summary: Summary): Float64Array {
  const { data, offset } = numbersOf(series, edges);
  const { keys, before, through } = edges;
  const atEdges = edgeValues(series, edges);
  const out = new Float64Array(keys.length - 1);
  const weighted = summary.startsWith('Weighted');
  const share = rightShare(series, weighted);
  const samples = new Samples();
  for (let w = 0; w < out.length; w++) {
    const first = through[w]!;
    const end = Math.max(first, before[w + 1]!);
    let left = atEdges[w]!;
    let leftAt = 0;
    let points = Number.isNaN(left) ? 0 : 1;
    let lastValue = left;
    samples.reset(end - first + 1);
    for (let i = first; i <= end; i++) {
      const right = i < end ? data[i - offset]! : atEdges[w + 1]!;
      if (!Number.isNaN(right)) {
        points++;
        lastValue = right;
      } else if (!weighted) continue;
      let rightAt = leftAt + 1;
      if (weighted) rightAt = i < end ? distance(keys, w, series.keys, i) : distance(keys, w, keys, w + 1);
      let sample = (left + right) / 2;
      if (share === 0) sample = left;
      else if (share === 1) sample = right;
      if (!Number.isNaN(sample) && (weighted || points > 1)) samples.add(sample, rightAt - leftAt);
      left = right;
      leftAt = rightAt;
    }
    if (!samples.count && points === 1) samples.add(lastValue, 1);
    const moment = momentOf(summary, samples);
    out[w] = Number.isFinite(moment) ? moment : NaN;
  }
  return out;
}

/** `moments` for the commonest summary, which needs one pass and no list of samples. */
function means(series: PropertySeries, edges: Edges): Float64Array {
  const { data, offset } = numbersOf(series, edges);
  const { before, through } = edges;
  const atEdges = edgeValues(series, edges);
  const out = new Float64Array(before.length - 1);
  const share = rightShare(series, false);
  for (let w = 0; w < out.length; w++) {
    let left = atEdges[w]!;
    let origin = 0;
    let sum = 0;
    let count = 0;
    const first = through[w]! - offset;
    for (let i = first, end = Math.max(first, before[w + 1]! - offset); i <= end; i++) {
      const right = i < end ? data[i]! : atEdges[w + 1]!;
      // Only NaN, which stands for null, differs from itself.
      if (right !== right) continue;
      if (left === left) {
        let sample = (left + right) / 2;
        if (share === 0) sample = left;
        else if (share === 1) sample = right;
        if (count === 0) origin = sample;
        count++;
        sum += sample - origin;
      }
      left = right;
    }
    const mean = count ? origin + sum / count : left;
    out[w] = Number.isFinite(mean) ? mean : NaN;
  }
  return out;
}

/**
 * The summaries of one series for each window between neighbouring `edgeKeys`, both included. They share their work.
 */
export function summariser(series: PropertySeries, edgeKeys: NumericKeys): (summary: Summary) => Vector {
  const edges = locateEdges(series.keys, edgeKeys);
  let counted: ReturnType<typeof countsAndExtremes> | undefined;
  const valuesOf = (summary: Summary): Float64Array => {
    if (summary === 'Count' && !series.column.numbers) return boxedCounts(series, edges);
    if (summary === 'Count' || summary === 'Minimum' || summary === 'Maximum') {
      counted ??= countsAndExtremes(series, edges);
      return counted[summary];
    }
    if (summary === 'Mean') return means(series, edges);
    if (summary !== 'Range') return moments(series, edges, summary);
    const least = valuesOf('Minimum');
    return valuesOf('Maximum').map((most, w) => most - least[w]!);
  };
  return (summary) => {
    if (!canSummarise(series, summary)) return NULLS;
    const type = summaryType(summary, series.type);
    if (series.column.boxed && (summary === 'Minimum' || summary === 'Maximum')) {
      return { form: 'cells', type, cells: exactExtremes(series, edges, summary) };
    }
    return { form: 'numbers', type, values: valuesOf(summary) };
  };
}
