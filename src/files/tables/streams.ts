import type { Property } from '../../engine/store/stream-layout';
import { emptySeries } from '../../engine/store/stream-layout';
import { tryCell } from '../../engine/store/read-cell';
import type { Stream } from '../../engine/store/records';
import { amendStream, putStream } from '../../engine/store/stream-writes';
import { addType } from '../../engine/store/type-writes';
import { unitOf } from '../../engine/units/units';
import { type Cell, isNumber } from '../../engine/store/value-type';
import type { TypeCode } from '../../model/codes';
import { invalid } from '../../model/fault';
import type { SdsProperty } from '../../model/stream';
import { quoted } from '../../model/text';
import type { Stage } from '../staging/stage';
import { plain } from './cells';
import type { Table } from './layout';
import type { Remarks } from './remarks';
import type { RowSet, StreamPlan } from './stream-plans';
import { KIND, type Values } from './values';

const CODES = {
  Number: 'NullableDouble',
  Integer: 'NullableInt64',
  Boolean: 'NullableBoolean',
  Text: 'String',
} as const;

/** Whole numbers with more digits than a double keeps are stored as 64-bit integers. */
function needsIntegers({ cells, header }: Table, { kinds, numbers, column }: Values, rows: Int32Array): boolean {
  if (!rows.some((row) => Math.abs(numbers[row]!) > Number.MAX_SAFE_INTEGER)) return false;
  const isLong = (row: number) =>
    /^-?\d+$/.test(plain(cells.get(header.firstRow + row, column))) && Math.abs(numbers[row]!) < 2 ** 63;
  return rows.every((row) => kinds[row] !== KIND.number || isLong(row));
}

function createStream(stage: Stage, plan: StreamPlan, kind: keyof typeof CODES, index: TypeCode): void {
  const held = { InterpolationMode: 'StepwiseContinuousLeading' } as const;
  const property = (Id: string, SdsTypeCode: TypeCode, more?: Partial<SdsProperty>) => ({
    Id,
    IsKey: false,
    SdsType: { SdsTypeCode },
    ...more,
  });
  const hasQuality = plan.qualityColumn !== undefined;
  const TypeId = `Table.${kind}${hasQuality ? 'WithQuality' : ''}${index === 'Double' ? 'ByNumber' : ''}`;
  const Properties = [
    property(index === 'Double' ? 'Index' : 'Timestamp', index, { IsKey: true }),
    property('Value', CODES[kind], kind === 'Text' || kind === 'Boolean' ? held : {}),
    ...(hasQuality ? [property('Quality', 'String', { IsQuality: true, ...held })] : []),
  ];
  if (!stage.namespace.types.find(TypeId)) addType(stage.namespace, { Id: TypeId, Properties });
  const PropertyOverrides = plan.unit ? [{ SdsTypePropertyId: 'Value', Uom: plan.unit }] : undefined;
  putStream(stage.namespace, { Id: plan.id, TypeId, Name: plan.id, PropertyOverrides }, true);
  amendStream(stage.namespace, plan.id, { metadata: plan.metadata });
}

/** The `Value` of a stream that exists, if the table's column can go into it. */
function valueProperty({ layout }: Stream, plan: StreamPlan, index: TypeCode): Property {
  const value = layout.byId.get('VALUE');
  const refuse = (cause: string) =>
    invalid(
      `The stream ${quoted(plan.id)} exists, and ${cause}.`,
      'Import under another source name, or into another namespace.',
    );
  if (!value || layout.keys.length > 1 || layout.keys[0]!.type.code !== index)
    throw refuse(`has no Value over a ${index} index`);
  if (plan.type === 'Text' && isNumber(value.type)) throw refuse('holds numbers, while this column holds text');
  const unit = unitOf(plan.unit);
  if (unit && value.unit && unit.id !== value.unit.id)
    throw refuse(`is in ${value.unit.abbreviation}, while this column is in ${unit.abbreviation}`);
  return value;
}

/** Reads a column's cells as a property's values; undefined is no event. */
function cellReader(
  { cells, header }: Table,
  { kinds, numbers, column }: Values,
  { type }: Property,
  remarks: Remarks,
) {
  const text = (row: number) => plain(cells.get(header.firstRow + row, column));
  const fitted = (value: unknown, row: number) => {
    const cell = tryCell(value, type);
    if (cell !== undefined) return cell;
    throw invalid(
      `Line ${cells.line(header.firstRow + row)}: ${quoted(text(row))} does not fit the stream's type ${type.code}.`,
      'Import under another source name.',
    );
  };
  return (row: number): Cell | undefined => {
    const kind = kinds[row];
    if (kind === KIND.number && type.family === 'double') return numbers[row];
    if (kind === KIND.empty) return void remarks.empty++;
    if (kind === KIND.absent || (kind === KIND.placeholder && type.family !== 'text')) return void remarks.absent++;
    if (type.family === 'text' || (type.family === 'enum' && kind === KIND.text)) return fitted(text(row), row);
    if (type.family === 'boolean' && (kind === KIND.boolean || kind === KIND.number)) return Number(numbers[row] !== 0);
    if (kind === KIND.number)
      return fitted(Math.abs(numbers[row]!) > Number.MAX_SAFE_INTEGER ? text(row) : numbers[row], row);
    remarks.state(text(row));
    return fitted(null, row);
  };
}

interface Destination {
  stage: Stage;
  index: TypeCode;
  remarks: Remarks;
}

/** Stages one stream with its events, and gives how many of them had the index of a later one. */
export function stageStream(
  table: Table,
  { rows, times }: RowSet,
  instants: Float64Array,
  plan: StreamPlan,
  { stage, index, remarks }: Destination,
): number {
  const values = table.values[plan.column]!;
  if (!stage.stream(plan.id))
    createStream(
      stage,
      plan,
      plan.type === 'Number' && needsIntegers(table, values, rows) ? 'Integer' : plan.type,
      index,
    );
  const stream = stage.stream(plan.id)!;
  const value = valueProperty(stream, plan, index);
  const read = cellReader(table, values, value, remarks);
  const quality = plan.qualityColumn === undefined ? undefined : stream.layout.byId.get('QUALITY');
  if (plan.qualityColumn !== undefined && quality?.type.family !== 'text')
    remarks.say(`The stream ${quoted(plan.id)} has no place for quality, which was left out.`);
  const batch = emptySeries(stream.layout);
  batch.reserve(rows.length);
  const key = { hi: 0, lo: 0 };
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    const flag =
      quality?.type.family === 'text' ? plain(table.cells.get(table.header.firstRow + row, plan.qualityColumn!)) : '';
    const cell = read(row);
    if (cell === undefined) continue;
    batch.columns[value.position]!.set(batch.length, cell);
    if (flag) batch.columns[quality!.position]!.set(batch.length, flag);
    key.hi = instants[i]!;
    key.lo = times.lo[row]!;
    batch.push(key);
  }
  const { series, repeated } = batch.sorted();
  stream.series.absorb(series);
  return repeated.length;
}
