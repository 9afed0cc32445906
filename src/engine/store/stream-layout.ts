import { type ExtrapolationMode, type InterpolationMode, VIEW_INDEX_CODES, isEnumCode } from '../../model/codes';
import { invalid } from '../../model/fault';
import type { SdsProperty, SdsStream, SdsType } from '../../model/stream';
import { fold, quoted, sameText } from '../../model/text';
import { Series } from './series';
import { type Unit, unitOf } from '../units/units';
import { type ValueType, valueType } from './value-type';

const MAX_KEYS = 3;

export interface Property {
  id: string;
  name: string | undefined;
  /** Its column in the stream's series. */
  position: number;
  isKey: boolean;
  isQuality: boolean;
  type: ValueType;
  unit: Unit | undefined;
  mode: InterpolationMode;
}

/** A type as one stream uses it: flattened, with the stream's modes and units applied. */
export interface Layout {
  properties: readonly Property[];
  /** By folded id. */
  byId: ReadonlyMap<string, Property>;
  keys: readonly Property[];
  /** Whether the index says all there is about the key properties, so that they need no columns of their own. */
  plainIndex: boolean;
  extrapolation: ExtrapolationMode;
}

const propertiesOf = (type: SdsType): SdsProperty[] => {
  const own = type.Properties ?? [];
  const inherited = type.BaseType ? propertiesOf(type.BaseType) : [];
  return [...inherited.filter(({ Id }) => !own.some((property) => sameText(property.Id, Id))), ...own];
};

function valueTypeOf(type: SdsType = {}): ValueType {
  const plain = valueType(type.SdsTypeCode ?? 'Empty');
  const properties = propertiesOf(type);
  if (isEnumCode(plain.code)) {
    // Reversed, so that the first of two members with one value names it.
    const names = new Map(properties.toReversed().map(({ Id, Value }) => [Number(Value), Id]));
    return { ...plain, members: new Map([...names].reverse()) };
  }
  if (plain.code !== 'Object') return plain;
  return { ...plain, parts: properties.map(({ Id, SdsType }) => ({ id: Id, type: valueTypeOf(SdsType) })) };
}

function checkKeys(type: SdsType, keys: readonly Property[]): void {
  if (keys.length > MAX_KEYS) {
    throw invalid(
      `The type ${quoted(type.Id)} has ${keys.length} key properties.`,
      `Mark at most ${MAX_KEYS} as keys.`,
    );
  }
  const bad = keys.find(({ type: { code } }) => code !== 'TimeSpan' && !VIEW_INDEX_CODES.includes(code));
  if (bad) {
    throw invalid(
      `The property ${quoted(bad.id)} cannot be a key, as it is of the type ${bad.type.code}.`,
      'Use a time, a number or text that is not nullable.',
    );
  }
}

export function layoutOf(type: SdsType, stream?: SdsStream): Layout {
  const definitions = isEnumCode(type.SdsTypeCode ?? 'Empty') ? [] : propertiesOf(type);
  const overrides = new Map(stream?.PropertyOverrides?.map((override) => [fold(override.SdsTypePropertyId), override]));
  const properties = definitions.map((property, position): Property => {
    const override = overrides.get(fold(property.Id));
    const mode = override?.InterpolationMode ?? property.InterpolationMode ?? stream?.InterpolationMode;
    return {
      id: property.Id,
      name: property.Name,
      position,
      isKey: property.IsKey,
      isQuality: property.IsQuality ?? false,
      type: valueTypeOf(property.SdsType),
      unit: unitOf(override?.Uom) ?? unitOf(property.Uom),
      mode: type.InterpolationMode === 'Discrete' ? 'Discrete' : (mode ?? type.InterpolationMode ?? 'Continuous'),
    };
  });
  const order = ({ position }: Property) => definitions[position]?.Order ?? 0;
  const keys = properties.filter((property) => property.isKey).sort((a, b) => order(a) - order(b));
  checkKeys(type, keys);
  return {
    properties,
    byId: new Map(properties.map((property) => [fold(property.id), property])),
    keys,
    plainIndex: keys.length === 1 && !['DateTimeOffset', 'Decimal'].includes(keys[0]!.type.code),
    extrapolation: stream?.ExtrapolationMode ?? type.ExtrapolationMode ?? 'All',
  };
}

export const emptySeries = (layout: Layout, id?: string): Series =>
  new Series(
    layout.properties.map(({ type }) => type.fallback),
    id,
  );
