// What the checks of options share: where a column stands in the definition, and how a fix changes it.
import { changeField, setOptions } from '../../model/edits';
import type { Path } from '../../model/fault';
import type { ColumnEntry } from '../../model/options';
import type { Take } from '../../model/takes';
import type { DataView } from '../../model/view';
import { entryPath } from '../options/entries';
import type { Plan } from '../options/plan';
import type { PlannedColumn, ViewColumn } from '../options/planned-column';
import { type PlacedField, named, placedFields } from './finding';
import type { Situation } from './situation';

export const pathOfColumn = ({ entryNumber, mapping }: ViewColumn): Path =>
  entryNumber === undefined
    ? ['DataFieldSets', mapping.setIndex!, 'DataFields', mapping.fieldIndex!]
    : entryPath(entryNumber);

export const namesOf = (columns: Iterable<PlannedColumn>): string => named([...new Set(columns)].map(({ id }) => id));

/** Changes the entries of some columns. Listed columns come first, so those before a newly listed one are listed too. */
export function changeColumns(view: DataView, plan: Plan, changes: ReadonlyMap<PlannedColumn, ColumnEntry>): DataView {
  const entries = [...(view.Designer?.Columns ?? [])];
  for (const [{ entryNumber }, change] of changes) {
    if (entryNumber !== undefined) entries[entryNumber] = { ...entries[entryNumber], ...change };
  }
  const unlisted = plan.columns.filter((column) => column.role === 'view').filter(({ entry }) => !entry);
  const listedCount = unlisted.findLastIndex((column) => changes.has(column)) + 1;
  for (const column of unlisted.slice(0, listedCount)) entries.push({ From: column.id, ...changes.get(column) });
  for (const column of plan.borrowed) {
    if (changes.has(column)) entries.push({ From: column.id, ...changes.get(column), Hidden: true });
  }
  return setOptions(view, { Columns: entries });
}

/** The same change to each of some columns. */
export const changeEach = (view: DataView, plan: Plan, columns: Iterable<ViewColumn>, change: ColumnEntry): DataView =>
  changeColumns(view, plan, new Map(Array.from(columns, (column) => [column, change])));

/** The table's columns that a field of the definition feeds. */
export const columnsOf = ({ viewColumns }: Situation, { place }: PlacedField): ViewColumn[] =>
  viewColumns.filter(
    ({ mapping }) => place.kind === 'columns' && mapping.setIndex === place.set && mapping.fieldIndex === place.index,
  );

export const fieldOf = ({ resolution }: Situation, { mapping }: ViewColumn): PlacedField =>
  [...placedFields(resolution)].find(
    ({ place }) => place.kind === 'columns' && place.set === mapping.setIndex && place.index === mapping.fieldIndex,
  )!;

/**
 * The view with a take in place of a field's summary. The labels stay as they read, so that entries and formulas still
 * find the columns. Some of them may get further `settings`. Undefined where its windows would have to move.
 */
export function withTakeForSummary(
  situation: Situation,
  placed: PlacedField,
  take: Take,
  settings: ReadonlyMap<ViewColumn, ColumnEntry> = new Map(),
): DataView | undefined {
  const { field, place } = placed;
  const { plan, resolution, viewColumns } = situation;
  const stamp = field.SummaryDirection === 'Backward' ? 'End' : 'Start';
  const othersHaveWindows = viewColumns.some(({ signal }) => (signal?.options.Take ?? 'Value') !== 'Value');
  if (stamp !== plan.stamp && othersHaveWindows) return undefined;
  const Label = field.Label?.replace(/\{SummaryType\}/gi, field.SummaryType).replace(
    /\{SummaryDirection\}/gi,
    field.SummaryDirection ?? '',
  );
  const plain = changeField(resolution.view, place, { SummaryType: 'None', SummaryDirection: undefined, Label });
  const stamped = stamp === plan.stamp ? plain : setOptions(plain, { Stamp: stamp });
  const changes = columnsOf(situation, placed).map(
    (column) => [column, { Take: take, ...settings.get(column) }] as const,
  );
  return changeColumns(stamped, plan, new Map(changes));
}
