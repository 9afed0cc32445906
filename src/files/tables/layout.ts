import { invalid } from '../../model/fault';
import type { Role, TableLayout, TableSettings } from '../../model/import';
import { fold } from '../../model/text';
import { type Cells, plain } from './cells';
import type { Header } from './header';
import type { Times } from './times';
import { type Values, census, typeOf } from './values';
import { NAMED } from './words';

const MAX_KEY_COLUMNS = 3;

/** Rows numbered by what they have in common. */
export interface Partition {
  of: Int32Array;
  count: number;
}

function partition(length: number, keyOf: (row: number) => string | number): Partition {
  // A map holds 2^24 entries at most, so each one takes a share of the keys.
  const maps = Array.from({ length: Math.ceil(length / 4_000_000) }, () => new Map<string | number, number>());
  const of = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    const key = keyOf(row);
    const map =
      maps[maps.length > 1 && typeof key === 'number' ? Math.floor(Math.abs(key || 0) % 1_000_003) % maps.length : 0]!;
    const known = map.get(key);
    if (known === undefined) map.set(key, count);
    of[row] = known ?? count++;
  }
  return { of, count };
}

const crossed = (a: Partition, b: Partition) => partition(a.of.length, (row) => a.of[row]! * b.count + b.of[row]!);

export interface Table {
  cells: Cells;
  header: Header;
  /** By column; none for time columns. */
  values: readonly (Values | undefined)[];
  /** The data rows that have a time. */
  rows: Int32Array;
}

/** Keys match in any case, as the ids made from them do. */
export const byColumns = ({ cells, header, rows }: Table, columns: readonly number[]): Partition =>
  columns
    .map((c) => partition(rows.length, (i) => fold(plain(cells.get(header.firstRow + rows[i]!, c)))))
    .reduce(crossed);

function byTime({ hi, lo }: Times, rows: Int32Array): Partition | undefined {
  let rising = true;
  for (let i = 1; rising && i < rows.length; i++) rising = hi[rows[i]!]! > hi[rows[i - 1]!]!;
  if (rising) return undefined;
  const byMs = partition(rows.length, (i) => hi[rows[i]!]!);
  return lo.some(Boolean)
    ? crossed(
        byMs,
        partition(rows.length, (i) => lo[rows[i]!]!),
      )
    : byMs;
}

/** The columns that tell apart rows with the same time. A few repeated times in a wide table have none. */
function findKeys(table: Table, times: Times, candidates: readonly number[], isText: (c: number) => boolean): number[] {
  const total = table.rows.length;
  const moments = byTime(times, table.rows);
  if (!moments || moments.count === total) return [];
  const repeats = total - moments.count;
  const parts = candidates.map((column) => ({ column, part: byColumns(table, [column]) }));
  // Numbers are keys only where they come round with each time, as a turbine's number does.
  const usable = parts.filter(({ column, part: { count } }) =>
    isText(column)
      ? count < total || moments.count === 1
      : count * 2 <= total &&
        (NAMED.identifier.test(table.header.headings[column]!.name) || count * moments.count <= total * 1.25),
  );
  const keys: number[] = [];
  let told = moments;
  while (keys.length < MAX_KEY_COLUMNS && (total - told.count) * 10 > repeats) {
    const tries = usable.map(({ column, part }) => ({ column, size: part.count, result: crossed(told, part) }));
    const [best] = tries.sort(
      (a, b) =>
        b.result.count - a.result.count || Number(isText(b.column)) - Number(isText(a.column)) || a.size - b.size,
    );
    if (!best || best.result.count === told.count) break;
    keys.push(best.column);
    told = best.result;
  }
  const resolved = told.count - moments.count;
  return resolved * 2 > repeats && (resolved * 4 > total || resolved >= 10) ? keys.sort((a, b) => a - b) : [];
}

/** Decides the layout of a table with one time column, and with it what each other column is for. */
export function findLayout(table: Table, times: Times, sideBySide: boolean, settings: TableSettings) {
  const { headings } = table.header;
  const given = (c: number) => settings.Columns?.[c]?.Role;
  const name = (c: number) => headings[c]!.name;
  const roles = table.values.map((values, c): Role | undefined => {
    if (!values) return undefined;
    const counts = census(values);
    return given(c) ?? (!headings[c]!.named && counts[0] === values.kinds.length ? 'Skip' : typeOf(counts, name(c)));
  });
  const result = (layout: TableLayout) => ({ layout, roles });
  if (sideBySide) return result('side-by-side');
  if (settings.Layout === 'wide') return result('wide');

  const having = (...wanted: Role[]) => roles.flatMap((role, c) => (role && wanted.includes(role) ? [c] : []));
  const open = () => having('Number', 'Text', 'Boolean').filter((c) => !given(c));
  const isText = (c: number) => roles[c] === 'Text';
  // A column called Unit holds the keys, as in a power station, unless another column can.
  const texts = having('Text', 'Key').filter((c) => !NAMED.quality.test(name(c)));
  const describes = (c: number) =>
    NAMED.quality.test(name(c)) || (NAMED.unit.test(name(c)) && texts.some((other) => other !== c));
  const isWhole = (c: number) =>
    roles[c] === 'Number' && !NAMED.value.test(name(c)) && table.values[c]!.numbers.every(Number.isInteger);
  const tag = open().find(
    (c) => NAMED.tag.test(name(c)) && isText(c) && !NAMED.text.test(name(c).replace(/name/i, '')),
  );
  const value = having('Value')[0] ?? open().find((c) => NAMED.value.test(name(c)));
  let keys = having('Key');
  if (!keys.length && open().length > 1) {
    const candidates = open().filter((c) => c !== value && !describes(c) && (isText(c) || isWhole(c)));
    const ranked = tag === undefined ? candidates : [tag, ...candidates.filter((c) => c !== tag)];
    keys = findKeys(table, times, ranked.slice(0, 8), isText);
  }
  // Each tag may have its own times, so a long table is also known by the names of its columns.
  const onlyPair = tag !== undefined && open().filter((c) => !describes(c)).length === 2;
  if (!keys.length && tag !== undefined && (value !== undefined || onlyPair)) keys = [tag];
  if (!keys.length && settings.Layout) keys = open().filter(isText).slice(0, 1);
  if (!keys.length && settings.Layout)
    throw invalid(`A ${settings.Layout} table needs a column of keys or tags.`, 'Mark one as the key.');
  if (!keys.length) return result('wide');
  for (const c of keys) roles[c] = 'Key';

  const streams = byColumns(table, keys);
  const facts = open().filter(
    (c) => c !== value && isText(c) && !describes(c) && crossed(streams, byColumns(table, [c])).count === streams.count,
  );
  const isRemark = (c: number) => tag !== undefined && value !== undefined && c !== value && isText(c);
  const measured = having('Number', 'Text', 'Boolean', 'Value').filter(
    (c) => given(c) ?? !(describes(c) || facts.includes(c) || isRemark(c)),
  );
  const [only = -1] = measured;
  const isLong = keys.length === 1 && measured.length === 1 && (only === value || NAMED.tag.test(name(keys[0]!)));
  if (settings.Layout ? settings.Layout === 'keyed' : !isLong) return result('keyed');
  if (measured.length !== 1)
    throw invalid(
      `A long table has one column of values, and this one has ${measured.length}.`,
      'Skip the others, or use the keyed layout.',
    );
  for (const c of open())
    roles[c] =
      c === only
        ? 'Value'
        : facts.includes(c)
          ? 'Metadata'
          : NAMED.unit.test(name(c))
            ? 'Unit'
            : describes(c) && !having('Quality').length
              ? 'Quality'
              : 'Skip';
  return result('long');
}
