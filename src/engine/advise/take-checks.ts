// Takes that give wrong-looking numbers on the data at hand, and entries that name no column.
import type { SummaryType } from '../../model/codes';
import { fieldName, setOptions } from '../../model/edits';
import { forEachPaced } from '../../model/paced';
import type { Take } from '../../model/takes';
import { quoted } from '../../model/text';
import { isSummarised } from '../../model/view';
import { BlockCells } from '../options/block-cells';
import { entryPath } from '../options/entries';
import type { ViewColumn } from '../options/planned-column';
import { type Key, compareKeys, keyAt } from '../store/keys';
import { isNumber } from '../store/value-type';
import { isGood } from '../takes/good-events';
import { measureOf } from '../units/convert';
import { unitOf } from '../units/units';
import { changeEach, columnsOf, fieldOf, namesOf, pathOfColumn, withTakeForSummary } from './column-edits';
import { type Check, type Remedy, placedFields } from './finding';
import { type ScannedSignal, drawnAs, scanSignals } from './signal-scan';
import type { FedColumn, Situation } from './situation';

export const unknownColumns: Check = function* (situation) {
  if (!situation.isReshaped) return;
  const { view } = situation.resolution;
  const { columns, names, rows, rowsOf } = situation.plan;
  const { Columns: entries = [], RowsOf = '' } = view.Designer ?? {};
  const whyNot = (name: string) => {
    if (names.labelled(name).length > 1) return `Several columns of the view are labelled ${quoted(name)}`;
    return `The view has no data column ${quoted(name)}`;
  };
  if ((rows === 'Events' || rows === 'Changes') && !rowsOf) {
    const meant = names.nearestTo(RowsOf);
    yield {
      message: `${whyNot(RowsOf)}, so there are no rows.`,
      path: ['Designer', 'RowsOf'],
      remedies: () => [meant ? [[`Use ${meant}`, setOptions(view, { RowsOf: meant })]] : []],
    };
  }
  for (const { role, entry, entryNumber = 0 } of columns) {
    if (role !== 'missing') continue;
    const From = entry!.From!;
    const meant = names.nearestTo(From);
    const others = entries.toSpliced(entryNumber, 1);
    yield {
      message: `${whyNot(From)}, so that column is empty.`,
      path: entryPath(entryNumber, 'From'),
      subject: From,
      remedies: () => [
        meant
          ? [[`Use ${meant}`, setOptions(view, { Columns: entries.with(entryNumber, { ...entry, From: meant }) })]]
          : [],
        [['Remove the entry', setOptions(view, { Columns: others.length ? others : undefined })]],
      ],
    };
  }
};

/** Whether a column counts any time between the end of the data and the end of its last window. */
function countsPast(dataEnd: Key, { column, signal, group }: FedColumn, { parts }: Situation): boolean {
  const rowCount = parts.indexes.countIn(group);
  const last = rowCount > 0 ? parts.indexes.windows?.(group, rowCount - 1, rowCount) : undefined;
  if (!last || compareKeys(keyAt(last.edges, 1), dataEnd) <= 0) return false;
  const end = keyAt(last.edges, 1);
  const edges = {
    hi: Float64Array.of(Number(dataEnd.hi), Number(end.hi)),
    lo: Uint16Array.of(dataEnd.lo, end.lo),
    length: 2,
  };
  const cells = new BlockCells(parts.context, { group, from: 0, indexes: { ...edges, length: 1 } }, () => ({
    ...last,
    edges,
  }));
  return cells.signalBlock(column, signal).sums().lengths[0]! > 0;
}

export const heldPastData: Check = function* (situation) {
  const addsUpTime = ({ reading: { method, take } }: FedColumn) =>
    method === 'take' && (take === 'Duration' || take === 'Integral');
  if (!situation.isReshaped || !situation.range) return;
  const candidates = (yield* situation.fedColumns()).filter(addsUpTime);
  const dataEnd = candidates.length ? situation.dataEnd : undefined;
  if (!dataEnd) return;
  const heldColumns = new Set<FedColumn['column']>();
  yield* forEachPaced(candidates, (fed) => {
    if (!heldColumns.has(fed.column) && countsPast(dataEnd, fed, situation)) heldColumns.add(fed.column);
  });
  const held = [...heldColumns];
  if (!held.length) return;
  const { view } = situation.resolution;
  const forAll: Remedy = ['Stop where the data ends', setOptions(view, { StopAtDataEnd: true })];
  const forThese: Remedy = [
    `Stop ${namesOf(held)} where the data ends`,
    changeEach(view, situation.plan, held, { StopAtDataEnd: true }),
  ];
  yield {
    message: `The last value of ${namesOf(held)} goes on counting after ${situation.spelled(dataEnd)}, where the view's data ends.`,
    path: pathOfColumn(held[0]!),
    subject: 'held',
    remedies: () => [[forAll, forThese]],
  };
};

function isZeroAndOne({ values }: ScannedSignal): object | undefined {
  const hasOthers = values.some((value) => isGood(value) && value !== 0 && value !== 1);
  return !hasOthers && values.includes(0) && values.includes(1) ? {} : undefined;
}

export const statesAsLines: Check = function* (situation) {
  const isLine = (fed: FedColumn) => drawnAs(fed, situation) === 'Line' && !fed.column.signal?.options.Between;
  const found = yield* scanSignals(situation, isLine, isZeroAndOne);
  const columns = found.map(({ column }) => column);
  if (!columns.length) return;
  const held = changeEach(situation.resolution.view, situation.plan, columns, { Between: 'Earlier' });
  yield {
    message: `The events of ${namesOf(columns)} are only 0 and 1, as a state's are, and a line between them gives fractions that never were.`,
    path: pathOfColumn(columns[0]!),
    subject: 'states',
    remedies: () => [[[`Hold each value of ${namesOf(columns)} until the next`, held]]],
  };
};

const AVERAGING_TAKES: readonly Take[] = ['Average', 'TimeAverage', 'Median'];
const AVERAGING_SUMMARIES: readonly (SummaryType | undefined)[] = ['Mean', 'WeightedMean'];

function averagesDegrees({ column, signal, reading }: FedColumn): boolean {
  const averages = column.signal
    ? reading.method === 'take' && AVERAGING_TAKES.includes(reading.take)
    : AVERAGING_SUMMARIES.includes(column.mapping.field?.SummaryType);
  const unit = averages && isNumber(signal.property.type) ? (unitOf(column.entry?.FromUnit) ?? signal.unit) : undefined;
  return !!unit && measureOf(unit).meanings.some(({ abbreviation }) => abbreviation === '°');
}

/** From one good event to the next, a direction that crosses north seems to jump by more than half a turn. */
function crossesNorth({ values }: ScannedSignal): object | undefined {
  let before = NaN;
  for (const value of values) {
    if (!isGood(value)) continue;
    const isOnCompass = Math.max(Math.abs(value), Math.abs(before)) <= 360;
    if (isOnCompass && Math.abs(value - before) > 180) return {};
    before = value;
  }
  return undefined;
}

export const averagedDirections: Check = function* (situation) {
  const found = yield* scanSignals(situation, averagesDegrees, crossesNorth);
  const all = [...new Set(found.map(({ column }) => column))];
  const message = (columns: ViewColumn[]) =>
    `The direction in ${namesOf(columns)} crosses north, where an average goes wrong: 350° and 10° give 180°.`;
  const title = (columns: ViewColumn[]) => `Take the mean direction of ${namesOf(columns)}`;
  const taken = all.filter(({ signal }) => signal);
  if (taken.length) {
    const fixed = changeEach(situation.resolution.view, situation.plan, taken, { Take: 'Direction' });
    yield {
      message: message(taken),
      path: pathOfColumn(taken[0]!),
      subject: 'directions',
      remedies: () => [[[title(taken), fixed]]],
    };
  }
  for (const column of all.filter(({ signal }) => !signal)) {
    const placed = fieldOf(situation, column);
    // A summary belongs to its field, so it can go only where all the field's columns are directions.
    const isWholeField = columnsOf(situation, placed).every((other) => all.includes(other));
    const fixed = isWholeField ? withTakeForSummary(situation, placed, 'Direction') : undefined;
    yield {
      message: message([column]),
      path: pathOfColumn(column),
      subject: column.id,
      remedies: () => [fixed ? [[title([column]), fixed]] : []],
    };
  }
};

const DEVIATION = { take: 'StandardDeviation', words: 'standard deviation' } as const;

/** The service's summaries that sound like a plain one. */
const PLAIN_TAKES: Partial<Record<SummaryType, { take: Take; words: string }>> = {
  Mean: { take: 'Average', words: 'average' },
  Total: { take: 'Sum', words: 'sum' },
  StandardDeviation: DEVIATION,
  PopulationStandardDeviation: DEVIATION,
  WeightedStandardDeviation: DEVIATION,
  WeightedPopulationStandardDeviation: DEVIATION,
};

export const segmentSummaries: Check = function* (situation) {
  if (situation.request.rows !== 'Interpolated') return;
  for (const placed of placedFields(situation.resolution)) {
    const { field, path } = placed;
    const plain = PLAIN_TAKES[field.SummaryType];
    if (!plain || !isSummarised(field) || !columnsOf(situation, placed).length) continue;
    const energy =
      field.SummaryType === 'Total' ? ' Nor is it an energy or a volume, which the take Integral gives.' : '';
    const remedy = (): Remedy[] => {
      const fixed = withTakeForSummary(situation, placed, plain.take);
      return fixed ? [[`Take the plain ${plain.words}`, fixed]] : [];
    };
    yield {
      severity: 'Info',
      message: `The service's ${field.SummaryType} of ${quoted(fieldName(field))} is taken over the segments between events, and is not their plain ${plain.words}.${energy}`,
      path,
      remedies: () => [remedy()],
    };
  }
};
