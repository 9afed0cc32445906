import { catalogsOf } from '../../engine/search/catalog';
import { type KnownUnit, knownUnits } from '../../engine/units/units';
import { Fault } from '../../model/fault';
import { quoted, sameText, sortedBy } from '../../model/text';
import type { Call, Route } from '../http/call';
import { list, matchingQuery } from '../http/lists';
import { json } from '../http/respond';

const FIELDS = {
  Id: ({ id }: KnownUnit) => id,
  Name: ({ id }: KnownUnit) => id,
  DisplayName: ({ id }: KnownUnit) => id,
  Abbreviation: ({ abbreviation }: KnownUnit) => abbreviation,
  QuantityId: ({ quantity }: KnownUnit) => quantity,
};

const unitCatalog = catalogsOf<KnownUnit>({ fields: FIELDS, metadata: () => [], metadataPaths: false });

const describe = (unit: KnownUnit) => ({
  Id: unit.id,
  Abbreviation: unit.abbreviation,
  Name: unit.id,
  DisplayName: unit.id,
  QuantityId: unit.quantity,
  ConversionFactor: unit.factor,
  ConversionOffset: unit.offset,
});

function search(call: Call): Response {
  const units = sortedBy(knownUnits(), ({ id }) => id);
  return list(call, matchingQuery(call, units, unitCatalog), describe, FIELDS);
}

function read(call: Call): Response {
  const unit = knownUnits().find(({ id }) => sameText(id, call.id));
  if (!unit) throw new Fault(404, `There is no unit with the id ${quoted(call.id)}.`, 'Units lists the ids.');
  return json(describe(unit));
}

export const unitRoutes: Route[] = [
  ['GET', 'Units', search],
  ['GET', 'Units/:id', read],
];
