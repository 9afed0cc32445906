import type { Stream } from '../store/records';
import type { GroupRows, StandardRows } from './group-rows';
import type { CellBasis } from './cell-basis';
import type { Aspect, LineTraits, TableColumn } from './row-source';
import { type Block, NULLS, constantText } from './vector';

/** Standard rows, pivoted: each group runs through its indexes once for each data column that it fills. */
export class NarrowRows implements GroupRows {
  /** The index and grouping columns before it are those of the standard rows. */
  private readonly fieldPosition: number;
  private filled: { group: number; positions: readonly number[] } | undefined;

  constructor(
    private readonly standard: StandardRows,
    readonly columns: readonly TableColumn[],
  ) {
    this.fieldPosition = columns.findIndex(({ kind }) => kind === 'FieldId');
  }

  sectionCount(group: number): number {
    return this.standard.filledCount(group);
  }

  sectionLength(group: number): number {
    return this.standard.sectionLength(group);
  }

  read(group: number, from: number, to: number, positions: readonly number[], aspect: Aspect): Block {
    const { pivoted, row } = this.locate(group, from);
    const end = Math.min(row + to - from, this.sectionLength(group));
    const sources = positions.map((position) => this.sourceOf(position, pivoted));
    const wanted = sources.filter((source) => source !== undefined);
    const { length, vectors } = this.standard.read(group, row, end, wanted, aspect);
    const label = aspect === 'values' ? constantText(this.standard.columns[pivoted]!.label) : NULLS;
    const vectorFor = (source: number | undefined, i: number) => {
      if (source !== undefined) return vectors[wanted.indexOf(source)]!;
      return positions[i] === this.fieldPosition ? label : NULLS;
    };
    return { length, vectors: sources.map(vectorFor) };
  }

  lineOf(): LineTraits | undefined {
    return undefined;
  }

  basisOf(group: number, narrowRow: number, position: number): CellBasis {
    const { pivoted, row } = this.locate(group, narrowRow);
    const source = this.sourceOf(position, pivoted);
    const basis = this.standard.basisOf(group, row, source ?? pivoted);
    if (source !== undefined) return basis;
    const kind = position === this.fieldPosition ? 'label' : 'unit';
    return basis.kind === 'field' ? { kind, item: basis.item, target: basis.target } : { kind };
  }

  streamsIn(group: number): Iterable<Stream> {
    return this.standard.streamsIn(group);
  }

  /** The data column that a narrow row shows, and its row there. */
  private locate(group: number, narrowRow: number): { pivoted: number; row: number } {
    if (this.filled?.group !== group) this.filled = { group, positions: this.standard.filledIn(group) };
    const length = this.sectionLength(group);
    const row = narrowRow % length;
    return { pivoted: this.filled.positions[(narrowRow - row) / length]!, row };
  }

  /** The standard column behind a narrow one. `Field` has none, and nor has `Uom` for a column that shows no unit. */
  private sourceOf(position: number, pivoted: number): number | undefined {
    if (position < this.fieldPosition) return position;
    const { kind } = this.columns[position]!;
    if (kind === 'DataField') return pivoted;
    return kind === 'FieldUom' && this.standard.columns[pivoted + 1]?.kind === 'FieldUom' ? pivoted + 1 : undefined;
  }
}
