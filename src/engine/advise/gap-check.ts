// The problem `gap-bridged`: cells that are drawn across a gap far longer than their signal's usual spacing.
import { setOptions } from '../../model/edits';
import { spokenInterval } from '../../model/interval';
import { counted, quoted } from '../../model/text';
import type { ViewColumn } from '../options/planned-column';
import { nameOfGroup } from '../resolve/groups';
import { type Key, type NumericKeys, compareKeys, isLong, keyAt } from '../store/keys';
import { type ValueType, isTime } from '../store/value-type';
import { roundNumber, roundTimeStep } from '../table/extent';
import { extrapolates } from '../table/interpolate';
import { distance, propertySeriesOf } from '../table/property-series';
import { hasSize, isGood } from '../takes/good-events';
import { TICKS_PER_MS } from '../time/instant';
import { formatSpan } from '../time/span';
import { changeColumns, namesOf, pathOfColumn } from './column-edits';
import type { Check, Remedy } from './finding';
import { type ScannedSignal, drawnAs, scanSignals } from './signal-scan';
import type { FedColumn, Situation } from './situation';

const SAMPLED_SPACINGS = 101;
const FEWEST_SPACINGS = 3;
/** A signal is regular when this share of its spacings lie within a tenth of the middle one. */
const REGULAR_SHARE = 0.6;
/** A gap is this many usual spacings long. Irregular signals often rest for a while, so theirs must be much longer. */
const REGULAR_GAP = 5;
const IRREGULAR_GAP = 30;
/** The suggested `MaxGap` still bridges a missing reading or two. */
const SPACINGS_BRIDGED = 3;
/** Pauses are a signal's habit when there are this many, each at most this share of its longest gap. */
const FEWEST_PAUSES = 10;
const PAUSE_SHARE = 0.1;
/** A length is rounded down to a round step, which may be as little as a third of it. */
const ROUNDING_ROOM = 3;

/** Lengths are in the keys' own numbers: milliseconds on a time index. */
interface Spacing {
  isRegular: boolean;
  usual: number;
  /** What is longer than this is a gap. */
  longestNormal: number;
  suggestedMaxGap: number;
}

interface Gap extends Spacing {
  length: number;
  start: Key;
}

export function spacingOf(keys: NumericKeys): Spacing | undefined {
  const count = Math.min(SAMPLED_SPACINGS, keys.length - 1);
  if (count < FEWEST_SPACINGS) return undefined;
  const spacings = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const event = Math.floor((i * (keys.length - 1)) / count);
    spacings[i] = distance(keys, event, keys, event + 1);
  }
  spacings.sort();
  const usual = spacings[(count - 1) >> 1]!;
  let nearCount = 0;
  for (const spacing of spacings) nearCount += Number(Math.abs(spacing - usual) <= usual / 10);
  if (nearCount >= count * REGULAR_SHARE) {
    return { isRegular: true, usual, longestNormal: usual * REGULAR_GAP, suggestedMaxGap: usual * SPACINGS_BRIDGED };
  }
  const long = spacings[Math.floor((count - 1) * 0.9)]!;
  const longestNormal = Math.max(usual * IRREGULAR_GAP, long * REGULAR_GAP);
  return { isRegular: false, usual, longestNormal, suggestedMaxGap: long * SPACINGS_BRIDGED };
}

/** A value at the index is drawn across a gap only if some row lies in it. */
function hasRowBetween({ parts: { indexes } }: Situation, group: number, start: Key, end: Key): boolean {
  const indexAt = (row: number) => keyAt(indexes.slice(group, row, row + 1), 0);
  const rowCount = indexes.countIn(group);
  let low = 0;
  let high = rowCount;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (compareKeys(indexAt(middle), start) > 0) high = middle;
    else low = middle + 1;
  }
  return low < rowCount && compareKeys(indexAt(low), end) < 0;
}

/** A text that never changes, such as a logger's site, is as true in a gap as anywhere. */
function showsConstantText({ signal: { stream, property }, reading }: ScannedSignal): boolean {
  if (reading.take !== 'Value' || hasSize(property)) return false;
  const column = stream.series.columns[property.position]!;
  for (let event = 1; event < stream.series.length; event++) {
    if (column.get(event) !== column.get(0)) return false;
  }
  return true;
}

/** Whether the last value goes on after the last event. */
function holdsLastValue(scanned: ScannedSignal, situation: Situation): boolean {
  const { stream, property } = scanned.signal;
  if (scanned.reading.method !== 'service') return drawnAs(scanned, situation) === 'Earlier';
  return extrapolates(propertySeriesOf(stream, property), 'Forward');
}

function longestGap(scanned: ScannedSignal, situation: Situation): Gap | undefined {
  const { signal, reading, group, from, to, values } = scanned;
  const keys = signal.stream.series.keys as NumericKeys;
  const between = drawnAs(scanned, situation);
  const spacing = spacingOf(keys);
  // A state that is logged on change is meant to hold for any length of time.
  if (!spacing || (between !== 'Line' && !spacing.isRegular)) return undefined;
  const reach = situation.reach!;
  const feedsCells = (start: Key, end: Key) =>
    reading.take === 'Value'
      ? hasRowBetween(situation, group, start, end)
      : compareKeys(end, reach.start) > 0 && compareKeys(start, reach.end) < 0;
  let longest: Gap | undefined;
  for (let event = from; event < to - 1; event++) {
    const length = distance(keys, event, keys, event + 1);
    if (length <= (longest?.length ?? spacing.longestNormal)) continue;
    const start = keyAt(keys, event);
    const isDrawn = isGood(values[event - from + Number(between === 'Later')]!);
    if (isDrawn && feedsCells(start, keyAt(keys, event + 1))) longest = { ...spacing, length, start };
  }
  // A regular signal that stops while others go on leaves a gap too, up to the end of the view's data.
  if (spacing.isRegular && to === keys.length && isGood(values.at(-1) ?? NaN) && holdsLastValue(scanned, situation)) {
    const end = situation.dataEnd!;
    const start = keyAt(keys, to - 1);
    const endKeys = { hi: Float64Array.of(Number(end.hi)), lo: Uint16Array.of(end.lo), length: 1 };
    const length = distance(keys, to - 1, endKeys, 0);
    const isLongest = length > (longest?.length ?? spacing.longestNormal);
    if (isLongest && feedsCells(start, end)) longest = { ...spacing, length, start };
  }
  if (!longest || showsConstantText(scanned)) return undefined;
  return { ...longest, suggestedMaxGap: maxGapOverPauses(scanned, longest) };
}

/**
 * A signal that is stored only when it moves pauses often, and far more briefly than an outage. A `MaxGap` that cut those
 * pauses out would change averages that are right, so it must bridge them.
 */
function maxGapOverPauses({ signal, from, to }: ScannedSignal, { length: gapLength, suggestedMaxGap }: Gap): number {
  const keys = signal.stream.series.keys as NumericKeys;
  let pauseCount = 0;
  let longestPause = 0;
  for (let event = from; event < to - 1; event++) {
    const length = distance(keys, event, keys, event + 1);
    if (length <= suggestedMaxGap || length > gapLength * PAUSE_SHARE) continue;
    pauseCount++;
    longestPause = Math.max(longestPause, length);
  }
  return pauseCount >= FEWEST_PAUSES ? longestPause * ROUNDING_ROOM : suggestedMaxGap;
}

/** A length as `MaxGap` spells it, rounded. */
export function maxGapText(length: number, type: ValueType): string {
  if (isTime(type)) return formatSpan(BigInt(roundTimeStep(length) * TICKS_PER_MS));
  const size = roundNumber((isLong(type) ? length * TICKS_PER_MS : length) / 2);
  return String(type.family === 'integer' ? Math.ceil(size) : size);
}

const TIME_UNITS = [
  { name: 'days', ms: 86_400_000 },
  { name: 'h', ms: 3_600_000 },
  { name: 'min', ms: 60_000 },
  { name: 's', ms: 1000 },
  { name: 'ms', ms: 1 },
];

function roughLength(length: number, type: ValueType): string {
  const rough = (size: number) => String(Number(size.toPrecision(3)));
  if (!isTime(type)) return rough(isLong(type) ? length * TICKS_PER_MS : length);
  const { name, ms } = TIME_UNITS.find((unit) => length >= unit.ms * 2) ?? TIME_UNITS.at(-1)!;
  return `${rough(length / ms)} ${name}`;
}

/** One `MaxGap` for all columns suits where every signal that it would reach is regular, and spaced alike or closer. */
function suitsAll(maxGap: number, fed: readonly FedColumn[]): boolean {
  return fed.every(({ column, signal }) => {
    const spacing = spacingOf(signal.stream.series.keys as NumericKeys);
    return !column.signal || (!!spacing?.isRegular && spacing.suggestedMaxGap <= maxGap * 1.2);
  });
}

function* remediesFor(
  gaps: readonly (Gap & FedColumn)[],
  fed: readonly FedColumn[],
  situation: Situation,
): Generator<Remedy> {
  const { view } = situation.resolution;
  const { indexType } = situation.parts.context;
  const byColumn = new Map<ViewColumn, number>();
  for (const { column, suggestedMaxGap } of gaps)
    byColumn.set(column, Math.max(byColumn.get(column) ?? 0, suggestedMaxGap));
  const longest = [...byColumn.values()].reduce((a, b) => Math.max(a, b));
  if (suitsAll(longest, fed)) {
    const MaxGap = maxGapText(longest, indexType);
    yield [`Leave gaps of over ${spokenInterval(MaxGap)} empty`, setOptions(view, { MaxGap })];
  }
  const changes = new Map(
    Array.from(byColumn, ([column, length]) => [column, { MaxGap: maxGapText(length, indexType) }]),
  );
  const lengths = [...new Set(Array.from(changes.values(), ({ MaxGap }) => spokenInterval(MaxGap)))];
  const title = `Leave gaps of over ${lengths.slice(0, 3).join(' or ')} empty in ${namesOf(byColumn.keys())}`;
  yield [title, changeColumns(view, situation.plan, changes)];
}

export const bridgedGaps: Check = function* (situation) {
  // Whoever has set a MaxGap has said which gaps may be bridged.
  const isBridged = (fed: FedColumn) =>
    !fed.column.signal?.options.MaxGap && (drawnAs(fed, situation) ?? 'Nothing') !== 'Nothing';
  const gaps = yield* scanSignals(situation, isBridged, (scanned) => longestGap(scanned, situation));
  if (!gaps.length) return;
  const fed = yield* situation.fedColumns();
  const { column, signal, group, length, usual, start } = gaps.reduce((a, b) => (b.length > a.length ? b : a));
  const { indexType } = situation.parts.context;
  const groupName = nameOfGroup(situation.resolution.groups, group);
  const where = groupName ? ` in the group ${quoted(groupName)}` : '';
  const others =
    gaps.length > 1 ? ` ${counted(gaps.length - 1, 'other signal has', 'other signals have')} such gaps too.` : '';
  yield {
    message: `${quoted(column.id)}${where} is drawn across a gap of ${roughLength(length, indexType)} from ${situation.spelled(start)}, while ${quoted(signal.stream.definition.Id)} usually has an event every ${roughLength(usual, indexType)}. The cells in the gap were not measured.${others}`,
    path: pathOfColumn(column),
    subject: 'gaps',
    remedies: () => [remediesFor(gaps, fed, situation)],
  };
};
