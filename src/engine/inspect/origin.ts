import type { CellOrigin } from '../../model/designer';
import { invalid } from '../../model/fault';
import type { RowKind } from '../../model/options';
import { quoted } from '../../model/text';
import { type Signal, isSignal } from '../resolve/targets';
import { type Key, type NumericKeys, keyAt, lowerBound, upperBound } from '../store/keys';
import { type Cell, TEXT, type ValueType, isTime } from '../store/value-type';
import { cellText } from '../store/write-cell';
import type { DescriptionBasis, FieldBasis, FormulaBasis, TakeBasis } from '../table/cell-basis';
import { MinMaxDownsampler, axisPosition } from '../table/downsampler';
import type { RowSource } from '../table/row-source';
import { canInterpolate } from '../table/steps';
import { cellOf } from '../table/vector';
import { indexText } from '../table/whole-steps';
import { MODE_OF_BETWEEN } from '../takes/signal-block';
import { type Point, formatInstant } from '../time/instant';
import type { Unit } from '../units/units';
import { type Account, type PropertyCell, noValue, summaryAccount, valueAccount } from './service-account';
import { takeAccount } from './take-account';

const EVENTS_AROUND = 6;
const PLOTTED_STRETCHES = 200;

const INDEX_WORDS: Record<RowKind, string> = {
  Interpolated: 'The start, plus a whole number of intervals.',
  Stored: 'A stream of this group has an event here.',
  Events: 'The column that makes the rows has a good event here.',
  Changes: 'The column that makes the rows takes a new value here.',
};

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

function descriptionAccount({ kind, target }: DescriptionBasis, cell: Cell): Account {
  if (kind === 'label')
    return { Kind: 'Fact', How: 'The label that this value has as a column in the standard shape.' };
  if (cell === null) return noValue(target?.unit ? 'This field does not ask for its unit.' : 'It has no unit.');
  return { Kind: 'Fact', How: `The unit, ${target?.unit?.id ?? cellText(cell, TEXT)}.` };
}

function constantAccount({ mapping, item }: FieldBasis, cell: Cell): Account {
  if (cell === null) return noValue('The item has no value for this field.');
  const How = item
    ? `From the item's ${mapping.field?.Source}; it is the same in every row.`
    : 'The value that the items of this group share.';
  return { Kind: 'Fact', How };
}

function formulaAccount({ text, inputs }: FormulaBasis, cell: Cell): Account {
  const values = inputs.map(({ name, value }) => `[${name}] is ${value ?? 'empty'}`).join(' and ');
  const How = `The formula ${text.trim()}${values && `, where ${values}`}.`;
  if (cell !== null) return { Kind: 'Formula', How };
  const hasEmptyInput = inputs.some(({ value }) => value === null);
  return noValue(
    `${How} ${hasEmptyInput ? 'What is computed from an empty value is empty.' : 'The result is NULL, or no finite number, as after a division by 0.'}`,
  );
}

/** A cell of a property, with what its plot shows beside the events. */
interface SignalCell {
  signal: Signal;
  index: Key;
  window: NumericKeys | undefined;
  cell: Cell;
  /** The unit that the cell was converted to. The plot shows the events in their own. */
  convertedTo: Unit | undefined;
}

/** The stored events around a cell, with its own point or its window. */
function plotAround({ signal: { stream, property }, index, window, cell, convertedTo }: SignalCell, type: ValueType) {
  const { keys, columns } = stream.series;
  const from = lowerBound(keys, window ? keyAt(window, 0) : index);
  const to = window ? upperBound(keys, keyAt(window, 1)) : from + 1;
  const first = Math.max(0, from - EVENTS_AROUND);
  const end = Math.min(keys.length, to + EVENTS_AROUND);
  const downsampler = new MinMaxDownsampler((end - first) / PLOTTED_STRETCHES);
  for (let i = first; i < end; i++)
    downsampler.add(axisPosition(keyAt(keys, i), type), columns[property.position]!.get(i));
  const hasPoint = !window && !convertedTo && cell !== null && Number.isFinite(Number(cell));
  return {
    Events: downsampler.finish(),
    Point: [axisPosition(index, type), hasPoint ? Number(cell) : null],
    Window: window && [axisPosition(keyAt(window, 0), type), axisPosition(keyAt(window, 1), type)],
  } satisfies Partial<CellOrigin>;
}

function signalOrigin(source: RowSource, signalCell: SignalCell, account: (cell: PropertyCell) => Account): CellOrigin {
  const { signal, index, cell, convertedTo } = signalCell;
  const { stream, property, reference, key } = signal;
  const { Kind, How } = account({ signal, index, isNull: cell === null, when: (at) => spelledIndex(source, at) });
  const type = indexTypeOf(source);
  return {
    Kind,
    How: convertedTo && cell !== null ? `${How} It is converted to ${convertedTo.abbreviation}.` : How,
    Key: key,
    StreamId: stream.definition.Id,
    PropertyId: property.id,
    Reference: reference,
    Uom: property.unit?.abbreviation,
    Mode: property.mode,
    ...(canInterpolate(type) ? plotAround(signalCell, type) : {}),
  };
}

function fieldOrigin(source: RowSource, basis: FieldBasis, cell: Cell): CellOrigin {
  const { mapping, target, index, window } = basis;
  if (!target) return emptyAccount(basis);
  if (mapping.kind === 'FieldUom') return { Key: target.key, ...descriptionAccount({ kind: 'unit', target }, cell) };
  if (!isSignal(target)) return { Key: target.key, ...constantAccount(basis, cell) };
  const summary = mapping.field?.SummaryType ?? 'None';
  const convertedTo = basis.isConverted ? basis.shownUnit : undefined;
  return signalOrigin(source, { signal: target, index, window, cell, convertedTo }, (propertyCell) =>
    summary === 'None'
      ? valueAccount(propertyCell, source.rowKind !== 'Stored')
      : summaryAccount(propertyCell, summary, window),
  );
}

function takeOrigin(source: RowSource, basis: TakeBasis, cell: Cell): CellOrigin {
  const { signal, index, window, options } = basis;
  const signalCell = {
    signal,
    index,
    window: window?.edges,
    cell,
    convertedTo: basis.isConverted ? basis.unit : undefined,
  };
  const origin = signalOrigin(source, signalCell, (propertyCell) =>
    takeAccount(basis, propertyCell, source.rowKind === 'Stored'),
  );
  return { ...origin, Mode: MODE_OF_BETWEEN[options.Between] };
}

/** Where one cell comes from. */
export function originOf(source: RowSource, row: number, position: number): CellOrigin {
  if (position >= source.columns.length || row >= source.rowCount) {
    throw invalid('There is no such cell.', 'Give a row and a column of the table.');
  }
  const basis = source.basisOf(row, position);
  const [block] = source.blocks(row, row + 1, [position]);
  const cell = cellOf(block!.vectors[0]!, 0);
  switch (basis.kind) {
    case 'index':
      return { Kind: 'Index', How: INDEX_WORDS[source.rowKind] };
    case 'missing':
      return noValue(`The view has no column ${quoted(basis.name)}.`);
    case 'unit':
    case 'label':
      return { ItemId: basis.item?.id, Key: basis.target?.key, ...descriptionAccount(basis, cell) };
    case 'formula':
      return formulaAccount(basis, cell);
    case 'field':
      return { ItemId: basis.item?.id, ...fieldOrigin(source, basis, cell) };
    case 'take':
      return { ItemId: basis.item?.id, ...takeOrigin(source, basis, cell) };
  }
}
