// Why a column is empty in every row, as far as its events and settings tell. Each cause is a clause about "it".
import { fieldName } from '../../model/edits';
import { spokenInterval } from '../../model/interval';
import { formatCount, quoted } from '../../model/text';
import { isSummarised } from '../../model/view';
import { conditionOver } from '../options/conditions';
import type { ViewColumn } from '../options/planned-column';
import { type NumericKeys, isLong, keyAt } from '../store/keys';
import { isTime } from '../store/value-type';
import { distance } from '../table/property-series';
import { type Judging, goodValues, isGood } from '../takes/good-events';
import { TICKS_PER_MS } from '../time/instant';
import { eventsInReach, hasNoItem } from './empty-search';
import { spacingOf } from './gap-check';
import { named } from './finding';
import { drawnAs } from './signal-scan';
import type { FedColumn, Situation } from './situation';

const EVENTS_AT_A_TIME = 50_000;
/** As for `gap-bridged`, a suggested `MaxGap` bridges a missing reading or two. */
const SPACINGS_BRIDGED = 3;

/** Whether a test passes for any of a column's signals. It yields a pause after each. */
function* anyOf(signals: readonly FedColumn[], passes: (fed: FedColumn) => boolean): Generator<undefined, boolean> {
  for (const fed of signals) {
    if (passes(fed)) return true;
    yield;
  }
  return false;
}

function* hasGoodEvent(
  situation: Situation,
  signals: readonly FedColumn[],
  judging: Judging,
): Generator<undefined, boolean> {
  for (const { signal } of signals) {
    const { from, to } = eventsInReach(situation, signal);
    for (let start = from; start < to; start += EVENTS_AT_A_TIME) {
      if (goodValues(signal, judging, start, Math.min(to, start + EVENTS_AT_A_TIME)).some(isGood)) return true;
      yield;
    }
  }
  return false;
}

function* lackOfEvents(situation: Situation, signals: readonly FedColumn[]): Generator<undefined, string | undefined> {
  const hasEventInReach = ({ signal }: FedColumn) => {
    const { from, to } = eventsInReach(situation, signal);
    return from < to;
  };
  if (yield* anyOf(signals, hasEventInReach)) return undefined;
  if (signals.length > 1) return `none of its ${formatCount(signals.length)} streams has an event in the range`;
  const { definition, series } = signals[0]!.signal.stream;
  const stream = `the stream ${quoted(definition.Id)}`;
  if (!series.length) return `${stream} has no events`;
  const first = situation.spelled(keyAt(series.keys, 0));
  const last = situation.spelled(keyAt(series.keys, series.length - 1));
  return `${stream} has no event in the range. Its data runs from ${first} to ${last}`;
}

function* badEvents(situation: Situation, signals: readonly FedColumn[]): Generator<undefined, string | undefined> {
  const { options, rules } = signals[0]!.column.signal ?? {};
  const { valid, badQuality } = rules?.settings ?? {};
  if (yield* hasGoodEvent(situation, signals, { valid, badQuality })) return undefined;
  if (!(yield* hasGoodEvent(situation, signals, {}))) return 'every event in the range is null';
  if (!(yield* hasGoodEvent(situation, signals, { valid }))) {
    const bounds = [valid?.Min !== undefined && `from ${valid.Min}`, valid?.Max !== undefined && `up to ${valid.Max}`];
    return `every event in the range lies outside the valid values, ${bounds.filter(Boolean).join(' ')}`;
  }
  return `every event in the range is left out as bad, by the quality ${named(options?.BadQuality ?? [])}`;
}

function* falseCondition(
  situation: Situation,
  signals: readonly FedColumn[],
): Generator<undefined, string | undefined> {
  const condition = signals[0]!.column.signal?.rules.condition;
  if (!condition) return undefined;
  const { service, plan } = situation.parts.context;
  const isEverTrue = ({ signal, group }: FedColumn) => {
    const { keys } = signal.stream.series;
    if (!keys.length) return false;
    const stretch = situation.reach ?? { start: keyAt(keys, 0), end: keyAt(keys, keys.length - 1) };
    return conditionOver(condition, stretch, (input) => service.targetOf(input, group), plan.judging).states.includes(
      1,
    );
  };
  if (yield* anyOf(signals, isEverTrue)) return undefined;
  return `the condition ${quoted(condition.text)} is never true in the range`;
}

/** Where a signal's `MaxGap` is shorter than its usual spacing, a length that is not. It is in the keys' own numbers. */
export function neededMaxGap(fed: FedColumn, situation: Situation): number | undefined {
  const maxGap = fed.column.signal?.rules.settings.maxGap;
  const keys = fed.signal.stream.series.keys as NumericKeys;
  if (maxGap === undefined || keys.length < 2 || (drawnAs(fed, situation) ?? 'Nothing') === 'Nothing') return undefined;
  const spacing = spacingOf(keys);
  const usual = spacing?.usual ?? distance(keys, 0, keys, 1);
  const { indexType } = situation.parts.context;
  const scale = isTime(indexType) || isLong(indexType) ? TICKS_PER_MS : 1;
  return maxGap < usual * scale ? (spacing?.suggestedMaxGap ?? usual * SPACINGS_BRIDGED) : undefined;
}

function* strictSetting(situation: Situation, signals: readonly FedColumn[]): Generator<undefined, string | undefined> {
  const first = signals[0]!;
  const { MaxGap, MinCoverage } = first.column.signal?.options ?? {};
  if (MaxGap && (yield* anyOf(signals, (fed) => neededMaxGap(fed, situation) !== undefined))) {
    return `gaps of over ${spokenInterval(MaxGap)} are left empty, and its events are further apart than that`;
  }
  if (drawnAs(first, situation) === 'Nothing') return 'it is set to have no value between its events';
  if (first.reading.take === 'StandardDeviation' && !MinCoverage) {
    return 'a standard deviation needs two events, and no row has that many';
  }
  if (MinCoverage && first.reading.take !== 'Value') {
    return `its events cover less than ${Number((MinCoverage * 100).toPrecision(3))}% of every row's time`;
  }
  return undefined;
}

/** A cause that lies in the definition alone. */
function causeInDefinition({ plan }: Situation, column: ViewColumn): string | undefined {
  const field = column.mapping.field!;
  if (hasNoItem(column)) return `no item behind it has ${quoted(fieldName(field))}`;
  if (isSummarised(field) && plan.rows !== 'Interpolated') return 'a summary has values only in rows at even steps';
  const hasTake = (column.entry?.Take ?? 'Value') !== 'Value';
  return hasTake && plan.rows === 'Stored' ? 'stored rows have no windows to take anything over' : undefined;
}

/** The likely reason why a column of the view is empty, or undefined where none can be told. It yields pauses. */
export function* causeOfEmpty(situation: Situation, column: ViewColumn): Generator<undefined, string | undefined> {
  const defined = causeInDefinition(situation, column);
  if (defined) return defined;
  const signals = (yield* situation.fedColumns()).filter((fed) => fed.column === column);
  if (!signals.length) return `no item behind it has a value for ${quoted(fieldName(column.mapping.field!))}`;
  for (const findCause of [lackOfEvents, badEvents, falseCondition, strictSetting]) {
    const cause = yield* findCause(situation, signals);
    if (cause) return cause;
  }
  return undefined;
}
