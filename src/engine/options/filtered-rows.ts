import { type Numbers, isTrue } from '../formula/operands';
import type { Stream } from '../store/records';
import type { RowCounter, StandardRows } from '../table/group-rows';
import type { CellBasis } from '../table/cell-basis';
import type { Aspect, LineTraits, TableColumn } from '../table/row-source';
import { type Block, pickRows } from '../table/vector';
import type { DesignedRows } from './designed-rows';
import type { FormulaColumn } from './planned-column';

/** The kept rows of one chunk, by their numbers within it. */
interface KeptRows {
  group: number;
  chunk: number;
  rows: Int32Array;
}

/**
 * Only the rows where the filter is true. They are counted chunk by chunk, and only each chunk's count is remembered.
 * So any page is found at once when the counting has reached it, and memory does not grow with the cells.
 */
export class FilteredRows implements StandardRows, RowCounter {
  readonly columns: readonly TableColumn[];
  countedGroups = 0;
  /** For each group that the counting has reached, how many rows are kept before each chunk, and last in all so far. */
  private readonly keptBefore: number[][] = [];
  private latest: KeptRows | undefined;

  constructor(
    private readonly all: DesignedRows,
    private readonly filter: FormulaColumn,
    private readonly groupCount: number,
  ) {
    this.columns = all.columns;
  }

  get share(): number {
    const group = this.countedGroups;
    if (group >= this.groupCount) return 1;
    const scanned = ((this.keptBefore[group]?.length ?? 1) - 1) * this.all.blockRows;
    return (group + scanned / Math.max(1, this.all.sectionLength(group))) / this.groupCount;
  }

  countChunk(): void {
    const group = this.countedGroups;
    this.keptBefore[group] ??= [0];
    const counts = this.keptBefore[group];
    const chunk = counts.length - 1;
    const rowCount = this.all.sectionLength(group);
    if (rowCount > 0) counts.push(counts[chunk]! + this.keptIn(group, chunk).length);
    if ((chunk + 1) * this.all.blockRows >= rowCount) this.countedGroups++;
  }

  sectionCount(): number {
    return 1;
  }

  sectionLength(group: number): number {
    return this.keptBefore[group]?.at(-1) ?? 0;
  }

  read(group: number, from: number, to: number, positions: readonly number[], aspect: Aspect): Block {
    const { chunkStart, rows } = this.locate(group, from, to);
    // Most of a chunk is read as a whole, which reuses what the filter has computed. A few rows are read by themselves.
    const chunkEnd = this.chunkEnd(group, chunkStart);
    const isMost = (rows.at(-1)! - rows[0]!) * 2 > chunkEnd - chunkStart;
    const first = isMost ? 0 : rows[0]!;
    const end = isMost ? chunkEnd : chunkStart + rows.at(-1)! + 1;
    const { vectors } = this.all.read(group, chunkStart + first, end, positions, aspect);
    const picks = first ? rows.map((row) => row - first) : rows;
    return { length: rows.length, vectors: vectors.map((vector) => pickRows(vector, picks)) };
  }

  lineOf(group: number, position: number): LineTraits | undefined {
    return this.all.lineOf(group, position);
  }

  basisOf(group: number, row: number, position: number): CellBasis {
    const { chunkStart, rows } = this.locate(group, row, row + 1);
    return this.all.basisOf(group, chunkStart + rows[0]!, position);
  }

  streamsIn(group: number): Iterable<Stream> {
    return this.all.streamsIn(group);
  }

  filledIn(group: number): readonly number[] {
    return this.all.filledIn(group);
  }

  filledCount(group: number): number {
    return this.all.filledCount(group);
  }

  /** The chunk that holds kept row `from`, and its rows from there up to kept row `to`. */
  private locate(group: number, from: number, to: number): { chunkStart: number; rows: Int32Array } {
    const counts = this.keptBefore[group]!;
    let chunk = 0;
    let high = counts.length - 2;
    while (chunk < high) {
      const middle = (chunk + high + 1) >>> 1;
      if (counts[middle]! <= from) chunk = middle;
      else high = middle - 1;
    }
    const rows = this.keptIn(group, chunk).subarray(from - counts[chunk]!, to - counts[chunk]!);
    return { chunkStart: chunk * this.all.blockRows, rows };
  }

  private chunkEnd(group: number, chunkStart: number): number {
    return Math.min(chunkStart + this.all.blockRows, this.all.sectionLength(group));
  }

  /** The filter's result for each row of a chunk. */
  private truthsIn(group: number, chunk: number): Numbers {
    const start = chunk * this.all.blockRows;
    const end = this.chunkEnd(group, start);
    const truths = this.all.cellsOf(group, start, end).operand(this.filter) as Numbers;
    return truths.length === end - start ? truths : new Float64Array(end - start).fill(truths[0]!);
  }

  private keptIn(group: number, chunk: number): Int32Array {
    if (this.latest?.group !== group || this.latest.chunk !== chunk) {
      this.latest = { group, chunk, rows: trueRows(this.truthsIn(group, chunk)) };
    }
    return this.latest.rows;
  }
}

/** Each row's number is written, and stays only if it is kept. That spares a branch which could not be predicted. */
function trueRows(truths: Numbers): Int32Array {
  const rows = new Int32Array(truths.length);
  let count = 0;
  for (let row = 0; row < truths.length; row++) {
    rows[count] = row;
    count += +isTrue(truths[row]!);
  }
  return rows.subarray(0, count);
}
