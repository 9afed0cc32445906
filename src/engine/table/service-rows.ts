import type { Mapping } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { signalsIn } from '../resolve/signals';
import { isSignal } from '../resolve/targets';
import type { Stream } from '../store/records';
import type { StandardRows } from './group-rows';
import type { RowIndexes } from './row-indexes';
import type { CellBasis } from './cell-basis';
import type { Aspect, LineTraits } from './row-source';
import type { RowSpan, ServiceCells } from './service-cells';
import type { Block } from './vector';

/** The service's rows in the standard shape: its cells at the given indexes. */
export class ServiceRows implements StandardRows {
  readonly columns: readonly Mapping[];

  constructor(
    private readonly resolution: Resolution,
    private readonly indexes: RowIndexes,
    private readonly cells: ServiceCells,
  ) {
    const { view, mappings, leadingCount, dataMappings } = resolution;
    this.columns = view.Shape === 'Narrow' ? mappings.slice(0, leadingCount).concat(dataMappings) : mappings;
  }

  sectionCount(): number {
    return 1;
  }

  sectionLength(group: number): number {
    return this.indexes.countIn(group);
  }

  read(group: number, from: number, to: number, positions: readonly number[], aspect: Aspect): Block {
    const span = this.span(group, from, to);
    return {
      length: to - from,
      vectors: positions.map((position) => this.cells[aspect](this.columns[position]!, span)),
    };
  }

  lineOf(group: number, position: number): LineTraits | undefined {
    const target = this.cells.targetOf(this.columns[position]!, group);
    return isSignal(target) ? { unit: target.unit, mode: target.property.mode, stream: target.stream } : undefined;
  }

  basisOf(group: number, row: number, position: number): CellBasis {
    if (position === 0) return { kind: 'index' };
    return this.cells.basis(this.columns[position]!, this.span(group, row, row + 1));
  }

  streamsIn(group: number): Stream[] {
    return signalsIn(this.resolution, group).map(({ stream }) => stream);
  }

  /** The columns are found by position, as a sparse view has very many others. */
  filledIn(group: number): number[] {
    const { bySet } = this.cells.slotsIn(group);
    const positions: number[] = [];
    let setStart = this.resolution.leadingCount;
    for (const [s, { slots, fields }] of this.resolution.sets.entries()) {
      const slotWidth = fields.length + fields.filter(({ field }) => field.IncludeUom).length;
      for (const slot of [...bySet[s]!.keys()].sort((a, b) => a - b)) {
        const slotStart = setStart + slot * slotWidth;
        for (let position = slotStart; position < slotStart + slotWidth; position++) {
          if (this.columns[position]!.kind === 'DataField') positions.push(position);
        }
      }
      setStart += slotWidth * slots.values.length;
    }
    return positions;
  }

  filledCount(group: number): number {
    let count = 0;
    for (const { members, fields } of this.resolution.sets) {
      count += (members.starts[group + 1]! - members.starts[group]!) * fields.length;
    }
    return count;
  }

  private span(group: number, from: number, to: number): RowSpan {
    return { group, from, indexes: this.indexes.slice(group, from, to) };
  }
}
