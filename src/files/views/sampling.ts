// What a signal's events say about how it was logged.
import { spacingOf } from '../../engine/advise/gap-check';
import { badQualityText } from '../../engine/advise/bad-value-check';
import type { NumericKeys } from '../../engine/store/keys';
import type { Stream } from '../../engine/store/records';
import type { Property } from '../../engine/store/stream-layout';
import { type Cell, isNumber } from '../../engine/store/value-type';
import { distance } from '../../engine/table/property-series';

/** A signal that rests more often than this is logged on change, however even its other spacings are. */
const MOST_GAPS_SHARE = 0.05;
const GAPS_ALWAYS_ALLOWED = 2;
/** OPC's quality codes: 192 is good, and those under 64 are bad. */
const OPC_GOOD = '192';
const OPC_UNCERTAIN = 64;

export interface StreamSignal {
  stream: Stream;
  property: Property;
}

/** Lengths are in the keys' own numbers: milliseconds on a time index. */
export interface Sampling {
  /** Undefined when there are too few events to tell. */
  usualSpacing: number | undefined;
  /** The longest gap to bridge. Only regular signals have one. */
  maxGap: number | undefined;
  /** Whether it is a number that is only ever 0 or 1, and both. */
  isZeroAndOne: boolean;
  isState: boolean;
}

function isZeroAndOne({ stream: { series }, property }: StreamSignal): boolean {
  const column = series.columns[property.position]!;
  const seen = new Set<Cell>();
  for (let i = 0; i < series.length; i++) {
    const cell = column.get(i);
    if (cell === 0 || cell === 1) seen.add(cell);
    else if (cell !== null) return false;
  }
  return seen.size === 2;
}

function everRepeats({ stream: { series }, property }: StreamSignal): boolean {
  const column = series.columns[property.position]!;
  for (let i = 1; i < series.length; i++) if (column.get(i) === column.get(i - 1)) return true;
  return false;
}

function restsOften(keys: NumericKeys, maxGap: number): boolean {
  let gapCount = 0;
  const { hi, length } = keys;
  // Ticks add less than a millisecond, so most steps need no closer look.
  for (let i = 1; i < length; i++)
    if (hi[i]! - hi[i - 1]! > maxGap - 1 && distance(keys, i - 1, keys, i) > maxGap) gapCount++;
  return gapCount > Math.max(GAPS_ALWAYS_ALLOWED, keys.length * MOST_GAPS_SHARE);
}

export function samplingOf(signal: StreamSignal): Sampling {
  const keys = signal.stream.series.keys as NumericKeys;
  const spacing = spacingOf(keys);
  const zeroAndOne = isNumber(signal.property.type) && isZeroAndOne(signal);
  const isState = zeroAndOne || !isNumber(signal.property.type);
  // A state that is sampled regularly repeats its value. One that never does is logged on change.
  const isRegular =
    !!spacing?.isRegular && !restsOften(keys, spacing.suggestedMaxGap) && (!isState || everRepeats(signal));
  return {
    usualSpacing: spacing?.usual,
    maxGap: isRegular ? spacing.suggestedMaxGap : undefined,
    isZeroAndOne: zeroAndOne,
    isState,
  };
}

/** The values of a stream's quality properties that mean bad. */
export function badQualitiesOf({ layout, series }: Stream): string[] {
  return layout.properties
    .filter(({ isQuality }) => isQuality)
    .flatMap((property) => {
      const column = series.columns[property.position]!;
      const cells = new Set<Cell>();
      for (let i = 0; i < series.length; i++) if (!i || column.get(i) !== column.get(i - 1)) cells.add(column.get(i));
      const isBadCode = (cell: Cell): cell is string =>
        cells.has(OPC_GOOD) && typeof cell === 'string' && /^\d+$/.test(cell) && Number(cell) < OPC_UNCERTAIN;
      return [...cells].flatMap((cell) => (isBadCode(cell) ? cell : (badQualityText(cell, property) ?? [])));
    });
}
