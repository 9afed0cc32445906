import type { RowSource } from '../table/row-source';

type Stretch = [from: number, to: number];

/** For each column, the stretches of rows `from` to `to` that lie outside their stream's events. */
export function extrapolatedRows(source: RowSource, from: number, to: number): Stretch[][] {
  const byColumn = source.columns.map((): Stretch[] => []);
  let blockStart = from;
  for (const { vectors, length } of source.blocks(from, to, undefined, 'extrapolated')) {
    for (const [position, marks] of vectors.entries()) {
      if (marks.form !== 'numbers') continue;
      const stretches = byColumn[position]!;
      for (let i = 0; i < length; i++) {
        if (marks.values[i] !== 1) continue;
        const row = blockStart + i;
        const last = stretches.at(-1);
        if (last?.[1] === row) last[1]++;
        else stretches.push([row, row + 1]);
      }
    }
    blockStart += length;
  }
  return byColumn;
}
