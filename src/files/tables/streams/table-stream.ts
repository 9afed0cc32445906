// Finds or creates the stream that a column goes into.
import type { Stream } from '../../../engine/store/records';
import type { Property } from '../../../engine/store/stream-layout';
import { amendStream, putStream } from '../../../engine/store/stream-writes';
import { addType } from '../../../engine/store/type-writes';
import { isNumber } from '../../../engine/store/value-type';
import { unitOf } from '../../../engine/units/units';
import type { TypeCode } from '../../../model/codes';
import { invalid } from '../../../model/fault';
import type { SdsProperty } from '../../../model/stream';
import { quoted } from '../../../model/text';
import type { Stage } from '../../staging/stage';
import { KIND } from '../cells/values';
import type { MeasuredColumn } from './row-sets';
import type { StreamPlan } from './stream-plans';

const CODES = {
  Number: 'NullableDouble',
  Integer: 'NullableInt64',
  Boolean: 'NullableBoolean',
  Text: 'String',
} as const;

/** Whole numbers with more digits than a double keeps are stored as 64-bit integers. */
function needsIntegers(column: MeasuredColumn, rows: Int32Array): boolean {
  const { numbers, cells } = column;
  let hasLarge = false;
  for (let i = 0; i < rows.length && !hasLarge; i++) {
    const number = numbers[rows[i]!]!;
    if (!Number.isInteger(number) && column.kindAt(rows[i]!) === KIND.number) return false;
    hasLarge = Math.abs(number) > Number.MAX_SAFE_INTEGER;
  }
  const isLong = (row: number) => /^-?\d+$/.test(cells.exactTextAt(row)) && Math.abs(numbers[row]!) < 2 ** 63;
  return hasLarge && rows.every((row) => column.kindAt(row) !== KIND.number || isLong(row));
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
      'Import under another source name (--source), or into another namespace.',
    );
  if (!value || layout.keys.length > 1 || layout.keys[0]!.type.code !== index) {
    throw refuse(`has no Value over a ${index} index`);
  }
  if (plan.type === 'Text' && isNumber(value.type)) throw refuse('holds numbers, while this column holds text');
  const unit = unitOf(plan.unit);
  if (unit && value.unit && unit.id !== value.unit.id) {
    throw refuse(`is in ${value.unit.abbreviation}, while this column is in ${unit.abbreviation}`);
  }
  return value;
}

/** The type of `Value` in the plan's stream, which need not exist yet. */
export function kindOf(plan: StreamPlan, rows: Int32Array): keyof typeof CODES {
  return plan.type === 'Number' && needsIntegers(plan.column, rows) ? 'Integer' : plan.type;
}

export function streamFor(stage: Stage, plan: StreamPlan, rows: Int32Array, index: TypeCode) {
  if (!stage.stream(plan.id)) createStream(stage, plan, kindOf(plan, rows), index);
  const stream = stage.stream(plan.id)!;
  return { stream, value: valueProperty(stream, plan, index) };
}
