// The edit that turns a column for each tag into a row for each unit.
import { setOptions } from './edits';
import { renameSources } from './follow-sources';
import type { TagParts } from './import';
import { sameJson } from './json';
import type { ColumnEntry } from './options';
import { fold, freeName } from './text';
import { type DataView, metadataField } from './view';

/** What is left of an entry once the settings that two units' columns can share are taken out. */
const purposeOf = ({ From, Formula, Take, While, Unit, Percent }: ColumnEntry) => ({
  From,
  Formula,
  Take,
  While,
  Unit,
  Percent,
});

/** One entry for the same column of two units. It is shown if either was, and holds its value if either did. */
function merged(first: ColumnEntry, second: ColumnEntry): ColumnEntry {
  const { Hidden, ...entry } = { ...second, ...first };
  if (second.MaxGap === '') entry.MaxGap = '';
  return Hidden && first.Hidden && second.Hidden ? { ...entry, Hidden } : entry;
}

function withoutRepeats(entries: readonly ColumnEntry[]): ColumnEntry[] {
  const byName = new Map<string, ColumnEntry>();
  for (const entry of entries) {
    const name = entry.Label ?? entry.From ?? '';
    const known = byName.get(fold(name));
    if (!known) {
      byName.set(fold(name), entry);
    } else if (sameJson(purposeOf(known), purposeOf(entry))) {
      byName.set(fold(name), merged(known, entry));
    } else {
      const Label = freeName(name, byName.keys());
      byName.set(fold(Label), { ...entry, Label });
    }
  }
  return [...byName.values()];
}

/**
 * Groups the view by the unit in its tags' names, and identifies the items of the field set at `setIndex` by the rest.
 * `newNames` has each column's new name under its folded old one; entries, formulas and conditions follow it.
 */
export function groupByTagParts(
  view: DataView,
  { UnitKey, RestKey }: Pick<TagParts, 'UnitKey' | 'RestKey'>,
  setIndex: number,
  newNames: ReadonlyMap<string, string>,
): DataView {
  const rename = (name: string) => newNames.get(fold(name)) ?? name;
  const set = { ...view.DataFieldSets[setIndex]!, IdentifyingField: metadataField(RestKey) };
  const grouped = {
    ...view,
    GroupingFields: [...view.GroupingFields, metadataField(UnitKey)],
    DataFieldSets: view.DataFieldSets.with(setIndex, set),
  };
  const renamed = renameSources(grouped, rename);
  const Columns = renamed.Designer?.Columns;
  return setOptions(renamed, { Columns: Columns && withoutRepeats(Columns) });
}
