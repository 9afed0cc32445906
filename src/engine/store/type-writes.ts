import { isEnumCode } from '../../model/codes';
import { conflict, invalid, within } from '../../model/fault';
import { sameJson } from '../../model/json';
import type { SdsProperty, SdsType } from '../../model/stream';
import { counted, fold, quoted, sameText } from '../../model/text';
import { type Outcome, checkId, datesAfterChange } from './ids';
import { layoutOf } from './stream-layout';
import { readCell } from './read-cell';
import type { StoredType } from './records';
import { withoutDefaultDetails, withoutDetails } from './type-details';
import { valueType } from './value-type';
import type { Namespace } from './workspace';

export const MAX_ID_LENGTH = 250;
/** Types that name each other twice over double in size at each level, and they are returned in full. */
const MAX_PROPERTIES = 20_000;

const isReference = (type: SdsType) =>
  type.Id !== undefined && (type.SdsTypeCode ?? 'Empty') === 'Empty' && !type.Properties?.length;

function completeMembers(type: SdsType, members: SdsProperty[]): SdsProperty[] {
  const integer = valueType(valueType(type.SdsTypeCode ?? 'Int32Enum').scalar ?? 'Int32');
  return members.map((member, i) => ({
    ...member,
    Value: Number(within(`Member ${quoted(member.Id)}`, () => readCell(member.Value ?? i, integer))),
  }));
}

/** Checks a type, and puts in full the stored types that it only names. */
function completeType(namespace: Namespace, type: SdsType): SdsType {
  if (isReference(type)) {
    const stored = namespace.types.find(type.Id!);
    if (stored) return stored.definition;
    throw invalid(`There is no stored type ${quoted(type.Id)}.`, 'Create that type first, or give its SdsTypeCode.');
  }
  const SdsTypeCode = type.SdsTypeCode ?? (type.Properties?.length || type.BaseType ? 'Object' : undefined);
  if (!SdsTypeCode) throw invalid('The SdsTypeCode is missing.', 'Give a type code, such as Double.');
  const seen = new Set<string>();
  for (const { Id } of type.Properties ?? []) {
    if (!Id.trim()) throw invalid('A property has a blank Id.', 'Give each property an id.');
    if (seen.has(fold(Id))) throw invalid(`The property ${quoted(Id)} comes twice.`, 'Give each property its own id.');
    seen.add(fold(Id));
  }
  const { BaseType, Properties } = type;
  const completeProperty = (property: SdsProperty) => ({
    ...property,
    SdsType: within(`Property ${quoted(property.Id)}`, () => completeType(namespace, property.SdsType ?? {})),
  });
  return {
    ...type,
    SdsTypeCode,
    BaseType: BaseType && within('BaseType', () => completeType(namespace, BaseType)),
    Properties:
      Properties && (isEnumCode(SdsTypeCode) ? completeMembers(type, Properties) : Properties.map(completeProperty)),
  };
}

const nestedTypes = (type: SdsType): SdsType[] =>
  [type.BaseType, ...(type.Properties ?? []).map((property) => property.SdsType)].filter((inner) => !!inner);

const sizeOf = (type: SdsType): number => nestedTypes(type).reduce((sum, inner) => sum + sizeOf(inner), 1);

/** A type as it is stored: checked, in full, and with its modes. */
function definitionOf(namespace: Namespace, type: SdsType): StoredType['definition'] {
  const Id = checkId(type.Id, MAX_ID_LENGTH);
  const definition = {
    ...completeType(namespace, withoutDefaultDetails({ ...type, Id: undefined })),
    Id,
    InterpolationMode: type.InterpolationMode ?? 'Continuous',
    ExtrapolationMode: type.ExtrapolationMode ?? 'All',
  };
  if (sizeOf(definition) > MAX_PROPERTIES) {
    throw invalid(`The type has more than ${counted(MAX_PROPERTIES, 'property', 'properties')}.`, 'Split it up.');
  }
  return definition;
}

/** Creates a type, or finds that it is there already. Types cannot be changed. */
export function addType(namespace: Namespace, type: SdsType): Outcome {
  const definition = definitionOf(namespace, type);
  const { Id } = definition;
  const stored = namespace.types.find(Id);
  if (stored && sameJson({ ...stored.definition, Id }, definition)) return 'same';
  if (stored) {
    throw conflict(`A different type with the id ${quoted(Id)} exists.`, 'Types cannot be changed; use another id.');
  }
  namespace.types.set(Id, { definition, dates: datesAfterChange(), layout: layoutOf(definition) });
  return 'created';
}

/**
 * As `addType`, for a type that a pull or an import brings. Older workspaces hold types without their details.
 * Such a type is no conflict with the same type in full, and the fuller of the two is kept.
 */
export function addCopiedType(namespace: Namespace, type: SdsType): Outcome {
  const stored = namespace.types.find(checkId(type.Id, MAX_ID_LENGTH));
  if (!stored) return addType(namespace, type);
  const definition = { ...definitionOf(namespace, type), Id: stored.definition.Id };
  if (sameJson(withoutDetails(stored.definition), definition)) return 'same';
  if (!sameJson(stored.definition, withoutDetails(definition))) return addType(namespace, type);
  namespace.types.set(definition.Id, { ...stored, definition });
  return 'replaced';
}

export function removeType(namespace: Namespace, id: string): void {
  namespace.types.get(id);
  const uses = (type: SdsType): boolean =>
    nestedTypes(type).some((inner) => sameText(inner.Id ?? '', id) || uses(inner));
  const stream = namespace.streams.sorted().find(({ definition }) => sameText(definition.TypeId, id));
  const user = stream ?? namespace.types.sorted().find(({ definition }) => uses(definition));
  if (user) {
    const name = `the ${stream ? 'stream' : 'type'} ${quoted(user.definition.Id)}`;
    throw conflict(`The type ${quoted(id)} is in use by ${name}.`, 'Delete what uses it first.');
  }
  namespace.types.set(id, undefined);
}
