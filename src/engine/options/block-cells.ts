// How the cells of a table with options are computed, for one block of rows.
import { evaluate } from '../formula/evaluate';
import type { Operand } from '../formula/operands';
import type { Mapping } from '../resolve/mappings';
import { type Signal, type Target, isSignal } from '../resolve/targets';
import { type Key, type NumericKeys, holdsAt, keyAt, lowerBound, sliceKeys, upperBound } from '../store/keys';
import type { ValueType } from '../store/value-type';
import type { RowSpan, ServiceCells } from '../table/service-cells';
import { NULLS, type Vector, constantText } from '../table/vector';
import { type Condition, onlyWhile } from '../takes/condition';
import { GoodNeighbours, eventsAt, goodValues, isGood } from '../takes/good-events';
import { SignalBlock } from '../takes/signal-block';
import { TAKES } from '../takes/takes';
import { type Windows, latestAt } from '../takes/windows';
import type { TimeZone } from '../time/zone';
import { converted } from '../units/convert';
import { conditionOver } from './conditions';
import { formulaTypeOf, numbersOf, operandOf, vectorOf } from './formula-inputs';
import type { Plan } from './plan';
import type { BoundCondition, FormulaColumn, PlannedColumn, Reading, SignalRules, ViewColumn } from './planned-column';

/** What all blocks of one table have in common. */
export interface TableContext {
  plan: Plan;
  service: ServiceCells;
  indexType: ValueType;
  zone: TimeZone | undefined;
  /** The last event of any of the view's columns, where some column stops there. */
  dataEnd: Key | undefined;
}

/** What the blocks of one group hand on to each other, for each signal. */
export type GroupNeighbours = Map<SignalRules, Map<Mapping, GoodNeighbours>>;

function cached<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key)!;
}

/** Empties the cells whose window the curve covers too little of. */
function withCoverage(vector: Vector, coverage: Float64Array, least: number): Vector {
  const isEnough = (row: number) => coverage[row]! >= least;
  if (vector.form === 'numbers')
    return { ...vector, values: vector.values.map((value, row) => (isEnough(row) ? value : NaN)) };
  return vector.form === 'cells'
    ? { ...vector, cells: vector.cells.map((cell, row) => (isEnough(row) ? cell : null)) }
    : vector;
}

/** Each column is computed when it is first asked for, and columns share what they have in common. */
export class BlockCells {
  private readonly vectors = new Map<PlannedColumn, Vector>();
  private readonly operands = new Map<PlannedColumn, Operand>();
  private readonly conditions = new Map<BoundCondition, Condition>();
  private readonly signals = new Map<SignalRules, Map<Mapping, SignalBlock>>();
  private knownWindows: Windows | undefined;

  constructor(
    private readonly table: TableContext,
    readonly span: RowSpan,
    /** Stored rows have no windows. */
    private readonly findWindows: (() => Windows) | undefined,
    private readonly neighbours: GroupNeighbours = new Map(),
  ) {}

  get windows(): Windows | undefined {
    this.knownWindows ??= this.findWindows?.();
    return this.knownWindows;
  }

  vector(column: PlannedColumn): Vector {
    return cached(this.vectors, column, () => this.compute(column));
  }

  /** A column as formulas read it. */
  operand(column: PlannedColumn): Operand {
    return cached(this.operands, column, () => {
      const vector = this.vector(column);
      // An operator leaves no infinity to look for.
      if (column.role === 'formula' && column.formula.kind === 'numbers' && vector.form === 'numbers')
        return vector.values;
      return operandOf(vector, this.span.indexes.length, formulaTypeOf(column));
    });
  }

  targetOf(mapping: Mapping): Target | undefined {
    return this.table.service.targetOf(mapping, this.span.group);
  }

  signalBlock({ mapping, signal }: ViewColumn, target: Signal): SignalBlock {
    const { rules } = signal!;
    const { indexType, dataEnd } = this.table;
    const ofRules = cached(this.signals, rules, () => new Map<Mapping, SignalBlock>());
    const neighbours = cached(this.neighbours, rules, () => new Map<Mapping, GoodNeighbours>());
    const make = () =>
      new SignalBlock(target, rules.settings, {
        indexType,
        indexes: this.span.indexes as NumericKeys,
        windows: this.windows!,
        condition: this.conditionOf(rules),
        dataEnd: rules.stopsAtDataEnd ? dataEnd : undefined,
        neighbours: cached(neighbours, mapping, () => new GoodNeighbours(target, rules.settings)),
      });
    return cached(ofRules, mapping, make);
  }

  conditionOf({ condition }: SignalRules): Condition | undefined {
    if (!condition) return undefined;
    return cached(this.conditions, condition, () => {
      const keys = this.windows?.edges ?? this.span.indexes;
      const stretch = { start: keyAt(keys, 0), end: keyAt(keys, keys.length - 1) };
      return conditionOver(condition, stretch, (mapping) => this.targetOf(mapping), this.table.plan.judging);
    });
  }

  private compute(column: PlannedColumn): Vector {
    switch (column.role) {
      case 'leading':
        return this.table.service.values(column.mapping, this.span);
      case 'view':
        return this.viewCells(column);
      case 'unit': {
        const target = this.targetOf(column.of.mapping);
        return constantText(target && column.of.readingFor(target.type, target.unit).unit?.abbreviation);
      }
      case 'formula':
        return this.formulaCells(column);
      case 'missing':
        return NULLS;
    }
  }

  private viewCells(column: ViewColumn): Vector {
    const target = this.targetOf(column.mapping);
    if (!target) return NULLS;
    const reading = column.readingFor(target.type, target.unit);
    const vector = this.unconverted(column, target, reading);
    if (!reading.conversion) return vector;
    return vectorOf(converted(numbersOf(vector, this.span.indexes.length), reading.conversion), reading.type);
  }

  private unconverted(column: ViewColumn, target: Target, { method, take, parameters }: Reading): Vector {
    if (method === 'null') return NULLS;
    if (method === 'service' || !isSignal(target)) return this.table.service.values(column.mapping, this.span);
    const { options, rules } = column.signal!;
    if (method === 'event') return this.goodEvents(target, rules);
    const block = this.signalBlock(column, target);
    const vector = TAKES[take].compute(block, parameters);
    const needsCoverage = options.MinCoverage !== undefined && take !== 'Value' && take !== 'Coverage';
    return needsCoverage ? withCoverage(vector, block.coverage(), options.MinCoverage!) : vector;
  }

  /** In stored rows, a cell is its event, unless that is bad or `While` is not true. */
  private goodEvents(signal: Signal, rules: SignalRules): Vector {
    const { indexes } = this.span;
    const { keys } = signal.stream.series;
    const from = lowerBound(keys, keyAt(indexes, 0));
    const to = upperBound(keys, keyAt(indexes, indexes.length - 1));
    const condition = this.conditionOf(rules);
    const judged = goodValues(signal, rules.settings, from, to);
    const values = condition ? onlyWhile(judged, sliceKeys(keys, from, to), condition) : judged;
    const isShown = (event: number, row: number) =>
      event >= from && holdsAt(keys, event, keyAt(indexes, row)) && isGood(values[event - from]!);
    return eventsAt(
      signal,
      latestAt(keys, indexes).map((event, row) => (isShown(event, row) ? event : -1)),
    );
  }

  private formulaCells({ formula, inputs, types }: FormulaColumn): Vector {
    const { indexes } = this.span;
    if (formula.type === 'time') return this.vector(this.table.plan.columns[0]!);
    // The inputs come first, so that a long chain of formulas does not nest their evaluation.
    for (const input of inputs) this.vector(input);
    const times =
      indexes.hi instanceof Float64Array ? { hi: indexes.hi.subarray(0, indexes.length), lo: indexes.lo } : undefined;
    const read = (input: PlannedColumn) => this.operand(input);
    return vectorOf(evaluate(formula, { operandOf: read, times, zone: this.table.zone }), types[0]!);
  }
}
