import type { AssetAnswer, AssetTypeAnswer } from '../../contract/parts/answers';
import type { JsonPatch } from '../../contract/parts/bodies';
import type { ListQuery, OrderQuery, SearchQuery } from '../../contract/parts/queries';
import { putAsset, putAssetType, removeAsset, removeAssetType } from '../../engine/rules/asset-writes';
import { assetJson } from '../../engine/assets/resolve-asset';
import { assetItems } from '../../engine/resolve/query-sources';
import { previewRule } from '../../engine/rules/preview';
import { putRule, removeRule } from '../../engine/rules/rule-writes';
import { errorsOf, runRules, sourcesOf } from '../../engine/rules/run-rules';
import { filterAssets, readAssetFilters, streamsToFilter } from '../../engine/search/asset-filters';
import { assetCatalog } from '../../engine/search/asset-catalog';
import { assetTypeCatalog } from '../../engine/search/definition-catalogs';
import { parseQuery } from '../../engine/search/parse';
import { type Outcome, idFromPathAndBody } from '../../engine/store/ids';
import type { StoredAsset, Versioned } from '../../engine/store/records';
import type { Namespace } from '../../engine/store/workspace';
import { type Asset, type AssetType, assetSchema, assetTypeSchema } from '../../model/asset';
import { Fault } from '../../model/fault';
import { isList } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type AssetSources, type Rule, type RuleError, type RulePreview, ruleSchema } from '../../model/rule';
import { newGuid, quoted } from '../../model/text';
import type { Call, CallById, CallWithBody } from '../http/call';
import type { CallTo, Handlers, ReplyTo } from '../http/handler';
import { STORED_FIELDS, list, listDefinitions, matchingQuery } from '../http/lists';
import { type Reply, json, noContent, redirectTo } from '../http/respond';
import { createAssetTypes } from './bulk';

/** What differs between assets, asset types and rules, whose routes are otherwise alike. */
interface ResourceKind<Resource extends object> {
  /** The resource as it is answered, with its version if the kind has versions. */
  read: (namespace: Namespace, id: string) => { body: Resource; version?: number };
  /** Absent if the kind has no versions. */
  versionOf?: (namespace: Namespace, id: string) => number | undefined;
  put: (namespace: Namespace, input: unknown, pathId: string | undefined, replace: boolean) => PutResult;
  /** Whether a `POST` that finds an identical resource redirects to it, or answers with it. */
  redirects: boolean;
}

interface PutResult {
  id: string;
  outcome: Outcome;
}

/** Makes a kind's `put`, which reads the input, settles its id and stores it. */
function putWith<Input extends { Id?: string }>(
  read: (input: unknown) => Input,
  store: (namespace: Namespace, resource: Input, replace: boolean) => Outcome,
): ResourceKind<object>['put'] {
  return (namespace, input, pathId, replace) => {
    const resource = read(input);
    const id = pathId === undefined ? (resource.Id ?? newGuid()) : idFromPathAndBody(pathId, resource.Id);
    return { id, outcome: store(namespace, { ...resource, Id: id }, replace) };
  };
}

const versioned = <T extends Asset | AssetType>(stored: Versioned & { definition: T }) => ({
  body: assetJson(stored),
  version: stored.version,
});

const ASSETS: ResourceKind<AssetAnswer> = {
  read: ({ assets }, id) => versioned(assets.get(id)),
  versionOf: ({ assets }, id) => assets.find(id)?.version,
  put: putWith((input) => readAs(assetSchema, input), putAsset),
  redirects: true,
};

const ASSET_TYPES: ResourceKind<AssetTypeAnswer> = {
  read: ({ assetTypes }, id) => versioned(assetTypes.get(id)),
  versionOf: ({ assetTypes }, id) => assetTypes.find(id)?.version,
  put: putWith((input) => readAs(assetTypeSchema, input), putAssetType),
  redirects: false,
};

const RULES: ResourceKind<Rule> = {
  read: ({ rules }, id) => ({ body: rules.get(id) }),
  put: putWith((input) => readAs(ruleSchema, input), putRule),
  redirects: true,
};

function read<T extends object>(call: Call, kind: ResourceKind<T>, id: string, status = 200): Reply<T> {
  const { body, version } = kind.read(call.namespace, id);
  return json(body, status, version === undefined ? {} : { ETag: `"${version}"` });
}

function checkVersion(call: CallById, { versionOf }: ResourceKind<object>): void {
  const { id } = call.path;
  if (!versionOf || call.acceptsVersion(versionOf(call.namespace, id)?.toString())) return;
  const reason = `${quoted(id)} has changed since version ${call.header('If-Match')}.`;
  throw new Fault(412, reason, 'Read it again, and make the change on that.');
}

function create<T extends object>(call: CallWithBody<object>, kind: ResourceKind<T>, pathId?: string): Reply<T | null> {
  const { id, outcome } = kind.put(call.namespace, call.json(true), pathId, false);
  if (outcome === 'created') return read(call, kind, id, 201);
  if (!kind.redirects) return read(call, kind, id);
  const address = call.url.origin + call.url.pathname;
  return redirectTo(pathId ? address : `${address}/${encodeURIComponent(id)}`);
}

function store<T extends object>(call: CallById, kind: ResourceKind<T>, input: unknown): Reply<T> {
  const { id } = call.path;
  const { outcome } = kind.put(call.namespace, input, id, true);
  return read(call, kind, id, outcome === 'created' ? 201 : 200);
}

function replace<T extends object>(call: CallById<unknown, object>, kind: ResourceKind<T>): Reply<T> {
  checkVersion(call, kind);
  return store(call, kind, call.json(true));
}

async function patch<T extends object>(call: CallById<unknown, JsonPatch>, kind: ResourceKind<T>): Promise<Reply<T>> {
  const { patched } = await import('../http/patch');
  checkVersion(call, kind);
  const { body } = kind.read(call.namespace, call.path.id);
  return store(call, kind, patched(body, call.json()));
}

/** An unknown id is a 404, whatever version the request names. */
function checkRemovable(call: CallById, kind: ResourceKind<object>): void {
  kind.read(call.namespace, call.path.id);
  checkVersion(call, kind);
}

function deleteAsset(call: CallById): Reply<null> {
  checkRemovable(call, ASSETS);
  removeAsset(call.namespace, call.path.id);
  return noContent();
}

function deleteAssetType(call: CallTo<'DELETE AssetTypes/:id'>): Reply<null> {
  checkRemovable(call, ASSET_TYPES);
  removeAssetType(call.namespace, call.path.id, call.flag('deleteAssets') ?? false);
  return noContent();
}

function deleteRule(call: CallTo<'DELETE AssetRules/:id'>): Reply<null> {
  checkRemovable(call, RULES);
  removeRule(call.namespace, call.path.id, call.flag('KeepOldAssets') ?? false);
  return noContent();
}

/** The vendor's Python library posts a list of asset types to the collection itself. */
function postAssetTypes(call: CallTo<'POST AssetTypes'>): ReplyTo<'POST AssetTypes'> {
  return isList(call.json()) ? createAssetTypes(call) : create(call, ASSET_TYPES);
}

async function searchAssets(call: CallTo<'GET Assets'>): Promise<Reply<AssetAnswer[]>> {
  const filters = readAssetFilters(call.keyed('filter'));
  await call.load(streamsToFilter(call.namespace, assetsMatchingQuery(call), filters));
  // The query is run again, as assets may have changed while events were loading.
  const found = filterAssets(call.namespace, assetsMatchingQuery(call), filters);
  return list(call, found, assetJson, STORED_FIELDS);
}

function assetsMatchingQuery(call: Call<SearchQuery>): readonly StoredAsset[] {
  const { namespace } = call;
  const query = parseQuery(call.text('query') ?? '', 'Asset');
  if (!query) return namespace.assets.sorted();
  const items = assetCatalog(assetItems(namespace)).find(query);
  return items.map(({ id }) => namespace.assets.get(id));
}

function searchAssetTypes(call: Call<ListQuery>): Reply<AssetTypeAnswer[]> {
  const found = matchingQuery(call, call.namespace.assetTypes.sorted(), assetTypeCatalog, 'Asset');
  return list(call, found, assetJson, STORED_FIELDS);
}

function errors(call: CallById<OrderQuery>): Reply<RuleError[]> {
  const { namespace } = call;
  const { id } = call.path;
  return list(call, errorsOf(namespace, namespace.rules.get(id).Id), (error) => error, { Id: ({ Id }) => Id });
}

async function execute(call: CallById): Promise<Reply<null>> {
  call.namespace.rules.get(call.path.id);
  await call.job(false).follow('Running the rules', runRules(call.namespace));
  return noContent();
}

async function sources(call: CallById): Promise<Reply<AssetSources>> {
  return json(await call.job().follow('Matching streams', sourcesOf(call.namespace, call.path.id)));
}

async function preview(call: CallTo<'POST Designer/RulePreview'>): Promise<Reply<RulePreview>> {
  const work = previewRule(
    call.namespace,
    call.bodyAs(ruleSchema),
    call.text('example') ?? '',
    call.text('find') ?? '',
  );
  return json(await call.job().follow('Matching streams', work));
}

export const assetRoutes = {
  'GET Assets': searchAssets,
  'POST Assets': (call) => create(call, ASSETS),
  'GET Assets/:id': (call) => read(call, ASSETS, call.path.id),
  'POST Assets/:id': (call) => create(call, ASSETS, call.path.id),
  'PUT Assets/:id': (call) => replace(call, ASSETS),
  'PATCH Assets/:id': (call) => patch(call, ASSETS),
  'DELETE Assets/:id': deleteAsset,
  'GET Designer/Assets/:id/Sources': sources,
  'GET AssetTypes': searchAssetTypes,
  'POST AssetTypes': postAssetTypes,
  'GET AssetTypes/:id': (call) => read(call, ASSET_TYPES, call.path.id),
  'POST AssetTypes/:id': (call) => create(call, ASSET_TYPES, call.path.id),
  'PUT AssetTypes/:id': (call) => replace(call, ASSET_TYPES),
  'PATCH AssetTypes/:id': (call) => patch(call, ASSET_TYPES),
  'DELETE AssetTypes/:id': deleteAssetType,
  'GET AssetRules': (call) => listDefinitions(call, call.namespace.rules.sorted()),
  'POST AssetRules': (call) => create(call, RULES),
  'GET AssetRules/:id': (call) => read(call, RULES, call.path.id),
  'POST AssetRules/:id': (call) => create(call, RULES, call.path.id),
  'PUT AssetRules/:id': (call) => replace(call, RULES),
  'PATCH AssetRules/:id': (call) => patch(call, RULES),
  'DELETE AssetRules/:id': deleteRule,
  'POST AssetRules/:id/Execute': execute,
  'GET AssetRules/:id/Errors': errors,
  'POST Designer/RulePreview': { readOnly: preview },
} satisfies Partial<Handlers>;
