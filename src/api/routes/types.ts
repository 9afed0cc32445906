import type { NumberedType, TypeAnswer, WithModeNumbers } from '../../contract/parts/answers';
import type { TypeBody } from '../../contract/parts/bodies';
import type { ListQuery } from '../../contract/parts/queries';
import { typeCatalog } from '../../engine/search/definition-catalogs';
import { idFromPathAndBody } from '../../engine/store/ids';
import type { StoredType } from '../../engine/store/records';
import { addType, removeType } from '../../engine/store/type-writes';
import { EXTRAPOLATION_MODES, INTERPOLATION_MODES, TYPE_CODES } from '../../model/codes';
import { type SdsType, sdsTypeSchema } from '../../model/stream';
import type { Call, CallById } from '../http/call';
import type { Handlers } from '../http/handler';
import { STORED_FIELDS, list, matchingQuery } from '../http/lists';
import { type Reply, createdOrFound, json, noContent } from '../http/respond';

type Modes = Pick<SdsType, 'InterpolationMode' | 'ExtrapolationMode'>;

/** Types and streams are written with numbers for their enums. */
export const withModeNumbers = <T extends Modes>(resource: T): WithModeNumbers<T> => ({
  ...resource,
  InterpolationMode: resource.InterpolationMode && INTERPOLATION_MODES[resource.InterpolationMode],
  ExtrapolationMode: resource.ExtrapolationMode && EXTRAPOLATION_MODES[resource.ExtrapolationMode],
});

const withNumbers = (type: SdsType): NumberedType => ({
  Id: type.Id,
  ...withModeNumbers(type),
  SdsTypeCode: type.SdsTypeCode && TYPE_CODES[type.SdsTypeCode],
  BaseType: type.BaseType && withNumbers(type.BaseType),
  GenericArguments: type.GenericArguments?.map(withNumbers),
  DerivedTypes: type.DerivedTypes?.map(withNumbers),
  Properties: type.Properties?.map((p) => ({ ...withModeNumbers(p), SdsType: p.SdsType && withNumbers(p.SdsType) })),
});

export const describeType = ({ definition, dates }: Pick<StoredType, 'definition' | 'dates'>): TypeAnswer => ({
  ...withNumbers(definition),
  Id: definition.Id,
  ...dates,
});

function search(call: Call<ListQuery>): Reply<TypeAnswer[]> {
  const found = matchingQuery(call, call.namespace.types.sorted(), typeCatalog);
  return list(call, found, describeType, STORED_FIELDS);
}

function create(call: CallById<unknown, TypeBody>): Reply<TypeAnswer | null> {
  const { namespace } = call;
  const { id } = call.path;
  const type = call.bodyAs(sdsTypeSchema);
  const outcome = addType(namespace, { ...type, Id: idFromPathAndBody(id, type.Id) });
  return createdOrFound(call, outcome, describeType(namespace.types.get(id)));
}

function remove({ namespace, path }: CallById): Reply<null> {
  removeType(namespace, path.id);
  return noContent();
}

export const typeRoutes = {
  'GET Types': search,
  'GET Types/:id': ({ namespace, path }) => json(describeType(namespace.types.get(path.id))),
  'POST Types/:id': create,
  'DELETE Types/:id': remove,
} satisfies Partial<Handlers>;
