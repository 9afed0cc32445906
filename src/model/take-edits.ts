// Edits of where the rows lie and of what they take. Each leaves the other options fit to go with it.
import type { ViewColumnInfo } from './designer';
import { setOptions } from './edits';
import { type ColumnEntry, columnName } from './options';
import { type Sources, changeColumns, sourceNamed, tableColumns, withoutUndefined } from './table-edits';
import type { Take } from './takes';
import type { DataView } from './view';

/** The takes whose result has another kind of unit than the signal. */
const UNIT_KINDS: Partial<Record<Take, string>> = {
  Integral: 'integral',
  Duration: 'hours',
  Coverage: 'share',
  Count: 'none',
  Starts: 'none',
};
const USUAL_PERCENT = 90;

/** A unit that was chosen for one take, if it still fits another. MW fits no integral. */
const unitAfter = (unit: string | undefined, before: Take = 'Value', after: Take = 'Value') =>
  UNIT_KINDS[before] === UNIT_KINDS[after] ? unit : undefined;

export const takeOf = ({ Designer }: DataView, entry: ColumnEntry): Take => entry.Take ?? Designer?.Take ?? 'Value';

/** Sets the take of every signal that has none of its own. */
export function setDefaultTake(view: DataView, take: Take): DataView {
  const Columns = view.Designer?.Columns?.map((entry) => {
    if (entry.Take || entry.Formula !== undefined) return entry;
    const { Unit, ...rest } = entry;
    return unitAfter(Unit, view.Designer?.Take, take) ? entry : rest;
  });
  return setOptions(view, { Take: take === 'Value' ? undefined : take, Columns });
}

/**
 * Gives columns a take of their own, or with none the table's. `Duration` and `Starts` need to know when a signal is on;
 * a column that does not say gets the condition `whileOn`. Stored rows have no windows, and so become even steps.
 */
export function setTake(
  view: DataView,
  sources: Sources,
  names: readonly string[],
  take: Take | undefined,
  whileOn: (source: ViewColumnInfo) => string,
): DataView {
  const edited = changeColumns(view, sources, names, (entry) => {
    const source = sourceNamed(sources, entry.From);
    if (!source?.IsSignal) return {};
    const needsCondition = (take === 'Duration' || take === 'Starts') && !(entry.While ?? view.Designer?.While);
    return {
      Take: take,
      Unit: unitAfter(entry.Unit, takeOf(view, entry), takeOf(view, { Take: take })),
      Percent: take === 'Percentile' ? (entry.Percent ?? USUAL_PERCENT) : undefined,
      Rollover: take === 'Increase' ? entry.Rollover : undefined,
      While: needsCondition ? whileOn(source) : entry.While,
    };
  });
  const needsWindows = take !== undefined && take !== 'Value' && view.Designer?.Rows === 'Stored';
  return needsWindows ? setOptions(edited, { Rows: undefined }) : edited;
}

const AS_SAMPLED: ColumnEntry = { Take: 'Value', Between: 'Nothing' };
const isAsSampled = ({ Take, Between }: ColumnEntry) => Take === AS_SAMPLED.Take && Between === AS_SAMPLED.Between;

/** Takes back what `setRowsOf` has set for rows at samples. */
function withoutSampleRows(view: DataView): DataView {
  if (view.Designer?.Rows !== 'Events') return view;
  const Columns = view.Designer.Columns?.map((entry) =>
    isAsSampled(entry) ? withoutUndefined({ ...entry, Take: undefined, Between: undefined }) : entry,
  );
  return setOptions(view, { Columns, Stamp: undefined });
}

export const setRows = (view: DataView, rows: 'Interpolated' | 'Stored'): DataView =>
  setOptions(withoutSampleRows(view), { Rows: rows === 'Stored' ? rows : undefined, RowsOf: undefined });

/**
 * Puts the rows at a column's samples or changes. A sample's row covers the time since the sample before. Where the table
 * joins several files, all columns of the sampled file are shown as they are, and a result that is missing stays empty.
 */
export function setRowsOf(view: DataView, sources: Sources, rows: 'Events' | 'Changes', of: ViewColumnInfo): DataView {
  const plain = withoutSampleRows(view);
  if (rows === 'Changes') return setOptions(plain, { Rows: rows, RowsOf: of.Id });
  const hasOtherOrigin = sources.some(({ Origin }) => Origin !== of.Origin);
  const sampledAlong = tableColumns(plain, sources).filter((entry) => {
    const source = sourceNamed(sources, entry.From);
    return hasOtherOrigin && source?.IsSignal && source.Origin === of.Origin && !entry.Take && !entry.Between;
  });
  const edited = changeColumns(plain, sources, sampledAlong.map(columnName), AS_SAMPLED);
  return setOptions(edited, { Rows: rows, RowsOf: of.Id, Stamp: 'End' });
}
