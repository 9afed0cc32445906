import type { UnitAnswer } from '../../contract/parts/answers';
import type { ListQuery } from '../../contract/parts/queries';
import { catalogsOf } from '../../engine/search/catalog';
import { type KnownUnit, knownUnits } from '../../engine/units/units';
import { Fault } from '../../model/fault';
import { quoted, sameText, sortedBy } from '../../model/text';
import type { Call, CallById } from '../http/call';
import type { Handlers } from '../http/handler';
import { list, matchingQuery } from '../http/lists';
import { type Reply, json } from '../http/respond';

const FIELDS = {
  Id: ({ id }: KnownUnit) => id,
  Name: ({ id }: KnownUnit) => id,
  DisplayName: ({ id }: KnownUnit) => id,
  Abbreviation: ({ abbreviation }: KnownUnit) => abbreviation,
  QuantityId: ({ quantity }: KnownUnit) => quantity,
};

const unitCatalog = catalogsOf<KnownUnit>({ fields: FIELDS, metadata: () => [], metadataPaths: false });

const describe = (unit: KnownUnit): UnitAnswer => ({
  Id: unit.id,
  Abbreviation: unit.abbreviation,
  Name: unit.id,
  DisplayName: unit.id,
  QuantityId: unit.quantity,
  ConversionFactor: unit.factor,
  ConversionOffset: unit.offset,
});

function search(call: Call<ListQuery>): Reply<UnitAnswer[]> {
  const units = sortedBy(knownUnits(), ({ id }) => id);
  return list(call, matchingQuery(call, units, unitCatalog), describe, FIELDS);
}

function read(call: CallById): Reply<UnitAnswer> {
  const unit = knownUnits().find(({ id }) => sameText(id, call.path.id));
  if (!unit) throw new Fault(404, `There is no unit with the id ${quoted(call.path.id)}.`, 'Units lists the ids.');
  return json(describe(unit));
}

export const unitRoutes = {
  'GET Units': search,
  'GET Units/:id': read,
} satisfies Partial<Handlers>;
