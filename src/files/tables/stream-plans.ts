import type { Role, TableLayout } from '../../model/import';
import { fold, freeName } from '../../model/text';
import { MAX_ID_LENGTH } from '../../engine/store/type-writes';
import { plain } from './cells';
import { type Table, byColumns } from './layout';
import type { Times } from './times';
import { census, typeOf } from './values';

const BLANK_KEY = '(blank)';

/** Rows that share their times, and the streams that are made of them. */
export interface RowSet {
  times: Times;
  rows: Int32Array;
  streams: StreamPlan[];
}

export interface StreamPlan {
  id: string;
  column: number;
  type: 'Number' | 'Boolean' | 'Text';
  unit: string | undefined;
  /** Other units that a long table gives for the same tag. */
  otherUnits: string[];
  qualityColumn: number | undefined;
  metadata: [string, string][];
}

export interface Arrangement {
  source: string;
  layout: TableLayout;
  roles: readonly (Role | undefined)[];
  units: readonly (string | undefined)[];
  /** Each time column's first position, with its times. */
  timed: readonly { column: number; times: Times }[];
}

export const rowsWithTime = ({ hi }: Times): Int32Array =>
  new Int32Array(hi.length).map((_, i) => i).filter((i) => !Number.isNaN(hi[i]));

/** The name of each key or metadata column as a metadata key, beside the two that every stream gets. */
export function metadataNames({ header }: Table, roles: Arrangement['roles']): Map<number, string> {
  const names = new Map<number, string>();
  roles.forEach((role, c) => {
    if (role === 'Key' || role === 'Metadata')
      names.set(c, freeName(header.headings[c]!.name, ['Source', 'Measurement', ...names.values()]));
  });
  return names;
}

function splitByKey(table: Table, keys: readonly number[]): Int32Array[] {
  if (!keys.length) return [table.rows];
  const { of, count } = byColumns(table, keys);
  const sizes = new Int32Array(count);
  for (const part of of) sizes[part]!++;
  const parts = Array.from(sizes, (size) => new Int32Array(size));
  for (let i = of.length - 1; i >= 0; i--) parts[of[i]!]![--sizes[of[i]!]!] = table.rows[i]!;
  return parts;
}

/** Which streams a table becomes. */
export function planStreams(table: Table, { source, layout, roles, units, timed }: Arrangement): RowSet[] {
  const { cells, header, values } = table;
  const having = (...wanted: Role[]) => roles.flatMap((role, c) => (role && wanted.includes(role) ? [c] : []));
  const text = (row: number, column: number) => plain(cells.get(header.firstRow + row, column));
  const [keys, measured, names] = [
    having('Key'),
    having('Number', 'Text', 'Boolean', 'Value'),
    metadataNames(table, roles),
  ];
  const [[unitColumn], [qualityColumn]] = [having('Unit'), having('Quality')];
  const taken = new Set<string>();
  const idOf = (parts: string[]) => {
    const wanted = parts
      .join('.')
      .replace(/[/\0]/g, '_')
      .slice(0, MAX_ID_LENGTH - 8)
      .replace(/[\uD800-\uDBFF]$/, '')
      .trim()
      .replace(/^\.\.?$/, '_');
    const id = taken.has(fold(wanted)) ? freeName(wanted, taken) : wanted;
    taken.add(fold(id));
    return id;
  };

  const plan = (rows: Int32Array, column: number): StreamPlan => {
    const [role, { name }] = [roles[column]!, header.headings[column]!];
    const key = keys.map((c) => text(rows[0]!, c) || BLANK_KEY);
    const isLong = layout === 'long';
    const given =
      unitColumn === undefined ? [] : [...new Set(Array.from(rows, (row) => text(row, unitColumn)))].filter(Boolean);
    const facts = [...names]
      .filter(([c]) => !isLong || !keys.includes(c))
      .map(([c, heading]): [string, string] => [heading, text(rows[0]!, c)]);
    return {
      id: idOf(isLong ? key : [source, ...key, name]),
      column,
      type:
        role === 'Number' || role === 'Text' || role === 'Boolean' ? role : typeOf(census(values[column]!, rows), ''),
      unit: given[0] ?? units[column],
      otherUnits: given.slice(1),
      qualityColumn,
      metadata: [['Source', source], ['Measurement', isLong ? key.join('.') : name], ...facts],
    };
  };

  if (timed.length === 1) {
    return splitByKey(table, keys).map((rows) => ({
      times: timed[0]!.times,
      rows,
      streams: measured.map((c) => plan(rows, c)),
    }));
  }
  return timed.map(({ column, times }, i) => {
    const rows = rowsWithTime(times);
    const own = measured.filter((c) => (i === 0 || c > column) && c < (timed[i + 1]?.column ?? Infinity));
    return { times, rows, streams: rows.length ? own.map((c) => plan(rows, c)) : [] };
  });
}
