// The options with which a view shows its data as stored, and gives right numbers once it has even steps.
import { maxGapText } from '../../engine/advise/gap-check';
import { type ValueType, isTime, valueType } from '../../engine/store/value-type';
import { boundsOf, roundInterval } from '../../engine/table/extent';
import { setOptions, setRange } from '../../model/edits';
import { MAX_LISTED_COLUMNS } from '../../model/join-file';
import type { ColumnEntry } from '../../model/options';
import { distinct } from '../../model/text';
import type { DataView } from '../../model/view';
import { metadataOf } from './metadata';
import { type Sampling, type StreamSignal, badQualitiesOf, samplingOf } from './sampling';

const ONE_DAY = '1.00:00:00';
const EVERYDAY_STEPS = [
  { text: '00:00:01', ms: 1000 },
  { text: '00:01:00', ms: 60_000 },
  { text: '00:10:00', ms: 600_000 },
  { text: '01:00:00', ms: 3_600_000 },
  { text: ONE_DAY, ms: 86_400_000 },
];
/** A step should hold a few events, and a year should still come in hours. */
const FEWEST_EVENTS_IN_A_STEP = 3;
const MOST_STEPS = 10_000;
const MOST_BAD_QUALITIES = 50;

/** A data column with its signal in each group. Without a name it gets no entry. */
export interface SignalColumn {
  name: string | undefined;
  signals: readonly StreamSignal[];
}

interface SampledColumn extends SignalColumn {
  samplings: Sampling[];
  /** Empty when it has none. */
  MaxGap: string;
}

function sampled(column: SignalColumn, indexType: ValueType): SampledColumn {
  const samplings = column.signals.map(samplingOf);
  const told = samplings.filter(({ usualSpacing }) => usualSpacing !== undefined);
  const isRegular = told.length > 0 && told.every(({ maxGap }) => maxGap !== undefined);
  const longest = told.reduce((most, { maxGap = 0 }) => Math.max(most, maxGap), 0);
  return { ...column, samplings, MaxGap: isRegular ? maxGapText(longest, indexType) : '' };
}

function commonest(texts: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
}

/** The value of a metadata key, where all of a column's streams agree on it. */
function sharedMetadata({ signals }: SignalColumn, key: string): string | undefined {
  const values = new Set(signals.map(({ stream }) => metadataOf(stream, key)?.trim()));
  return values.size === 1 ? [...values][0] : undefined;
}

function entryOf(column: SampledColumn, defaultMaxGap: string): ColumnEntry {
  const { name, signals, samplings, MaxGap } = column;
  const entry: ColumnEntry = { From: name };
  if (MaxGap !== defaultMaxGap) entry.MaxGap = MaxGap;
  // Streams that come from a PI server say in their metadata whether they step, and what their unit is.
  const steps = sharedMetadata(column, 'step') === '1' || samplings.every(({ isZeroAndOne }) => isZeroAndOne);
  if (steps) entry.Between = 'Earlier';
  const unit = sharedMetadata(column, 'engunits');
  if (unit && signals.every(({ property }) => !property.unit)) entry.FromUnit = unit;
  return entry;
}

function intervalFor(columns: readonly SampledColumn[], measured: readonly Sampling[], indexType: ValueType) {
  const bounds = boundsOf(columns.flatMap(({ signals }) => signals.map(({ stream }) => stream)));
  if (!bounds) return undefined;
  const spacings = measured.map(({ usualSpacing = 0 }) => usualSpacing).sort((a, b) => a - b);
  const usual = spacings[spacings.length >> 1];
  if (!isTime(indexType) || usual === undefined) return roundInterval(bounds, indexType);
  const length = Number(bounds.last.hi) - Number(bounds.first.hi);
  const step = EVERYDAY_STEPS.find(({ ms }) => ms >= usual * FEWEST_EVENTS_IN_A_STEP && length / ms <= MOST_STEPS);
  return step && step.ms <= length ? step.text : roundInterval(bounds, indexType);
}

/** The view with stored rows, these columns in order, a range that follows the data, and settings that suit its signals. */
export function withReadyOptions(view: DataView, signalColumns: readonly SignalColumn[]): DataView {
  const indexType = valueType(view.IndexTypeCode);
  const columns = signalColumns.map((column) => sampled(column, indexType));
  const told = columns.flatMap(({ samplings }) => samplings).filter(({ usualSpacing }) => usualSpacing !== undefined);
  // States do not say how the measurements beside them were sampled.
  const measured = told.every(({ isState }) => isState) ? told : told.filter(({ isState }) => !isState);
  const regularCount = measured.filter(({ maxGap }) => maxGap !== undefined).length;
  const MaxGap = commonest(columns.map((column) => column.MaxGap));
  const qualities = columns.flatMap(({ signals }) => signals.flatMap(({ stream }) => badQualitiesOf(stream)));
  const listed = columns.filter(({ name }) => name).slice(0, MAX_LISTED_COLUMNS);
  const Interval = intervalFor(columns, measured, indexType);
  return setOptions(setRange(view, { Interval }), {
    CalendarInterval: Interval === ONE_DAY && view.Designer?.TimeZone ? 'P1D' : undefined,
    Rows: 'Stored',
    Take: regularCount * 2 >= measured.length ? 'Average' : 'TimeAverage',
    MaxGap: MaxGap || undefined,
    StopAtDataEnd: true,
    BadQuality: qualities.length ? distinct(qualities).slice(0, MOST_BAD_QUALITIES) : undefined,
    Columns: listed.length ? listed.map((column) => entryOf(column, MaxGap)) : undefined,
  });
}
