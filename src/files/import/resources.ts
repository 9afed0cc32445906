import { putAssetType, putCopiedAsset } from '../../engine/rules/asset-writes';
import { applyOmfEntry } from '../../engine/omf/apply';
import { storeId } from '../../engine/omf/schema';
import { readDefinition } from '../../engine/definition/definition';
import { putRule } from '../../engine/rules/rule-writes';
import { putCommunity } from '../../engine/store/communities';
import { checkId } from '../../engine/store/ids';
import { amendStream, putStream, readMetadata, readTags } from '../../engine/store/stream-writes';
import { MAX_ID_LENGTH, addCopiedType } from '../../engine/store/type-writes';
import { putView } from '../../engine/store/view-writes';
import { accessListSchema, assetSchema, assetTypeSchema, communitySchema } from '../../model/asset';
import { faultOf, within } from '../../model/fault';
import { type JsonObject, member } from '../../model/json';
import { readAs } from '../../model/lenient';
import { ruleSchema } from '../../model/rule';
import { sdsStreamSchema, sdsTypeSchema } from '../../model/stream';
import { quoted } from '../../model/text';
import { type Job, stemOf } from '../staging/input';
import type { ResourceKind } from './recognise';
import type { Stage } from '../staging/stage';

export interface FileResource {
  kind: ResourceKind;
  file: string;
  /** Its place in the file's list. */
  position: number;
  value: JsonObject;
}

function stageOmf(stage: Stage, type: 'type' | 'container' | 'data', { value, file }: FileResource): void {
  const id = member(value, type === 'data' ? 'ContainerId' : 'Id');
  if (type !== 'type' && typeof id === 'string') stage.stream(storeId(id));
  const effect = applyOmfEntry(stage.namespace, type, value, type === 'container' ? 'update' : 'create');
  if (effect.reason) stage.skipped.push({ Name: `${file}: ${effect.id}`, Reason: effect.reason });
}

function stageStream(stage: Stage, { value }: FileResource): void {
  const stream = readAs(sdsStreamSchema, value);
  const Id = checkId(stream.Id, MAX_ID_LENGTH);
  stage.stream(Id);
  putStream(stage.namespace, { ...stream, Id }, true);
  const metadata = member(value, 'Metadata');
  const tags = member(value, 'Tags');
  if (metadata) amendStream(stage.namespace, Id, { metadata: readMetadata(metadata) });
  const access = member(value, 'AccessControl');
  if (access) amendStream(stage.namespace, Id, { access: readAs(accessListSchema, access) });
  if (tags) amendStream(stage.namespace, Id, { tags: readTags(tags) });
}

/** In the order in which they depend on each other. */
const STAGERS: Record<ResourceKind, (stage: Stage, resource: FileResource) => unknown> = {
  type: (stage, { value }) => addCopiedType(stage.namespace, readAs(sdsTypeSchema, value)),
  omfType: (stage, resource) => stageOmf(stage, 'type', resource),
  stream: stageStream,
  container: (stage, resource) => stageOmf(stage, 'container', resource),
  omfData: (stage, resource) => stageOmf(stage, 'data', resource),
  assetType: (stage, { value }) => putAssetType(stage.namespace, readAs(assetTypeSchema, value), true),
  asset: (stage, { value }) => putCopiedAsset(stage.namespace, readAs(assetSchema, value)),
  rule: (stage, { value }) => putRule(stage.namespace, readAs(ruleSchema, value), true),
  community: (stage, { value }) => putCommunity(stage.scratch.tenant, readAs(communitySchema, value)),
  view(stage, { value, file }) {
    const view = readDefinition(value);
    const Id = view.Id ?? stemOf(file).slice(0, 100).trim();
    putView(stage.namespace, { ...view, Id, Name: view.Name ?? Id }, true);
  },
};

function stageOne(stage: Stage, resource: FileResource): void {
  const { kind, file, position, value } = resource;
  const id = member(value, 'Id') ?? member(value, 'ContainerId');
  within(`${file}, entry ${position + 1}${id ? ` (${quoted(id)})` : ''}`, () => STAGERS[kind](stage, resource));
}

/** A type may name one that comes later, so those that fail are tried again for as long as others succeed. */
function stageTypes(stage: Stage, types: FileResource[]): void {
  for (let waiting = types; waiting.length;) {
    const failed = waiting.filter((type) => faultOf(() => stageOne(stage, type)));
    if (failed.length === waiting.length) stageOne(stage, failed[0]!);
    waiting = failed;
  }
}

export async function stageResources(stage: Stage, resources: readonly FileResource[], job: Job): Promise<void> {
  const isType = ({ kind }: FileResource) => kind === 'type' || kind === 'omfType';
  if (resources.length) stage.include(stage.namespace);
  stageTypes(stage, resources.filter(isType));
  const kinds = Object.keys(STAGERS);
  // An asset type that has only metadata looks like an asset. We know it as a type when another asset names it as one.
  const named = new Set(resources.map(({ kind, value }) => kind === 'asset' && member(value, 'AssetTypeId')));
  const isAssetType = ({ kind, value }: FileResource) =>
    kind === 'asset' && named.has(member(value, 'Id')) && !member(value, 'AssetTypeId');
  const rest = resources
    .filter((resource) => !isType(resource))
    .map((resource) => (isAssetType(resource) ? { ...resource, kind: 'assetType' as const } : resource));
  rest.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  for (const [i, resource] of rest.entries()) {
    if (i % 100 === 0) await job.step(`Reading ${resource.file}`, i / rest.length);
    stageOne(stage, resource);
  }
}
