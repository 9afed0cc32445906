// How the service computes a cell, wherever its row lies.
import { isSummarised } from '../../model/view';
import { GroupSlots } from '../resolve/group-slots';
import type { Mapping } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { type Target, isSignal } from '../resolve/targets';
import type { Column } from '../store/column';
import { type Keys, type NumericKeys, keyAt, lowerBound, upperBound } from '../store/keys';
import { valueType } from '../store/value-type';
import { interpolate } from './interpolate';
import { type PropertySeries, propertySeriesOf } from './property-series';
import type { FieldBasis } from './cell-basis';
import type { EventSnapshot } from './snapshot';
import type { Steps } from './steps';
import { storedValues } from './stored';
import { summariser } from './summarise';
import { NULLS, type Vector, constantText } from './vector';

/** Neighbouring rows of one group. */
export interface RowSpan {
  group: number;
  /** The first row's number in its group. */
  from: number;
  indexes: Keys;
}

export class ServiceCells {
  private slots: GroupSlots | undefined;
  /** Within a block, neighbouring summaries of one property share their work. */
  private summarising: { column: Column; edges: NumericKeys; summarise: ReturnType<typeof summariser> } | undefined;

  constructor(
    private readonly resolution: Resolution,
    private readonly snapshot: EventSnapshot,
    /** Summaries need these, and are null without. */
    private readonly steps: Steps | undefined,
    /** Whether a cell between two events gets a value. In stored rows it does not. */
    private readonly interpolates = !!steps,
  ) {}

  slotsIn(group: number): GroupSlots {
    if (this.slots?.group !== group) this.slots = new GroupSlots(this.resolution, group);
    return this.slots;
  }

  /** What a column shows in a group, with its events safe from later writes. */
  targetOf(mapping: Mapping, group: number): Target | undefined {
    const target = this.slotsIn(group).target(mapping);
    return isSignal(target) ? { ...target, stream: this.snapshot.of(target.stream) } : target;
  }

  values(mapping: Mapping, span: RowSpan): Vector {
    if (mapping.kind === 'IndexField') return { form: 'keys', type: mapping.types[0]!, keys: span.indexes };
    const target = this.targetOf(mapping, span.group);
    if (!target) return NULLS;
    if (mapping.kind === 'FieldUom') return constantText(target.unit?.abbreviation);
    if (!isSignal(target)) return { form: 'constant', type: target.type, cell: target.value };
    const summary = mapping.field?.SummaryType ?? 'None';
    if (!this.steps && summary !== 'None') return NULLS;
    if (!this.interpolates) return storedValues(target, span.indexes);
    const series = propertySeriesOf(target.stream, target.property);
    if (summary === 'None') return interpolate(series, span.indexes as NumericKeys);
    return this.summariserOf(series, this.windowEdges(mapping, span)!)(summary);
  }

  /** 1 for each row that lies outside its stream's events. A summary does so only when its whole window does. */
  extrapolated(mapping: Mapping, span: RowSpan): Vector {
    const target = this.interpolates && mapping.kind === 'DataField' ? this.targetOf(mapping, span.group) : undefined;
    if (!isSignal(target) || !target.stream.series.length) return NULLS;
    const { keys } = target.stream.series;
    const edges = this.windowEdges(mapping, span);
    const before = lowerBound(edges ?? span.indexes, keyAt(keys, 0)) - (edges ? 1 : 0);
    const after = upperBound(edges ?? span.indexes, keyAt(keys, keys.length - 1));
    const values = new Float64Array(span.indexes.length).fill(1).fill(0, Math.max(0, before), after);
    return { form: 'numbers', type: valueType('Boolean'), values };
  }

  /** What the first cell of a span is made from. */
  basis(mapping: Mapping, span: RowSpan): FieldBasis {
    return {
      kind: 'field',
      mapping,
      item: this.slotsIn(span.group).item(mapping),
      target: this.targetOf(mapping, span.group),
      index: keyAt(span.indexes, 0),
      window: this.windowEdges(mapping, span),
    };
  }

  /** The edges of a summary's windows: one more than there are rows. */
  private windowEdges({ field }: Mapping, { from, indexes }: RowSpan): NumericKeys | undefined {
    if (!field || !isSummarised(field)) return undefined;
    const first = field.SummaryDirection === 'Backward' ? from - 1 : from;
    return this.steps?.slice(first, first + indexes.length + 1);
  }

  private summariserOf(series: PropertySeries, edges: NumericKeys) {
    if (this.summarising?.column !== series.column || this.summarising.edges !== edges) {
      this.summarising = { column: series.column, edges, summarise: summariser(series, edges) };
    }
    return this.summarising.summarise;
  }
}
