// What the checks know about a view. The costly parts are worked out only when a check asks for them.
import { Fault, outcomeOf } from '../../model/fault';
import { addToList } from '../../model/multimap';
import { reshapesTable } from '../../model/options';
import { type Paced } from '../../model/paced';
import { type DataView, isSummarised } from '../../model/view';
import { shapedColumns, tableParts } from '../options/designed-table';
import { type Plan, draftPlan } from '../options/plan';
import type { Reading, ViewColumn } from '../options/planned-column';
import { type DesignedRequest, completeFromData, isComplete, rangeStreamsPaced, withOptions } from '../options/request';
import type { Mapping } from '../resolve/mappings';
import { type Resolution, resolvePaced } from '../resolve/resolve';
import type { Viewer } from '../resolve/query-sources';
import { type Signal, isSignal } from '../resolve/targets';
import { type Key, keyAt } from '../store/keys';
import { isTime } from '../store/value-type';
import { boundsOfPaced } from '../table/extent';
import { type Range, type RowRequest, rangeOf } from '../table/range';
import { MAX_COLUMNS } from '../table/row-source';
import { EventSnapshot } from '../table/snapshot';
import { indexText } from '../table/whole-steps';
import { type Point, formatInstant } from '../time/instant';

/** One stream's property behind a column, in the first group that has it. */
export interface FedColumn {
  column: ViewColumn;
  signal: Signal;
  reading: Reading;
  group: number;
}

/** Listing the signals of a large view pauses after this many groups. */
const GROUPS_AT_A_TIME = 500;

export class Situation {
  readonly resolution: Resolution;
  readonly request: DesignedRequest;
  /** None when the range is wrong, or open with no data to fill it. */
  readonly range: Range | undefined;
  private knownParts: ReturnType<typeof tableParts> | undefined;
  private knownColumns: ViewColumn[] | undefined;
  private knownReach: { start: Key; end: Key } | undefined;
  private knownDataEnd: Key | undefined;
  private fed: FedColumn[] | undefined;

  /** `given` is the request as it was sent. It raises a fault if the view cannot be resolved. */
  static *of(viewer: Viewer, view: DataView, given: RowRequest): Paced<Situation> {
    const resolution = yield* resolvePaced(viewer, view);
    if (!isComplete(withOptions(view, given))) yield* rangeStreamsPaced(resolution);
    yield;
    return new Situation(viewer, resolution, given);
  }

  private constructor(
    readonly viewer: Viewer,
    resolution: Resolution,
    readonly given: RowRequest,
  ) {
    const { view } = resolution;
    this.resolution = resolution;
    this.request = withOptions(view, given);
    const range = outcomeOf(() => {
      const complete = isComplete(this.request) ? this.request : completeFromData(this.resolution, this.request);
      return complete && rangeOf(view, complete);
    });
    this.range = range instanceof Fault ? undefined : range;
  }

  get isReshaped(): boolean {
    return reshapesTable(this.resolution.view.Designer);
  }

  get plan(): Plan {
    return draftPlan(this.resolution, this.request.rows);
  }

  /** What is wrong with the options, now that the view's columns are known. */
  get flaws(): Plan['flaws'] {
    return this.isReshaped ? this.plan.flaws : [];
  }

  get columnCount(): number {
    return (this.isReshaped ? shapedColumns(this.resolution, this.plan) : this.resolution.mappings).length;
  }

  get parts(): ReturnType<typeof tableParts> {
    this.knownParts ??= tableParts(this.resolution, this.plan, this.range, new EventSnapshot());
    return this.knownParts;
  }

  /** The columns that draw on the view's data, hidden and borrowed ones too. None for a view that makes no table. */
  get viewColumns(): ViewColumn[] {
    if (this.knownColumns) return this.knownColumns;
    const makesTable = this.columnCount <= MAX_COLUMNS && !this.flaws.length;
    const columns = makesTable ? this.plan.columns.concat(this.plan.borrowed) : [];
    this.knownColumns = columns.filter((column) => column.role === 'view');
    return this.knownColumns;
  }

  /** From where to where events feed cells: the range, and the windows of its outermost rows. */
  get reach(): { start: Key; end: Key } | undefined {
    const { start, end, steps } = this.range ?? {};
    if (!start || !end) return undefined;
    if (!steps) return { start, end };
    if (this.knownReach) return this.knownReach;
    const sides = new Set(this.viewColumns.map((column) => windowSideOf(column, this.plan)));
    this.knownReach = {
      start: sides.has('before') ? keyAt(steps.slice(-1, 0), 0) : start,
      end: sides.has('after') ? keyAt(steps.slice(steps.count, steps.count + 1), 0) : end,
    };
    return this.knownReach;
  }

  /** The last event of any of the view's columns. It is known once `fedColumns` has been. */
  get dataEnd(): Key | undefined {
    return this.knownDataEnd;
  }

  /** An index as the table shows it, in its zone. */
  spelled(index: Key): string {
    const { indexType, zone } = this.parts.context;
    if (!zone || !isTime(indexType)) return indexText(index, indexType);
    return formatInstant(index as Point, zone.offsetAt(Number(index.hi)));
  }

  /** Every signal behind the columns, once for each column. It yields pauses. */
  *fedColumns(): Paced<FedColumn[]> {
    if (this.fed) return this.fed;
    const columnsOf = new Map<Mapping, ViewColumn[]>();
    for (const column of this.viewColumns) addToList(columnsOf, column.mapping, column);
    const fed: FedColumn[] = [];
    const seen = new Map([...columnsOf.keys()].map((mapping) => [mapping, new Set<object>()]));
    for (let group = 0; columnsOf.size && group < this.resolution.groups.count; group++) {
      if (group % GROUPS_AT_A_TIME === 0) yield;
      const { context, serviceRows } = this.parts;
      for (const position of serviceRows.filledIn(group)) {
        const mapping = context.plan.standard[position]!;
        const signal = columnsOf.has(mapping) ? context.service.slotsIn(group).target(mapping) : undefined;
        if (!isSignal(signal) || seen.get(mapping)!.has(signal.stream)) continue;
        seen.get(mapping)!.add(signal.stream);
        for (const column of columnsOf.get(mapping)!) {
          fed.push({ column, signal, reading: column.readingFor(signal.type, signal.unit), group });
        }
      }
    }
    if (fed.length) this.knownDataEnd = (yield* boundsOfPaced(yield* rangeStreamsPaced(this.resolution)))?.last;
    this.fed = fed;
    return fed;
  }
}

/** On which side of its index a column's window lies, if it has one. */
function windowSideOf({ signal, mapping: { field } }: ViewColumn, { stamp }: Plan): 'before' | 'after' | undefined {
  if (signal && (signal.options.Take ?? 'Value') !== 'Value') return stamp === 'End' ? 'before' : 'after';
  if (signal || !field || !isSummarised(field)) return undefined;
  return field.SummaryDirection === 'Backward' ? 'before' : 'after';
}
