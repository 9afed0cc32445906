import type { CellOrigin } from '../../model/designer';
import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { type Signal, isSignal } from '../resolve/targets';
import { type Key, keyAt, lowerBound, upperBound } from '../store/keys';
import { type Cell, type ValueType, isTime } from '../store/value-type';
import { MinMaxDownsampler, plotted } from '../table/downsampler';
import type { FieldBasis, RowSource } from '../table/row-source';
import { canInterpolate } from '../table/steps';
import { cellOf } from '../table/vector';
import { indexText } from '../table/whole-steps';
import { type Point, formatInstant } from '../time/instant';
import { type Account, noValue, summaryAccount, valueAccount } from './service-account';

const EVENTS_AROUND = 6;
const PLOTTED_STRETCHES = 200;

const indexTypeOf = (source: RowSource) => source.columns[0]!.types[0]!;

function spelledIndex(source: RowSource, index: Key): string {
  const type = indexTypeOf(source);
  if (!source.zone || !isTime(type)) return indexText(index, type);
  return formatInstant(index as Point, source.zone.offsetAt(Number(index.hi)));
}

function emptyAccount({ mapping, item }: FieldBasis): Account {
  const keys = mapping.field?.Keys.map(quoted).join(' or ') || mapping.field?.Source;
  if (item) return noValue(`The item has no ${keys}.`);
  if (mapping.setIndex === undefined) return noValue(`The items of this group have no ${keys}.`);
  return noValue('No item of this group is in this column.');
}

/** For a cell that is the same in every row of its section. */
function constantAccount(basis: FieldBasis, cell: Cell): Account {
  const { kind, mapping, item, target } = basis;
  if (kind === 'label')
    return { Kind: 'Fact', How: 'The label that this value has as a column in the standard shape.' };
  if (!target) return emptyAccount(basis);
  if (kind === 'unit' && !target.unit) return noValue('It has no unit.');
  if (kind === 'unit' && cell === null) return noValue('This field does not ask for its unit.');
  if (kind === 'unit') return { Kind: 'Fact', How: `The unit, ${target.unit?.id}.` };
  if (cell === null) return noValue('The item has no value for this field.');
  const How = item
    ? `From the item's ${mapping.field?.Source}; it is the same in every row.`
    : 'The value that the items of this group share.';
  return { Kind: 'Fact', How };
}

/** The stored events around a cell, with its own point or its window. */
function plotAround({ stream, property }: Signal, { index, window }: FieldBasis, cell: Cell, type: ValueType) {
  const { keys, columns } = stream.series;
  const from = lowerBound(keys, window ? keyAt(window, 0) : index);
  const to = window ? upperBound(keys, keyAt(window, 1)) : from + 1;
  const first = Math.max(0, from - EVENTS_AROUND);
  const end = Math.min(keys.length, to + EVENTS_AROUND);
  const downsampler = new MinMaxDownsampler((end - first) / PLOTTED_STRETCHES);
  for (let i = first; i < end; i++) downsampler.add(plotted(keyAt(keys, i), type), columns[property.position]!.get(i));
  const hasPoint = !window && cell !== null && Number.isFinite(Number(cell));
  return {
    Events: downsampler.finish(),
    Point: [plotted(index, type), hasPoint ? Number(cell) : null],
    Window: window && [plotted(keyAt(window, 0), type), plotted(keyAt(window, 1), type)],
  } satisfies Partial<CellOrigin>;
}

function signalOrigin(source: RowSource, basis: FieldBasis, signal: Signal, cell: Cell): CellOrigin {
  const { stream, property, reference } = signal;
  const when = (index: Key) => spelledIndex(source, index);
  const propertyCell = { signal, index: basis.index, isNull: cell === null, when };
  const summary = basis.mapping.field?.SummaryType ?? 'None';
  const type = indexTypeOf(source);
  return {
    ...(summary === 'None'
      ? valueAccount(propertyCell, source.isStepped)
      : summaryAccount(propertyCell, summary, basis.window)),
    StreamId: stream.definition.Id,
    PropertyId: property.id,
    Reference: reference,
    Uom: property.unit?.abbreviation,
    Mode: property.mode,
    ...(canInterpolate(type) ? plotAround(signal, basis, cell, type) : {}),
  };
}

/** Where one cell comes from. */
export function originOf(source: RowSource, row: number, position: number): CellOrigin {
  if (position >= source.columns.length || row >= source.rowCount) {
    throw invalid('There is no such cell.', 'Give a row and a column of the table.');
  }
  const basis = source.basisOf(row, position);
  if (basis.kind === 'index') {
    const How = source.isStepped
      ? 'The start, plus a whole number of intervals.'
      : 'A stream of this group has an event here.';
    return { Kind: 'Index', How };
  }
  const [block] = source.blocks(row, row + 1, [position]);
  const cell = cellOf(block!.vectors[0]!, 0);
  const { item, target } = basis;
  const origin =
    basis.kind === 'value' && isSignal(target)
      ? signalOrigin(source, basis, target, cell)
      : constantAccount(basis, cell);
  return { ItemId: item?.id, Key: target?.key, ...origin };
}
