import { invalid } from '../../../model/fault';
import type { TableSettings } from '../../../model/import';
import { quoted, sameText } from '../../../model/text';
import type { TablePlace } from '../header/find-table';
import { headingsOf } from '../header/headings';
import { namesText } from '../words/remarks';

/** Moves the settings of columns that are given by name, or by their number from 1, to those given by position. */
export function withNamedColumns({ NamedColumns = {}, ...settings }: TableSettings, place: TablePlace): TableSettings {
  const named = Object.entries(NamedColumns);
  if (!named.length) return settings;
  const headings = headingsOf(place.header, place.width);
  const Columns = { ...settings.Columns };
  for (const [wanted, column] of named) {
    const byName = headings.findIndex(({ name, written }) => sameText(name, wanted) || sameText(written, wanted));
    const position = byName < 0 && /^\d+$/.test(wanted) ? Number(wanted) - 1 : byName;
    if (!headings[position]) {
      const known = namesText(headings.map(({ name }) => name));
      throw invalid(`It has no column ${quoted(wanted)}.`, `Give a column's number, or its name: ${known}.`);
    }
    Columns[position] = { ...Columns[position], ...column };
  }
  return { ...settings, Columns };
}
