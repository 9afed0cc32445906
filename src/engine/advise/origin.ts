import type { CellOrigin } from '../../model/designer';
import { invalid } from '../../model/fault';
import { counted, quoted } from '../../model/text';
import type { Mapping } from '../resolve/mappings';
import { type Signal, isSignal } from '../resolve/targets';
import {
  type Key,
  type Keys,
  type NumericKeys,
  cellOfKey,
  holdsAt,
  keyAt,
  lowerBound,
  upperBound,
} from '../store/keys';
import { cellText } from '../store/write-cell';
import { canInterpolate } from '../table/grid';
import { extrapolates } from '../table/interpolate';
import { Outliner, plotted } from '../table/plot';
import { canSummarise } from '../table/summarise';
import type { RowPlace, Table } from '../table/table';
import { trackOf } from '../table/track';
import { cellOf } from '../table/vector';
import { formatInstant } from '../time/instant';

const EVENTS_AROUND = 6;
const MODE_WORDS = {
  Continuous: 'on a straight line',
  ContinuousNullableLeading: 'on a straight line, or from the earlier one beside a null',
  ContinuousNullableTrailing: 'on a straight line, or from the later one beside a null',
  StepwiseContinuousLeading: 'by holding the earlier value',
  StepwiseContinuousTrailing: 'by holding the later value',
  Discrete: '',
};

/** How a property's cell came about, and the positions of the events that it rests on. */
function account(table: Table, mapping: Mapping, place: RowPlace, { stream, property }: Signal, isNull: boolean) {
  const { keys } = stream.series;
  const indexType = table.columns[0]!.types[0]!;
  const { zone, grid } = table.range;
  const when = (key: Key) =>
    zone && typeof key.hi === 'number'
      ? formatInstant({ hi: key.hi, lo: key.lo }, zone.offsetAt(key.hi))
      : cellText(cellOfKey(key, indexType), indexType);
  const valueAt = (i: number) => stream.series.columns[property.position]!.get(i);
  const event = (i: number) =>
    `${valueAt(i) === null ? 'null' : cellText(valueAt(i), property.type)} at ${when(keyAt(keys, i))}`;
  const index = keyAt(table.indexes(place, 1), 0);
  const next = lowerBound(keys, index);
  const said = (Kind: CellOrigin['Kind'], How: string, from = next, to = next + 1, window?: NumericKeys) => ({
    Kind: isNull ? 'Null' : Kind,
    How,
    from,
    to,
    window,
  });
  const summary = mapping.field?.SummaryType ?? 'None';
  if (!keys.length && summary !== 'Count') return said('Null', 'The stream has no events.');
  if (summary !== 'None') {
    const window = table.windows(mapping, place, 1);
    if (!window) return said('Null', 'Summaries are null in stored rows.');
    if (!canSummarise(property, summary))
      return said(
        'Null',
        `A ${property.mode === 'Discrete' ? 'discrete' : property.type.code} property has no ${summary}.`,
      );
    const [from, to] = [lowerBound(keys, keyAt(window, 0)), upperBound(keys, keyAt(window, 1))];
    const points =
      counted(to - from, 'stored event') +
      (['Count', 'Minimum', 'Maximum', 'Range'].includes(summary) ? '' : ' and the values at both ends');
    const how = `${summary} from ${when(keyAt(window, 0))} to ${when(keyAt(window, 1))}, over ${points}.`;
    return said('Summarised', isNull ? `${how} It is not defined for these points.` : how, from, to, window);
  }
  if (holdsAt(keys, next, index))
    return said('Stored', isNull ? 'The stored event has a null here.' : `Stored: ${event(next)}.`);
  if (!grid) return said('Null', 'This stream has no event at this index; another in the group has.');
  if (property.mode === 'Discrete')
    return said('Null', 'The property is discrete, so it has no value between its events.');
  if (next === 0 || next === keys.length) {
    const [side, edge, at] = next
      ? (['Forward', 'after the last', next - 1] as const)
      : (['Backward', 'before the first', 0] as const);
    if (!extrapolates(trackOf(stream, property), side))
      return said('Null', `This lies ${edge} event, ${event(at)}, and the stream does not extrapolate that way.`);
    if (property.mode.startsWith('ContinuousNullable'))
      return said(
        'Extrapolated',
        `This lies ${edge} event, ${event(at)}, where the mode ${property.mode} gives the type's default.`,
      );
    return said(
      'Extrapolated',
      `Extrapolated: this lies ${edge} event, ${event(at)}, whose value is repeated. It is not a measurement.`,
    );
  }
  const pair = `${event(next - 1)} and ${event(next)}`;
  if (!isNull)
    return said(
      'Interpolated',
      `Interpolated between ${pair}, ${property.type.family === 'boolean' && property.mode.startsWith('Cont') ? 'from the nearer one' : MODE_WORDS[property.mode]} (${property.mode}).`,
    );
  const cause =
    valueAt(next - 1) === null || valueAt(next) === null
      ? 'a value that it needs is null'
      : `${property.type.code} values have nothing between them; use a stepwise mode`;
  return said('Null', `This lies between ${pair}, and ${cause}.`);
}

/** Where one cell comes from. */
export function originOf(table: Table, row: number, columnIndex: number): CellOrigin {
  const column = table.columns[columnIndex];
  if (!column || row >= table.rowCount)
    throw invalid('There is no such cell.', 'Give a row and a column of the table.');
  const place = table.place(row);
  if (column.kind === 'IndexField')
    return {
      Kind: 'Index',
      How: table.range.grid
        ? 'The start, plus a whole number of intervals.'
        : 'A stream of this group has an event here.',
    };
  const mapping = column.field ? column : place.pivoted!;
  const [item, target] = [place.occupants.item(mapping), place.occupants.target(mapping)];
  const source = { ItemId: item?.id, Key: target?.key };
  if (column.kind === 'FieldId')
    return { ...source, Kind: 'Fact', How: 'The label that this value has as a column in the standard shape.' };
  if (!target) {
    const keys = mapping.field?.Keys.map(quoted).join(' or ') || mapping.field?.Source;
    const How = item
      ? `The item has no ${keys}.`
      : mapping.setIndex === undefined
        ? `The items of this group have no ${keys}.`
        : 'No item of this group is in this column.';
    return { ...source, Kind: 'Null', How };
  }
  if (column.kind === 'FieldUom')
    return {
      ...source,
      Kind: target.unit ? 'Fact' : 'Null',
      How: target.unit ? `The unit, ${target.unit.id}.` : 'It has no unit.',
    };
  if (!isSignal(target)) {
    if (target.value === null) return { ...source, Kind: 'Null', How: 'The item has no value for this field.' };
    return {
      ...source,
      Kind: 'Fact',
      How: item
        ? `From the item's ${mapping.field?.Source}; it is the same in every row.`
        : 'The value that the items of this group share.',
    };
  }
  const [block] = table.blocks(row, row + 1, [column]);
  const cell = cellOf(block!.vectors[0]!, 0);
  const { Kind, How, from, to, window } = account(table, mapping, place, target, cell === null);
  const { stream, property, reference } = target;
  const origin = {
    ...source,
    Kind,
    How,
    StreamId: stream.definition.Id,
    PropertyId: property.id,
    Reference: reference,
    Uom: property.unit?.abbreviation,
    Mode: property.mode,
  };
  const indexType = table.columns[0]!.types[0]!;
  if (!canInterpolate(indexType)) return origin;
  const { keys } = stream.series;
  const x = (of: Keys, i: number) => plotted(keyAt(of, i), indexType);
  const [first, end] = [Math.max(0, from - EVENTS_AROUND), Math.min(keys.length, to + EVENTS_AROUND)];
  const outliner = new Outliner((end - first) / 200);
  for (let i = first; i < end; i++) outliner.add(x(keys, i), stream.series.columns[property.position]!.get(i));
  const value = cell === null || !Number.isFinite(Number(cell)) ? null : Number(cell);
  return {
    ...origin,
    Events: outliner.finish(),
    Point: [x(table.indexes(place, 1), 0), window ? null : value],
    Window: window && [x(window, 0), x(window, 1)],
  };
}
