// The problem `empty-column`: columns of the table that are null in every row.
import { jsonPointer } from '../../model/fault';
import { spokenInterval } from '../../model/interval';
import type { ColumnEntry } from '../../model/options';
import { formatCount, quoted } from '../../model/text';
import { entryPath } from '../options/entries';
import type { FormulaColumn, PlannedColumn, ViewColumn } from '../options/planned-column';
import { hasClashingLabels } from '../resolve/resolve';
import { MAX_COLUMNS } from '../table/row-source';
import { changeColumns, namesOf, pathOfColumn } from './column-edits';
import { causeOfEmpty, neededMaxGap } from './empty-causes';
import { type EmptyColumns, findEmptyColumns, hasNoItem } from './empty-search';
import { nullsByDesign, rangeMisses, unknownKeys } from './field-checks';
import type { Check, Finding, Remedy } from './finding';
import { maxGapText } from './gap-check';
import { filledShare } from './layout-scores';
import type { Situation } from './situation';

type DataColumn = ViewColumn | FormulaColumn;

const isData = (column: PlannedColumn): column is DataColumn => column.role === 'view' || column.role === 'formula';

/** Going through the columns of a narrow view pauses after this many. */
const COLUMNS_AT_A_TIME = 1000;

function* findingsOf(check: Check, situation: Situation): Generator<undefined, Finding[]> {
  const findings: Finding[] = [];
  for (const finding of check(situation)) {
    if (finding) findings.push(finding);
    yield;
  }
  return findings;
}

/** The shown data columns, without those whose nulls another problem explains. */
function* unexplainedColumns(situation: Situation): Generator<undefined, DataColumn[]> {
  if ((yield* findingsOf(rangeMisses, situation)).length) return [];
  const { sets } = situation.resolution;
  const findings = [...(yield* findingsOf(unknownKeys, situation)), ...(yield* findingsOf(nullsByDesign, situation))];
  const warnings = findings.filter(({ severity }) => severity !== 'Info');

  const isExplainedBy = (given: readonly Finding[], column: ViewColumn) => {
    const { setIndex, fieldIndex } = column.mapping;
    if (!sets[setIndex!]!.found.eligible.length) return true;
    const pointers = () => [`/DataFieldSets/${setIndex}/DataFields/${fieldIndex}`, jsonPointer(pathOfColumn(column))];
    return given.some(({ path }) => pointers().includes(jsonPointer(path)));
  };
  // A mere note about its input does not explain a formula.
  const hasWarning = (input: PlannedColumn) =>
    input.role === 'missing' || (input.role === 'view' && isExplainedBy(warnings, input));

  const columns: DataColumn[] = [];
  for (const [position, column] of situation.plan.shown.entries()) {
    if (position % COLUMNS_AT_A_TIME === 0) yield;
    if (column.role === 'view' && !isExplainedBy(findings, column)) columns.push(column);
    if (column.role === 'formula' && !allInputsOf(column).some(hasWarning)) columns.push(column);
  }
  return columns;
}

/** The columns that a formula reads, and those that they read in turn. */
function allInputsOf({ inputs }: FormulaColumn): PlannedColumn[] {
  const all = new Set(inputs);
  for (const input of all) {
    if (input.role === 'formula') for (const next of input.inputs) all.add(next);
  }
  return [...all];
}

function* causeOf(
  situation: Situation,
  column: DataColumn,
  found: EmptyColumns,
): Generator<undefined, string | undefined> {
  if (found.filteredOut.has(column)) return 'the filter drops every row in which it has a value';
  if (column.role === 'view') return yield* causeOfEmpty(situation, column);
  const inputs = yield* findEmptyColumns(situation, allInputsOf(column).filter(isData));
  const emptyInputs = inputs.columns.filter(isData);
  const input = emptyInputs.find(({ role }) => role === 'view') ?? emptyInputs[0];
  if (!input) return 'the formula has no result, as when it divides by 0 or its inputs never have values in one row';
  const cause = input.role === 'view' ? yield* causeOf(situation, input, inputs) : undefined;
  return `its input ${quoted(input.id)} is empty${cause ? `, because ${cause}` : ''}`;
}

/** Gives each of the columns, and of their inputs, a `MaxGap` that its events fit. */
function* longerGaps(situation: Situation, columns: readonly DataColumn[]): Generator<Remedy | undefined> {
  const behind = new Set(columns.flatMap((column) => (column.role === 'formula' ? allInputsOf(column) : column)));
  const lengths = new Map<ViewColumn, number>();
  for (const fed of yield* situation.fedColumns()) {
    if (!behind.has(fed.column)) continue;
    const length = neededMaxGap(fed, situation);
    if (length !== undefined) lengths.set(fed.column, Math.max(length, lengths.get(fed.column) ?? 0));
    yield undefined;
  }
  if (!lengths.size) return;
  const { indexType } = situation.parts.context;
  const changes = new Map(
    Array.from(lengths, ([column, length]) => [column, { MaxGap: maxGapText(length, indexType) }]),
  );
  const spoken = [...new Set(Array.from(changes.values(), ({ MaxGap }) => spokenInterval(MaxGap)))];
  const title = `Bridge gaps of up to ${spoken.slice(0, 3).join(' or ')} in ${namesOf(lengths.keys())}`;
  yield [title, changeColumns(situation.resolution.view, situation.plan, changes)];
}

/** A hidden column still feeds formulas, so hiding changes no other cell. It is no help where nothing would be left. */
function* hiding({ resolution, plan }: Situation, columns: readonly DataColumn[]): Generator<Remedy> {
  if (columns.length === plan.shown.filter(isData).length || plan.columns.length > MAX_COLUMNS) return;
  const changes = new Map<DataColumn, ColumnEntry>(columns.map((column) => [column, { Hidden: true }]));
  yield [`Hide ${namesOf(columns)}`, changeColumns(resolution.view, plan, changes)];
}

function messageFor(columns: readonly DataColumn[], first: DataColumn, cause: string | undefined): string {
  if (columns.length === 1) return `The column ${quoted(first.id)} is empty in every row${cause ? `: ${cause}` : ''}.`;
  const why = cause ? ` For ${quoted(first.id)}, ${cause}.` : '';
  return `${formatCount(columns.length)} columns are empty in every row: ${namesOf(columns)}.${why}`;
}

/** A layout gives every field a column for every item, and so has holes where items differ. Their headers say "No data". */
const isHole = (column: DataColumn) => column.role === 'view' && hasNoItem(column);

/** Holes mislead nobody, so they get a note. The narrow shape leaves them out, and `sparse-table` speaks when there are many. */
function* holesAmong(situation: Situation, columns: readonly DataColumn[]): Generator<Finding> {
  const { resolution } = situation;
  const [first] = columns;
  if (first?.role !== 'view' || resolution.view.Shape === 'Narrow' || filledShare(resolution) < 0.5) return;
  // Columns have no lasting names until the labels are mended.
  if (hasClashingLabels(resolution)) return;
  yield {
    severity: 'Info',
    message: messageFor(columns, first, 'its item does not have that field'),
    path: pathOfColumn(first),
    subject: 'holes',
    remedies: () => [hiding(situation, columns)],
  };
}

export const emptyColumns: Check = function* (situation) {
  if (!situation.range || situation.columnCount > MAX_COLUMNS || situation.flaws.length) return;
  const unexplained = yield* unexplainedColumns(situation);
  // A hole that an entry lists was asked for, and is as much a surprise as any other empty column.
  const isMereHole = (column: DataColumn) =>
    isHole(column) && (!column.entry || situation.resolution.view.Shape === 'Narrow');
  yield* holesAmong(situation, unexplained.filter(isMereHole));
  const found = yield* findEmptyColumns(
    situation,
    unexplained.filter((column) => !isMereHole(column)),
  );
  const columns = found.columns.filter(isData);
  // A formula is often empty because another column is, so the cause is told of that one.
  const first = columns.find(({ role }) => role === 'view') ?? columns[0];
  if (!first) return;
  yield {
    message: messageFor(columns, first, yield* causeOf(situation, first, found)),
    path: first.role === 'view' ? pathOfColumn(first) : entryPath(first.entryNumber!),
    subject: 'empty',
    remedies: () => [longerGaps(situation, columns), hiding(situation, columns)],
  };
};
