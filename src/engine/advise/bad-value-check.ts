// The problem `bad-values`: events that are flagged as bad, or that hold a sentinel such as -9999, and feed cells.
import type { SummaryType } from '../../model/codes';
import { setOptions } from '../../model/edits';
import { addToList } from '../../model/multimap';
import type { ColumnEntry } from '../../model/options';
import type { Take } from '../../model/takes';
import { counted, distinct } from '../../model/text';
import type { ViewColumn } from '../options/planned-column';
import type { Property } from '../store/stream-layout';
import { type Cell, isNumber } from '../store/value-type';
import { cellText } from '../store/write-cell';
import { isGood } from '../takes/good-events';
import { changeColumns, fieldOf, namesOf, pathOfColumn, withTakeForSummary } from './column-edits';
import { type Check, type Finding, type Remedy, named } from './finding';
import { type ScannedSignal, scanSignals } from './signal-scan';
import type { FedColumn, Situation } from './situation';

/** Doubtful, uncertain and substituted values are left to the user. */
const MEANS_BAD = /^(is)?[\s_]*(bad|invalid|error|fault|fail)|(fail(ed|ure)?|timeout)$/i;
const MEANS_GOOD = /^(is)?[\s_]*(good|valid|ok)/i;

/** Runs of nines, the ends of 16-bit and 32-bit ranges, and what is close to the largest Single. */
const SENTINEL = /^-?(9{3,}(\.(9+|25))?|99\.99+|[67]999|3276[78]|65535|214748364[78]|4294967295)$/;
const HUGE = 1e30;
/** A positive sentinel must lie this many times the others' spread away, as real readings can be 999 too. */
const SPREADS_AWAY = 5;

/** From -9999 down, the others' spread does not matter if they hardly go below 0, as with a power in watts. */
const UNMISTAKABLE = 9999;

/** The takes that stand in for the service's summaries, which cannot leave events out. */
const TAKE_FOR_SUMMARY: Partial<Record<SummaryType, Take>> = {
  Count: 'Count',
  Minimum: 'Minimum',
  Maximum: 'Maximum',
  Mean: 'Average',
  WeightedMean: 'TimeAverage',
  Total: 'Sum',
  StandardDeviation: 'StandardDeviation',
};

/** The service's summaries are null in all but interpolated rows. */
const feedsCells = ({ column, signal, reading }: FedColumn, { request }: Situation) =>
  !signal.property.isQuality &&
  (column.signal ? reading.method !== 'null' : column.mapping.kind !== 'FieldUom' && request.rows === 'Interpolated');

/** The columns with options come first, together. Then come those of each summarised field, which has a fix of its own. */
function byRemedy<T extends FedColumn>(found: readonly T[]): T[][] {
  const byField = new Map<unknown, T[]>([[undefined, []]]);
  for (const one of found) addToList(byField, one.column.signal ? undefined : one.column.mapping.field, one);
  return [...byField.values()].filter(({ length }) => length);
}

const subjectOf = (about: string, column: ViewColumn) => (column.signal ? about : `${about} in ${column.id}`);

function summaryRemedies(
  situation: Situation,
  title: string,
  settings: ReadonlyMap<ViewColumn, ColumnEntry>,
): Remedy[] {
  const [column] = settings.keys();
  const placed = fieldOf(situation, column!);
  const Take = TAKE_FOR_SUMMARY[placed.field.SummaryType];
  const fixed = Take && withTakeForSummary(situation, placed, Take, settings);
  return fixed ? [[`${title}, with the take ${Take} in place of the service's summary`, fixed]] : [];
}

/** The text of a quality that means bad. A flag means what its property is called. */
export function badQualityText(cell: Cell, { id, type }: Property): string | undefined {
  const text = cellText(cell, type);
  if (type.family !== 'boolean') return MEANS_BAD.test(text) ? text : undefined;
  return cell !== null && (cell ? MEANS_BAD : MEANS_GOOD).test(id) ? text : undefined;
}

function flaggedEvents({ signal: { stream }, from, values }: ScannedSignal) {
  const qualities = new Set<string>();
  let count = 0;
  for (const property of stream.layout.properties) {
    if (!property.isQuality) continue;
    const column = stream.series.columns[property.position]!;
    let quality: Cell = null;
    let text: string | undefined;
    for (let i = 0; i < values.length; i++) {
      const cell = column.get(from + i);
      if (cell !== quality) text = badQualityText(cell, property);
      quality = cell;
      if (text === undefined || !isGood(values[i]!)) continue;
      qualities.add(text);
      count++;
    }
  }
  return count ? { qualities: [...qualities], count } : undefined;
}

function flaggedFinding(
  situation: Situation,
  flagged: (FedColumn & { qualities: string[]; count: number })[],
): Finding {
  const { column: first } = flagged[0]!;
  const { view } = situation.resolution;
  const qualities = distinct(flagged.flatMap((one) => one.qualities));
  const count = [...new Map(flagged.map((one) => [one.signal.stream, one.count])).values()].reduce((a, b) => a + b);
  const withThese = (known: readonly string[] = []) => distinct([...known, ...qualities]);
  // An entry with a list of its own does not take the default.
  const Columns = view.Designer?.Columns?.map((entry, number) =>
    entry.BadQuality && flagged.some(({ column }) => column.entryNumber === number)
      ? { ...entry, BadQuality: withThese(entry.BadQuality) }
      : entry,
  );
  const title = `Leave out events of the quality ${named(qualities)}`;
  const BadQuality = withThese(view.Designer?.BadQuality);
  return {
    message: `${counted(count, 'event')} of the quality ${named(qualities)} ${count === 1 ? 'feeds' : 'feed'} cells of ${namesOf(flagged.map(({ column }) => column))}.`,
    path: pathOfColumn(first),
    subject: subjectOf('quality', first),
    remedies: () => [
      first.signal
        ? [[title, setOptions(view, { BadQuality, Columns })]]
        : summaryRemedies(situation, title, new Map(flagged.map(({ column }) => [column, { BadQuality }]))),
    ],
  };
}

/** The lowest and the highest good value, leaving one value out. */
function extremesOf(values: Float64Array, except = NaN): { least: number; most: number } {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    if (!isGood(value) || value === except) continue;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return { least, most };
}

/** A sentinel among a signal's values, with a round bound between it and the others. */
function sentinelIn({ values }: ScannedSignal): { sentinel: number; bound: number } | undefined {
  const all = extremesOf(values);
  for (const sentinel of [all.least, all.most]) {
    if (!isGood(sentinel) || (Math.abs(sentinel) < HUGE && !SENTINEL.test(String(sentinel)))) continue;
    const { least, most } = extremesOf(values, sentinel);
    if (least > most) continue;
    const nearest = sentinel < least ? least : most;
    const away = Math.abs(sentinel - nearest);
    const liesOutward = sentinel < 0 === sentinel < least;
    const isUnmistakable = sentinel <= -UNMISTAKABLE && nearest > sentinel / 10;
    const isFar = away > Math.abs(sentinel) / 2 && away > (most - least) * (sentinel < 0 ? 1 : SPREADS_AWAY);
    if (!liesOutward || !(isFar || isUnmistakable)) continue;
    return { sentinel, bound: Number((sentinel / 2 + nearest / 2).toPrecision(1)) };
  }
  return undefined;
}

function sentinelFinding(situation: Situation, sentinel: number, signals: (FedColumn & { bound: number })[]): Finding {
  const { column: first } = signals[0]!;
  // The bound nearest to the sentinel leaves the most room for the real values of all these signals.
  const bound = signals.map((one) => one.bound).reduce((a, b) => (sentinel < 0 ? Math.min(a, b) : Math.max(a, b)));
  const { view } = situation.resolution;
  const change = ({ signal }: ViewColumn): ColumnEntry => ({
    Valid: { ...(signal?.options ?? view.Designer)?.Valid, [sentinel < 0 ? 'Min' : 'Max']: bound },
  });
  const changes = new Map(signals.map(({ column }) => [column, change(column)]));
  const names = namesOf(changes.keys());
  const title = `Leave out values ${sentinel < 0 ? 'below' : 'above'} ${bound} in ${names}`;
  return {
    message: `The value ${sentinel} feeds cells of ${names}. It lies far from all other values, and most likely stands for a missing one.`,
    path: pathOfColumn(first),
    subject: subjectOf(`sentinel ${sentinel}`, first),
    remedies: () => [
      first.signal
        ? [[title, changeColumns(view, situation.plan, changes)]]
        : summaryRemedies(situation, title, changes),
    ],
  };
}

export const badValues: Check = function* (situation) {
  const hasQuality = (fed: FedColumn) =>
    feedsCells(fed, situation) && fed.signal.stream.layout.properties.some(({ isQuality }) => isQuality);
  const flagged = yield* scanSignals(situation, hasQuality, flaggedEvents);
  for (const signals of byRemedy(flagged)) yield flaggedFinding(situation, signals);

  const isNumeric = (fed: FedColumn) => feedsCells(fed, situation) && isNumber(fed.signal.property.type);
  const found = yield* scanSignals(situation, isNumeric, sentinelIn);
  const bySentinel = new Map<number, typeof found>();
  for (const one of found) addToList(bySentinel, one.sentinel, one);
  for (const [sentinel, all] of bySentinel) {
    for (const signals of byRemedy(all)) yield sentinelFinding(situation, sentinel, signals);
  }
};
