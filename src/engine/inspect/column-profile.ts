import type { ColumnProfile, ProfiledCell } from '../../model/designer';
import { keyAt } from '../store/keys';
import { isNumber, isTime } from '../store/value-type';
import { axisPosition } from '../table/downsampler';
import type { RowSource, Section } from '../table/row-source';
import { cellOf, indexesIn } from '../table/vector';
import { LongestGapFinder } from './gaps';

/** A few seconds' work. A table of steps may have billions of rows. */
const MAX_PROFILED_ROWS = 20_000_000;

class Profiler {
  readonly profile: ColumnProfile;
  private numberCount = 0;
  private sum = 0;

  constructor(
    private readonly source: RowSource,
    private readonly position: number,
  ) {
    const RowsRead = Math.min(source.rowCount, MAX_PROFILED_ROWS);
    this.profile = { RowsRead, IsPartial: RowsRead < source.rowCount, NullCount: 0 };
  }

  *read({ group, from, to }: Section): Generator<number, void> {
    const { source, position, profile } = this;
    const indexType = source.columns[0]!.types[0]!;
    const Group = source.groupName(group);
    const gaps = new LongestGapFinder(source.stepLength);
    let row = from;
    for (const block of source.blocks(from, Math.min(to, profile.RowsRead), [0, position])) {
      yield row / profile.RowsRead;
      const indexes = indexesIn(block);
      const vector = block.vectors[1]!;
      const holdsNumbers = isNumber(vector.type);
      for (let i = 0; i < block.length; i++, row++) {
        const at = axisPosition(keyAt(indexes, i), indexType);
        const cell = cellOf(vector, i);
        gaps.add(row, at, cell !== null);
        if (cell === null) profile.NullCount++;
        else if (holdsNumbers) this.addNumber(Number(cell), { Row: row, At: at, Group });
      }
    }
    // An index of text has no distances, and so no gaps.
    const gap = isTime(indexType) || isNumber(indexType) ? gaps.finish() : undefined;
    if (gap && gap.length > (profile.LongestGap?.Length ?? 0)) {
      profile.LongestGap = { Row: gap.row, At: gap.start, Group, Length: gap.length };
    }
    if (this.numberCount) profile.Average = this.sum / this.numberCount;
  }

  private addNumber(Value: number, cell: ProfiledCell): void {
    if (!Number.isFinite(Value)) return;
    const { profile } = this;
    this.numberCount++;
    this.sum += Value;
    if (!profile.Minimum || Value < profile.Minimum.Value) profile.Minimum = { ...cell, Value };
    if (!profile.Maximum || Value > profile.Maximum.Value) profile.Maximum = { ...cell, Value };
  }
}

/** A column's extremes and longest gap, each with the first row that has it. A sample would miss them, so all rows are read. */
export function* columnProfileOf(source: RowSource, position: number): Generator<number, ColumnProfile> {
  const profiler = new Profiler(source, position);
  let row = 0;
  while (row < profiler.profile.RowsRead) {
    const section = source.sectionAt(row);
    yield* profiler.read(section);
    row = section.to;
  }
  return profiler.profile;
}
