import { putAsset, putAssetType, removeAsset, removeAssetType } from '../../engine/rules/asset-writes';
import { assetJson } from '../../engine/assets/resolved';
import { assetItems } from '../../engine/resolve/sources';
import { previewRule } from '../../engine/rules/preview';
import { putRule, removeRule } from '../../engine/rules/rules';
import { errorsOf, runRules } from '../../engine/rules/run';
import { filterAssets, readAssetFilters, streamsToFilter } from '../../engine/search/asset-filters';
import { assetCatalog } from '../../engine/search/assets';
import { assetTypeCatalog } from '../../engine/search/definitions';
import { parseQuery } from '../../engine/search/parse';
import { type Outcome, agreedId } from '../../engine/store/ids';
import type { StoredAsset, StoredAssetType } from '../../engine/store/records';
import { assetSchema, assetTypeSchema } from '../../model/asset';
import { Fault } from '../../model/fault';
import { isList } from '../../model/json';
import { readAs } from '../../model/lenient';
import { ruleSchema } from '../../model/rule';
import { newGuid, quoted } from '../../model/text';
import type { Call, Route } from '../http/call';
import { STORED_FIELDS, list, listDefinitions, matchingQuery } from '../http/lists';
import { json, noContent } from '../http/respond';
import { createAssetTypes } from './bulk';

interface Kind {
  path: string;
  /** The resource as it is answered, with its version if it has them. */
  read: (call: Call, id: string) => { body: object; version?: number };
  versionOf: (call: Call) => number | undefined;
  put: (call: Call, input: unknown, pathId: string | undefined, replace: boolean) => { id: string; outcome: Outcome };
  remove: (call: Call) => void;
  /** Takes a list that is posted to the collection itself, as the vendor's Python library does with asset types. */
  createMany?: (call: Call) => Response;
  /** The status for finding an identical one. */
  found: 200 | 302;
}

function storing<T extends { Id?: string }>(
  read: (input: unknown) => T,
  put: (namespace: Call['namespace'], resource: T, replace: boolean) => Outcome,
): Kind['put'] {
  return (call, input, pathId, replace) => {
    const resource = read(input);
    const id = pathId === undefined ? (resource.Id ?? newGuid()) : agreedId(pathId, resource.Id);
    return { id, outcome: put(call.namespace, { ...resource, Id: id }, replace) };
  };
}

const versioned = (stored: StoredAsset | StoredAssetType) => ({ body: assetJson(stored), version: stored.version });

const KINDS: Kind[] = [
  {
    path: 'Assets',
    read: ({ namespace }, id) => versioned(namespace.assets.get(id)),
    versionOf: ({ namespace, id }) => namespace.assets.find(id)?.version,
    put: storing((input) => readAs(assetSchema, input), putAsset),
    remove: ({ namespace, id }) => removeAsset(namespace, id),
    found: 302,
  },
  {
    path: 'AssetTypes',
    read: ({ namespace }, id) => versioned(namespace.assetTypes.get(id)),
    versionOf: ({ namespace, id }) => namespace.assetTypes.find(id)?.version,
    put: storing((input) => readAs(assetTypeSchema, input), putAssetType),
    remove: (call) => removeAssetType(call.namespace, call.id, call.flag('deleteAssets') ?? false),
    createMany: createAssetTypes,
    found: 200,
  },
  {
    path: 'AssetRules',
    read: ({ namespace }, id) => ({ body: namespace.rules.get(id) }),
    versionOf: () => undefined,
    put: storing((input) => readAs(ruleSchema, input), putRule),
    remove: (call) => removeRule(call.namespace, call.id, call.flag('KeepOldAssets') ?? false),
    found: 302,
  },
];

function routesOf(kind: Kind): Route[] {
  const answer = (call: Call, id: string, status = 200) => {
    const { body, version } = kind.read(call, id);
    return json(body, status, version === undefined ? {} : { ETag: `"${version}"` });
  };
  const checkVersion = (call: Call) => {
    if (kind.path === 'AssetRules' || call.acceptsVersion(kind.versionOf(call)?.toString())) return;
    throw new Fault(
      412,
      `${quoted(call.id)} has changed since version ${call.header('If-Match')}.`,
      'Read it again, and make the change on that.',
    );
  };
  const create = (call: Call, pathId?: string) => {
    const { id, outcome } = kind.put(call, call.json(true), pathId, false);
    if (outcome === 'created' || kind.found === 200) return answer(call, id, outcome === 'created' ? 201 : 200);
    const Location = call.url.origin + call.url.pathname + (pathId ? '' : `/${encodeURIComponent(id)}`);
    return new Response(null, { status: 302, headers: { Location } });
  };
  const post = (call: Call) => (kind.createMany && isList(call.json()) ? kind.createMany(call) : create(call));
  const replace = (call: Call, input: () => unknown) => {
    checkVersion(call);
    return answer(call, call.id, kind.put(call, input(), call.id, true).outcome === 'created' ? 201 : 200);
  };
  const patch = async (call: Call) => {
    const { patched } = await import('../http/patch');
    return replace(call, () => patched(kind.read(call, call.id).body, call.json()));
  };
  const remove = (call: Call) => {
    kind.read(call, call.id);
    checkVersion(call);
    kind.remove(call);
    return noContent();
  };
  const one = `${kind.path}/:id`;
  return [
    ['POST', kind.path, post],
    ['GET', one, (call) => answer(call, call.id)],
    ['POST', one, (call) => create(call, call.id)],
    ['PUT', one, (call) => replace(call, () => call.json(true))],
    ['PATCH', one, patch],
    ['DELETE', one, remove],
  ];
}

async function searchAssets(call: Call): Promise<Response> {
  const filters = readAssetFilters(call.keyed('filter'));
  await call.load(streamsToFilter(call.namespace, assetsMatchingQuery(call), filters));
  // The query is run again, as assets may have changed while events were loading.
  const found = filterAssets(call.namespace, assetsMatchingQuery(call), filters);
  return list(call, found, assetJson, STORED_FIELDS);
}

function assetsMatchingQuery(call: Call): readonly StoredAsset[] {
  const { namespace } = call;
  const query = parseQuery(call.text('query') ?? '', 'Asset');
  if (!query) return namespace.assets.sorted();
  const items = assetCatalog(assetItems(namespace)).find(query);
  return items.map(({ id }) => namespace.assets.get(id));
}

function searchAssetTypes(call: Call): Response {
  const found = matchingQuery(call, call.namespace.assetTypes.sorted(), assetTypeCatalog, 'Asset');
  return list(call, found, assetJson, STORED_FIELDS);
}

function errors(call: Call): Response {
  const { namespace, id } = call;
  return list(call, errorsOf(namespace, namespace.rules.get(id).Id), (error) => error, { Id: ({ Id }) => Id });
}

async function execute(call: Call): Promise<Response> {
  call.namespace.rules.get(call.id);
  await call.job(false).follow('Running the rules', runRules(call.namespace));
  return noContent();
}

const preview = async (call: Call) =>
  json(
    await call
      .job()
      .follow(
        'Matching streams',
        previewRule(call.namespace, readAs(ruleSchema, call.json()), call.text('example') ?? ''),
      ),
  );

export const assetRoutes: Route[] = [
  ['GET', 'Assets', searchAssets],
  ['GET', 'AssetTypes', searchAssetTypes],
  ['GET', 'AssetRules', (call) => listDefinitions(call, call.namespace.rules.sorted())],
  ...KINDS.flatMap(routesOf),
  ['POST', 'AssetRules/:id/Execute', execute],
  ['GET', 'AssetRules/:id/Errors', errors],
  ['ASK', 'Designer/RulePreview', preview],
];
