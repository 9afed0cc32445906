import type { Call, Route } from '../http/call';
import { json } from '../http/respond';

/** The first table does not need this code, so it is loaded later. */
const assetViews = () => import('../../engine/advise/asset-view');

async function ruleView(call: Call): Promise<Response> {
  const { viewOfRule } = await assetViews();
  const work = viewOfRule(call.viewer, call.namespace.rules.get(call.id));
  return json(await call.job().follow("Finding the rule's assets", work));
}

async function assetTypeView(call: Call): Promise<Response> {
  const { viewOfAssetType } = await assetViews();
  return json(viewOfAssetType(call.viewer, call.namespace.assetTypes.get(call.id).definition.Id));
}

export const assetViewRoutes: Route[] = [
  ['GET', 'Designer/AssetRules/:id/View', ruleView],
  ['GET', 'Designer/AssetTypes/:id/View', assetTypeView],
];
