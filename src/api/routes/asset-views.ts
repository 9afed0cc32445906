import type { AssetView } from '../../model/rule';
import type { CallById } from '../http/call';
import type { Handlers } from '../http/handler';
import { type Reply, json } from '../http/respond';

/** The first table does not need this code, so it is loaded later. */
const assetViews = () => import('../../engine/advise/asset-view');

async function ruleView(call: CallById): Promise<Reply<AssetView>> {
  const { viewOfRule } = await assetViews();
  const work = viewOfRule(call.viewer, call.namespace.rules.get(call.path.id));
  return json(await call.job().follow("Finding the rule's assets", work));
}

async function assetTypeView(call: CallById): Promise<Reply<AssetView>> {
  const { viewOfAssetType } = await assetViews();
  return json(viewOfAssetType(call.viewer, call.namespace.assetTypes.get(call.path.id).definition.Id));
}

export const assetViewRoutes = {
  'GET Designer/AssetRules/:id/View': ruleView,
  'GET Designer/AssetTypes/:id/View': assetTypeView,
} satisfies Partial<Handlers>;
