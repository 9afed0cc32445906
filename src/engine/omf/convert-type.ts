import type { TypeCode } from '../../model/codes';
import { invalid, within } from '../../model/fault';
import { isList } from '../../model/json';
import { readAs } from '../../model/lenient';
import type { SdsProperty, SdsType } from '../../model/stream';
import { quoted } from '../../model/text';
import type { Namespace } from '../store/workspace';
import { type OmfProperty, type OmfType, omfEnum, storeId } from './schema';

const INTEGERS = new Map<string, TypeCode>([
  ['int16', 'Int16'],
  ['int32', 'Int32'],
  ['int64', 'Int64'],
  ['uint16', 'UInt16'],
  ['uint32', 'UInt32'],
  ['uint64', 'UInt64'],
]);
const NUMBERS = new Map<string, TypeCode>([
  ['float16', 'Single'],
  ['float32', 'Single'],
  ['float64', 'Double'],
]);

function formatCode(formats: Map<string, TypeCode>, format: string): TypeCode {
  const code = formats.get(format.toLowerCase());
  if (code) return code;
  throw invalid(`The format ${quoted(format)} is not known here.`, `Use one of: ${[...formats.keys()].join(', ')}.`);
}

function plainCode(type: string | undefined, format: string | undefined): TypeCode {
  switch (type) {
    case 'integer':
      return formatCode(INTEGERS, format ?? 'int32');
    case 'number':
      return formatCode(NUMBERS, format ?? 'float32');
    case 'boolean':
      return 'Boolean';
    case 'string':
      return format?.toLowerCase() === 'date-time' ? 'DateTime' : 'String';
    case 'array':
      return 'IEnumerable';
    case 'object':
      return 'IDictionary';
    default:
      throw invalid(
        type === undefined ? 'It has no type.' : `The type ${quoted(type)} is not known.`,
        'Use integer, number, boolean, string, array or object, or give a reftypeid.',
      );
  }
}

function propertyType(namespace: Namespace, { type, format, reftypeid }: OmfProperty): SdsType {
  if (reftypeid !== undefined) return namespace.types.get(storeId(reftypeid)).definition;
  const names = (isList(type) ? type : [type]).map((name) => (typeof name === 'string' ? name.toLowerCase() : 'null'));
  const real = names.filter((name) => name !== 'null');
  const code = plainCode(real.length ? real.join(' or ') : undefined, format);
  const nullable = real.length < names.length && !['String', 'IEnumerable', 'IDictionary'].includes(code);
  return { SdsTypeCode: nullable ? (`Nullable${code}` as TypeCode) : code };
}

function enumType(definition: unknown): SdsType {
  const { type, format, values } = readAs(omfEnum, isList(definition) ? { values: definition } : definition);
  if (type !== undefined && type.toLowerCase() !== 'integer') {
    throw invalid(`An enum cannot have the type ${quoted(type)}.`, 'Use integer.');
  }
  if (!values.length) throw invalid('The enum has no values.', 'Give at least one name and value.');
  const seen = new Set<number>();
  for (const { value } of values) {
    if (seen.has(value)) throw invalid(`The enum has the value ${value} twice.`, 'Give each member its own value.');
    seen.add(value);
  }
  return {
    SdsTypeCode: `${formatCode(INTEGERS, format ?? 'int16')}Enum` as TypeCode,
    Properties: values.map(({ name, value }) => ({ Id: name, Value: value, IsKey: false })),
  };
}

/** The stored type that an OMF type stands for. */
export function fromOmfType(namespace: Namespace, type: OmfType): SdsType {
  const named = { Id: storeId(type.id), Name: type.name, Description: type.description };
  if (type.enum !== undefined) return { ...named, ...within('enum', () => enumType(type.enum)) };
  const entries = Object.entries(type.properties ?? {});
  const indexes = entries.filter(([, property]) => property.isindex).map(([id]) => id);
  if (type.classification?.toLowerCase() === 'dynamic' && !indexes.length && !type.basetypeid) {
    throw invalid('A dynamic type has no index.', 'Mark a property with "isindex": true.');
  }
  const Properties = entries.map(([id, property]): SdsProperty => ({
    Id: id,
    Name: property.name,
    Description: property.description,
    IsKey: indexes.includes(id),
    Order: indexes.length > 1 && indexes.includes(id) ? indexes.indexOf(id) : undefined,
    SdsType: within(`Property ${quoted(id)}`, () => propertyType(namespace, property)),
    Uom: property.uom,
    InterpolationMode: property.interpolation,
    IsQuality: property.isquality,
  }));
  const BaseType = type.basetypeid ? namespace.types.get(storeId(type.basetypeid)).definition : undefined;
  return { ...named, SdsTypeCode: 'Object', ExtrapolationMode: type.extrapolation, BaseType, Properties };
}
