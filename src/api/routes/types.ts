import { typeCatalog } from '../../engine/search/definitions';
import { agreedId } from '../../engine/store/ids';
import type { StoredType } from '../../engine/store/records';
import { addType, removeType } from '../../engine/store/types';
import { EXTRAPOLATION_MODES, INTERPOLATION_MODES, TYPE_CODES } from '../../model/codes';
import { readAs } from '../../model/lenient';
import { type SdsType, sdsTypeSchema } from '../../model/stream';
import type { Call, Route } from '../http/call';
import { STORED_FIELDS, list, matchingQuery } from '../http/lists';
import { createdOrFound, json, noContent } from '../http/respond';

type Modes = Pick<SdsType, 'InterpolationMode' | 'ExtrapolationMode'>;

/** Types and streams are written with numbers for their enums. */
export const withModeNumbers = <T extends Modes>(resource: T) => ({
  ...resource,
  InterpolationMode: resource.InterpolationMode && INTERPOLATION_MODES[resource.InterpolationMode],
  ExtrapolationMode: resource.ExtrapolationMode && EXTRAPOLATION_MODES[resource.ExtrapolationMode],
});

const withNumbers = (type: SdsType): object => ({
  Id: type.Id,
  ...withModeNumbers(type),
  SdsTypeCode: type.SdsTypeCode && TYPE_CODES[type.SdsTypeCode],
  BaseType: type.BaseType && withNumbers(type.BaseType),
  GenericArguments: type.GenericArguments?.map(withNumbers),
  DerivedTypes: type.DerivedTypes?.map(withNumbers),
  Properties: type.Properties?.map((p) => ({ ...withModeNumbers(p), SdsType: p.SdsType && withNumbers(p.SdsType) })),
});

export const describeType = ({ definition, dates }: Pick<StoredType, 'definition' | 'dates'>) => ({
  ...withNumbers(definition),
  ...dates,
});

function search(call: Call): Response {
  const found = matchingQuery(call, call.namespace.types.sorted(), typeCatalog);
  return list(call, found, describeType, STORED_FIELDS);
}

export const typeRoutes: Route[] = [
  ['GET', 'Types', search],
  ['GET', 'Types/:id', ({ namespace, id }) => json(describeType(namespace.types.get(id)))],
  [
    'POST',
    'Types/:id',
    (call) => {
      const { namespace, id } = call;
      const type = readAs(sdsTypeSchema, call.json());
      const outcome = addType(namespace, { ...type, Id: agreedId(id, type.Id) });
      return createdOrFound(call, outcome, describeType(namespace.types.get(id)));
    },
  ],
  [
    'DELETE',
    'Types/:id',
    ({ namespace, id }) => {
      removeType(namespace, id);
      return noContent();
    },
  ],
];
