// Which of a signal's events are good, and their values as numbers.
import { fold } from '../../model/text';
import type { Signal } from '../resolve/targets';
import type { Property } from '../store/stream-layout';
import { type Cell, isNumber } from '../store/value-type';
import { cellText, shortestSingle } from '../store/write-cell';
import type { Vector } from '../table/vector';

/** What makes an event bad, beside being null or not finite. */
export interface Judging {
  valid?: { Min?: number; Max?: number };
  /** Folded. */
  badQuality?: ReadonlySet<string>;
}

/** Booleans count as 0 and 1. Text, enums and times have no size. */
export const hasSize = ({ type }: Pick<Property, 'type'>): boolean => isNumber(type) || type.family === 'boolean';

/** It is false for null, which is NaN, and for the infinities. */
export const isGood = (value: number): boolean => value - value === 0;

function numberOf(cell: Cell, property: Property): number {
  if (cell === null) return NaN;
  if (!hasSize(property)) return 1;
  // A Single counts as it is written, so that the average of 0.1 and 0.1 is 0.1.
  return property.type.family === 'single' ? shortestSingle(Number(cell)) : Number(cell);
}

function markBadQuality({ stream }: Signal, badQuality: ReadonlySet<string>, from: number, values: Float64Array): void {
  for (const { isQuality, position, type } of stream.layout.properties) {
    if (!isQuality) continue;
    const column = stream.series.columns[position]!;
    // Qualities come in long runs, so each is spelled only when it differs from the one before.
    let quality: Cell = null;
    let isBad = false;
    for (let i = 0; i < values.length; i++) {
      const cell = column.get(from + i);
      if (cell !== quality) isBad = cell !== null && badQuality.has(fold(cellText(cell, type)));
      quality = cell;
      if (isBad) values[i] = NaN;
    }
  }
}

/**
 * The values of events `from` to `to`, of which the bad ones fail `isGood`. What has no size is 1 where it is good.
 * The result may be the stream's own storage, and must not be written to.
 */
export function goodValues(signal: Signal, { valid, badQuality }: Judging, from: number, to: number): Float64Array {
  const { stream, property } = signal;
  const column = stream.series.columns[property.position]!;
  const isAsStored = column.numbers instanceof Float64Array && hasSize(property) && property.type.family !== 'single';
  const stored = isAsStored ? (column.numbers as Float64Array).subarray(from, to) : undefined;
  if (stored && !valid && !badQuality) return stored;
  const values = stored?.slice() ?? new Float64Array(to - from).map((_, i) => numberOf(column.get(from + i), property));
  if (valid && isNumber(property.type)) {
    const { Min = -Infinity, Max = Infinity } = valid;
    for (let i = 0; i < values.length; i++) if (values[i]! < Min || values[i]! > Max) values[i] = NaN;
  }
  if (badQuality) markBadQuality(signal, badQuality, from, values);
  return values;
}

/** Long runs of bad events are rare, so a search reads only this many at a time. */
const SEARCH_STEP = 256;

/** The position of the nearest good event from `start` on, in either direction, that passes `accepts`. -1 if there is none. */
export function nearestGood(
  signal: Signal,
  judging: Judging,
  start: number,
  direction: 1 | -1,
  accepts: (event: number) => boolean = () => true,
): number {
  const { length } = signal.stream.series;
  for (let near = start; near >= 0 && near < length; near += direction * SEARCH_STEP) {
    const from = direction > 0 ? near : Math.max(0, near - SEARCH_STEP + 1);
    const to = direction > 0 ? Math.min(length, near + SEARCH_STEP) : near + 1;
    const values = goodValues(signal, judging, from, to);
    for (let event = near; event >= from && event < to; event += direction) {
      if (isGood(values[event - from]!) && accepts(event)) return event;
    }
  }
  return -1;
}

/** Finds the good events around bad ones. It remembers the last run of those, which may reach over many blocks of rows. */
export class GoodNeighbours {
  private run = { before: -1, after: -1 };

  constructor(
    private readonly signal: Signal,
    private readonly judging: Judging,
  ) {}

  /** The nearest good event to either side, or the event itself if it is good. Where there is none, -1 or the stream's length. */
  around(event: number): { before: number; after: number } {
    if (event > this.run.before && event < this.run.after) return this.run;
    const before = nearestGood(this.signal, this.judging, event, -1);
    if (before === event) return { before, after: event };
    const after = nearestGood(this.signal, this.judging, event, 1);
    this.run = { before, after: after < 0 ? this.signal.stream.series.length : after };
    return this.run;
  }
}

/** The values of the events at these positions, in the property's own type. -1 gives null. */
export function eventsAt({ stream, property }: Signal, positions: Int32Array): Vector {
  const column = stream.series.columns[property.position]!;
  const { type } = property;
  const { numbers } = column;
  if (!numbers) return { form: 'cells', type, cells: Array.from(positions, (at) => (at < 0 ? null : column.get(at))) };
  const values = new Float64Array(positions.length);
  for (let i = 0; i < values.length; i++) values[i] = positions[i]! < 0 ? NaN : numbers[positions[i]!]!;
  return { form: 'numbers', type, values };
}
