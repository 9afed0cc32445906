// The problem `bad-values`: events that are flagged as bad, or that hold a sentinel such as -9999, and feed cells.
import { setOptions } from '../../model/edits';
import { addToList } from '../../model/multimap';
import type { ColumnEntry } from '../../model/options';
import { counted, distinct } from '../../model/text';
import type { ViewColumn } from '../options/planned-column';
import type { Property } from '../store/stream-layout';
import { type Cell, isNumber } from '../store/value-type';
import { cellText } from '../store/write-cell';
import { isGood } from '../takes/good-events';
import { changeColumns, namesOf, pathOfColumn } from './column-edits';
import { type Check, type Finding, named } from './finding';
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

/** The text of a quality that means bad. A flag means what its property is called. */
function badQualityText(cell: Cell, { id, type }: Property): string | undefined {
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

function* flaggedFinding(situation: Situation): Generator<Finding | undefined> {
  const isMeasured = ({ column, signal, reading }: FedColumn) =>
    !!column.signal &&
    reading.method !== 'null' &&
    !signal.property.isQuality &&
    signal.stream.layout.properties.some(({ isQuality }) => isQuality);
  const flagged = yield* scanSignals(situation, isMeasured, flaggedEvents);
  if (!flagged.length) return;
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
  yield {
    message: `${counted(count, 'event')} of the quality ${named(qualities)} ${count === 1 ? 'feeds' : 'feed'} cells of ${namesOf(flagged.map(({ column }) => column))}.`,
    path: pathOfColumn(flagged[0]!.column),
    subject: 'quality',
    remedies: () => [
      [
        [
          `Leave out events of the quality ${named(qualities)}`,
          setOptions(view, { BadQuality: withThese(view.Designer?.BadQuality), Columns }),
        ],
      ],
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
    if (!liesOutward || away <= Math.abs(sentinel) / 2 || away <= (most - least) * (sentinel < 0 ? 1 : SPREADS_AWAY))
      continue;
    return { sentinel, bound: Number((sentinel / 2 + nearest / 2).toPrecision(1)) };
  }
  return undefined;
}

function* sentinelFindings(situation: Situation): Generator<Finding | undefined> {
  const isNumeric = ({ column, signal, reading }: FedColumn) =>
    !!column.signal && reading.method !== 'null' && !signal.property.isQuality && isNumber(signal.property.type);
  const found = yield* scanSignals(situation, isNumeric, sentinelIn);
  const bySentinel = new Map<number, typeof found>();
  for (const one of found) addToList(bySentinel, one.sentinel, one);
  for (const [sentinel, signals] of bySentinel) {
    // The bound nearest to the sentinel leaves the most room for the real values of all these signals.
    const bound = signals.map((one) => one.bound).reduce((a, b) => (sentinel < 0 ? Math.min(a, b) : Math.max(a, b)));
    const change = ({ signal }: ViewColumn): ColumnEntry => ({
      Valid: { ...signal?.options.Valid, [sentinel < 0 ? 'Min' : 'Max']: bound },
    });
    const changes = new Map(signals.map(({ column }) => [column, change(column)]));
    const names = namesOf(changes.keys());
    yield {
      message: `The value ${sentinel} feeds cells of ${names}. It lies far from all other values, and most likely stands for a missing one.`,
      path: pathOfColumn(signals[0]!.column),
      subject: `sentinel ${sentinel}`,
      remedies: () => [
        [
          [
            `Leave out values ${sentinel < 0 ? 'below' : 'above'} ${bound} in ${names}`,
            changeColumns(situation.resolution.view, situation.plan, changes),
          ],
        ],
      ],
    };
  }
}

export const badValues: Check = function* (situation) {
  yield* flaggedFinding(situation);
  yield* sentinelFindings(situation);
};
