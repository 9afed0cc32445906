import type { Chart, Profiles } from '../../model/designer';
import { invalid } from '../../model/fault';
import { grouped } from '../../model/text';
import { factText } from '../resolve/groups';
import { isSignal } from '../resolve/targets';
import { keyAt } from '../store/keys';
import { type Cell, isNumber } from '../store/value-type';
import { Outliner, plotted } from '../table/plot';
import type { Table } from '../table/table';
import { cellOf } from '../table/vector';

const BINS = 12;
const SAMPLED_CELLS = 100_000;
const STRETCHES = 100;
const MAX_CHART_CELLS = 50_000_000;
const CHART_POINTS = 1200;

/** A histogram of numbers, or the counts of the commonest other values. */
function binsOf(cells: readonly Cell[], numeric: boolean): number[] {
  const counts = new Map<Cell, number>();
  if (!numeric) {
    for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    return [...counts.values()].sort((a, b) => b - a).slice(0, BINS);
  }
  const numbers = cells.map(Number).filter(Number.isFinite);
  const [least, most] = [
    numbers.reduce((a, b) => Math.min(a, b), Infinity),
    numbers.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const bins = new Array<number>(least < most ? BINS : 1).fill(0);
  for (const number of numbers)
    bins[Math.min(BINS - 1, Math.floor(((number - least) / (most - least) || 0) * BINS))]!++;
  return numbers.length ? bins : [];
}

/** Each column's share of nulls and distribution: from all rows of a small table, else from stretches spread over it. */
export function* profilesOf(table: Table): Generator<number, Profiles> {
  const { rowCount, columns } = table;
  const budget = Math.max(STRETCHES, Math.floor(SAMPLED_CELLS / columns.length));
  const [stretches, length] = rowCount <= budget ? [1, rowCount] : [STRETCHES, Math.floor(budget / STRETCHES)];
  const cells = columns.map((): Cell[] => []);
  for (let s = 0; s < stretches; s++) {
    yield s / stretches;
    const from = Math.floor((rowCount / stretches) * s);
    for (const block of table.blocks(from, from + length)) {
      block.vectors.forEach((vector, c) => {
        for (let row = 0; c > 0 && row < block.length; row++)
          if (cellOf(vector, row) !== null) cells[c]!.push(cellOf(vector, row));
      });
    }
  }
  const RowsRead = stretches * length;
  const Columns = columns.map(({ types }, c) => ({
    NullShare: c && RowsRead ? 1 - cells[c]!.length / RowsRead : 0,
    Bins: binsOf(cells[c]!, types.every(isNumber)),
  }));
  return { RowsRead, IsSample: RowsRead < rowCount, Columns };
}

/** A line for each chosen column in each chosen group of a standard table, between two places on the axis, thinned so that spikes stay. */
export function* chartOf(
  table: Table,
  columnIndexes: readonly number[],
  groups: readonly number[],
  [least, most]: readonly [number, number],
): Generator<number, Chart> {
  const starts = table.groupStarts();
  const [index, columns] = [table.columns[0]!, columnIndexes.flatMap((c) => table.columns[c] ?? [])];
  const drawn = groups.filter((g) => g < table.groupCount && starts[g + 1]! > starts[g]!);
  const firstFrom = (group: number, x: number) => {
    let [low, high] = [starts[group]!, starts[group + 1]!];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (plotted(keyAt(table.indexes(table.place(middle), 1), 0), index.types[0]!) < x) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const rows = new Map(drawn.map((g) => [g, [firstFrom(g, least), firstFrom(g, most)] as const]));
  const total = [...rows.values()].reduce((sum, [from, to]) => sum + to - from, 0) * columns.length;
  if (total > MAX_CHART_CELLS)
    throw invalid(
      `The chart would be made of ${grouped(total)} cells.`,
      'Choose a longer interval or a shorter range.',
    );
  const Lines: Chart['Lines'] = [];
  for (const [group, [from, to]] of rows) {
    const outliners = columns.map(() => new Outliner((to - from) / CHART_POINTS));
    for (const {
      vectors: [keys, ...vectors],
      length,
    } of table.blocks(from, to, [index, ...columns])) {
      yield Lines.length / (drawn.length * columns.length);
      for (let row = 0; keys?.form === 'keys' && row < length; row++) {
        const x = plotted(keyAt(keys.keys, row), keys.type);
        // In stored rows, a null mostly means that another stream has an event there; it is no gap.
        vectors.forEach(
          (vector, c) =>
            (table.range.grid ?? cellOf(vector, row) !== null) && outliners[c]!.add(x, cellOf(vector, row)),
        );
      }
    }
    const { occupants } = table.place(starts[group]!);
    const name = table.resolution.groups.values[group]!.map((fact) => factText(fact) ?? '–').join(' ');
    columns.forEach((column, c) => {
      const target = occupants.target(column);
      if (isSignal(target))
        Lines.push({
          Column: column.id,
          Group: name,
          Uom: target.unit?.abbreviation,
          Mode: target.property.mode,
          ...outliners[c]!.finish(),
        });
    });
  }
  return { Lines };
}
