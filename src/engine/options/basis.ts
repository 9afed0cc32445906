// What one cell of a table with options is made from, for its origin.
import { type Signal, isSignal } from '../resolve/targets';
import { type NumericKeys, keyAt, lowerBound, sliceKeys, upperBound } from '../store/keys';
import { cellText } from '../store/write-cell';
import type { CellBasis, EventCounts, FormulaBasis, TakeBasis } from '../table/cell-basis';
import { cellOf } from '../table/vector';
import { onlyWhile } from '../takes/condition';
import { goodValues, isGood } from '../takes/good-events';
import { betweenOf } from '../takes/signal-block';
import { eventBounds, latestAt } from '../takes/windows';
import type { BlockCells, TableContext } from './block-cells';
import type { FormulaColumn, PlannedColumn, Reading, ViewColumn } from './planned-column';

const goodCount = (values: Float64Array) => values.reduce((count, value) => count + Number(isGood(value)), 0);

/** Each event that is left out counts once, for the first reason that applies. */
function countEvents(column: ViewColumn, signal: Signal, cells: BlockCells, from: number, to: number): EventCounts {
  const { rules } = column.signal!;
  const condition = cells.conditionOf(rules);
  const present = goodCount(goodValues(signal, {}, from, to));
  const valid = goodCount(goodValues(signal, { valid: rules.settings.valid }, from, to));
  const good = goodValues(signal, rules.settings, from, to);
  const used = goodCount(condition ? onlyWhile(good, sliceKeys(signal.stream.series.keys, from, to), condition) : good);
  return {
    used,
    empty: to - from - present,
    outsideValid: present - valid,
    badQuality: valid - goodCount(good),
    notWhile: goodCount(good) - used,
  };
}

/** The events that a cell is about: those of its window, or for a value at the index the one there or the two around it. */
function eventsBehind(signal: Signal, cells: BlockCells, reading: Reading): [from: number, to: number] {
  const { keys } = signal.stream.series;
  const index = keyAt(cells.span.indexes, 0);
  if (reading.take !== 'Value' && cells.windows) {
    const [from = 0, to = 0] = eventBounds(keys as NumericKeys, cells.windows);
    return [from, to];
  }
  const from = lowerBound(keys, index);
  const to = upperBound(keys, index);
  return from < to || !cells.windows ? [from, to] : [Math.max(0, from - 1), Math.min(keys.length, to + 1)];
}

function takeBasis(
  column: ViewColumn,
  signal: Signal,
  reading: Reading,
  cells: BlockCells,
  table: TableContext,
): TakeBasis {
  const { options, rules } = column.signal!;
  const { windows, span } = cells;
  const [from, to] = eventsBehind(signal, cells, reading);
  const condition = cells.conditionOf(rules);
  const hasWindow = !!windows && reading.take !== 'Value';
  const { item } = table.service.basis(column.mapping, span);
  return {
    kind: 'take',
    item,
    signal,
    index: keyAt(span.indexes, 0),
    take: reading.take,
    options: { ...column.entry, ...options, Between: betweenOf(signal.property, options.Between) },
    window: hasWindow ? windows : undefined,
    events: { from, to, ...countEvents(column, signal, cells, from, to) },
    coverage: hasWindow ? cells.signalBlock(column, signal).coverage()[0] : undefined,
    isWhileTrue: !condition || condition.states[latestAt(condition.keys, span.indexes)[0]! + 1] === 1,
    dataEnd: rules.stopsAtDataEnd ? table.dataEnd : undefined,
    unit: reading.unit,
    isConverted: !!reading.conversion,
  };
}

function formulaBasis({ text, inputs }: FormulaColumn, cells: BlockCells): FormulaBasis {
  const valueOf = (input: PlannedColumn) => {
    const vector = cells.vector(input);
    const cell = cellOf(vector, 0);
    return cell === null ? null : cellText(cell, vector.type);
  };
  const named = inputs.filter(({ kind }) => kind !== 'IndexField');
  return { kind: 'formula', text, inputs: named.map((input) => ({ name: input.id, value: valueOf(input) })) };
}

function viewBasis(column: ViewColumn, cells: BlockCells, table: TableContext): CellBasis {
  const basis = table.service.basis(column.mapping, cells.span);
  const { target } = basis;
  if (!target) return basis;
  const reading = column.readingFor(target.type, target.unit);
  if (reading.method !== 'service' && isSignal(target)) return takeBasis(column, target, reading, cells, table);
  return { ...basis, shownUnit: reading.unit, isConverted: !!reading.conversion };
}

/** `cells` are those of the one row. */
export function basisOf(column: PlannedColumn, cells: BlockCells, table: TableContext): CellBasis {
  switch (column.role) {
    case 'leading':
      return column.kind === 'IndexField' ? { kind: 'index' } : table.service.basis(column.mapping, cells.span);
    case 'view':
      return viewBasis(column, cells, table);
    case 'unit':
      return { kind: 'unit' };
    case 'formula':
      return formulaBasis(column, cells);
    case 'missing':
      return { kind: 'missing', name: column.entry?.From ?? '' };
  }
}
