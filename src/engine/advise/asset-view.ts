// "Make a view": rows for each asset of a rule or an asset type, and a column for each stream reference.
import { type TypeCode, VIEW_INDEX_CODES } from '../../model/codes';
import type { AssetView, Rule } from '../../model/rule';
import { counted } from '../../model/text';
import { type Field, type Query, isProperty, newField, newView } from '../../model/view';
import { fieldsOf } from '../resolve/available';
import { type Item, isEligible } from '../items/item';
import type { QueryResult } from '../resolve/query-results';
import { itemsOf } from '../resolve/resolve';
import type { Viewer } from '../resolve/query-sources';
import { targetReader } from '../resolve/targets';
import { inQuotes } from '../search/complete';
import { queriesOfRule } from './asset-query';

/** The index type that gives the most assets a row; `DateTime` where no other gives more. */
function commonestIndexCode(assets: readonly Item[]): TypeCode {
  const counts = VIEW_INDEX_CODES.map((code) => assets.filter((asset) => isEligible(asset, code)).length);
  return VIEW_INDEX_CODES[counts.indexOf(Math.max(...counts))]!;
}

/**
 * A reference is shown by its `Value`. Its other properties follow at the end, and only where some stream has no
 * `Value`.
 */
function columnsOf(found: QueryResult, suffix: string): Field[] {
  const isValue = ({ Keys }: Field) => Keys[0] === 'Value';
  const isWanted = (field: Field) => {
    const read = targetReader(field, found);
    const readValue = targetReader({ ...field, Keys: ['Value'] }, found);
    return isValue(field) || found.eligible.some((asset) => read(asset) && !readValue(asset));
  };
  return fieldsOf(found)
    .filter(isProperty)
    .filter(isWanted)
    .sort((a, b) => Number(isValue(b)) - Number(isValue(a)))
    .map((field) => ({ ...field, Label: `{StreamReferenceName}${isValue(field) ? '' : ' {Key}'}${suffix}` }));
}

function viewOf(given: Viewer, texts: readonly string[]): AssetView {
  // The definition is for everyone, whichever role is being previewed.
  const viewer = { ...given, role: undefined };
  const isSplit = texts.length > 1;
  const Queries = texts.map((Value, q): Query => ({ Id: isSplit ? `part ${q + 1}` : 'assets', Kind: 'Asset', Value }));
  const results = Queries.map((query) => itemsOf(viewer, query, 'DateTime'));
  const assets = results.flatMap(({ eligible, ineligible }) => [...eligible, ...ineligible]);
  const IndexTypeCode = commonestIndexCode(assets);
  const DataFieldSets = Queries.map((query) => ({
    QueryId: query.Id,
    DataFields: columnsOf(itemsOf(viewer, query, IndexTypeCode), isSplit ? ' ({QueryId})' : ''),
  }));
  const GroupingFields = [newField('Id', { Label: 'Asset' })];
  const rowless = assets.filter((asset) => !isEligible(asset, IndexTypeCode)).length;
  return {
    Definition: newView('assets', { Queries, GroupingFields, DataFieldSets, IndexTypeCode }),
    Notes: rowless
      ? [`${counted(rowless, 'asset has', 'assets have')} no stream with a ${IndexTypeCode} index, and so no rows.`]
      : [],
  };
}

export const viewOfAssetType = (viewer: Viewer, id: string): AssetView =>
  viewOf(viewer, [`AssetTypeId:${inQuotes(id)}`]);

/** It yields its progress. */
export function* viewOfRule(viewer: Viewer, rule: Rule): Generator<number, AssetView> {
  const { texts, isPattern } = yield* queriesOfRule(viewer.namespace, rule);
  const { Definition, Notes } = viewOf(viewer, texts);
  if (texts.length > 1) Notes.push(`The assets take ${texts.length} queries, each with its own columns.`);
  if (!isPattern) {
    Notes.push(
      "Only their ids tell the rule's assets from others, so the view may miss those that it makes later.",
      "To avoid that, give the rule's outputs a tag or an asset type of their own, and make the view again.",
    );
  }
  return { Definition, Notes };
}
