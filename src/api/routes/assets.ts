import { putAsset, putAssetType, removeAsset, removeAssetType } from '../../engine/assets/assets';
import { lastStatus, metadataJson, resolveAsset, statusStream } from '../../engine/assets/resolved';
import { assetItems } from '../../engine/resolve/sources';
import { previewRule } from '../../engine/rules/preview';
import { putRule, removeRule } from '../../engine/rules/rules';
import { errorsOf, runRules } from '../../engine/rules/run';
import { assetCatalog } from '../../engine/search/assets';
import { parseQuery } from '../../engine/search/parse';
import { type Outcome, agreedId } from '../../engine/store/ids';
import type { StoredAsset, StoredAssetType } from '../../engine/store/records';
import { assetSchema, assetTypeSchema } from '../../model/asset';
import { Fault } from '../../model/fault';
import { readAs } from '../../model/lenient';
import { ruleSchema } from '../../model/rule';
import { newGuid, quoted } from '../../model/text';
import type { Call, Route } from '../call';
import { json, list, noContent } from '../respond';
import { describeType } from './types';

const describe = ({ definition, dates }: StoredAsset | StoredAssetType) => ({
  ...definition,
  Metadata: definition.Metadata.map(metadataJson),
  ...dates,
});

interface Kind {
  path: string;
  /** The resource as it is answered, with its version if it has them. */
  read: (call: Call, id: string) => { body: object; version?: number };
  versionOf: (call: Call) => number | undefined;
  put: (call: Call, input: unknown, pathId: string | undefined, replace: boolean) => { id: string; outcome: Outcome };
  remove: (call: Call) => void;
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

const versioned = (stored: StoredAsset | StoredAssetType) => ({ body: describe(stored), version: stored.version });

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
    const [wanted, version] = [call.header('If-Match'), kind.versionOf(call)];
    if (!wanted || kind.path === 'AssetRules') return;
    if (version && wanted.split(',').some((tag) => ['*', `${version}`].includes(tag.trim().replace(/^W\/|"/g, ''))))
      return;
    throw new Fault(
      412,
      `${quoted(call.id)} has changed since version ${wanted}.`,
      'Read it again, and make the change on that.',
    );
  };
  const create = (call: Call, pathId?: string) => {
    const { id, outcome } = kind.put(call, call.json(true), pathId, false);
    if (outcome === 'created' || kind.found === 200) return answer(call, id, outcome === 'created' ? 201 : 200);
    const Location = call.url.origin + call.url.pathname + (pathId ? '' : `/${encodeURIComponent(id)}`);
    return new Response(null, { status: 302, headers: { Location } });
  };
  const replace = (call: Call, input: () => unknown) => {
    checkVersion(call);
    return answer(call, call.id, kind.put(call, input(), call.id, true).outcome === 'created' ? 201 : 200);
  };
  const patch = async (call: Call) => {
    const { patched } = await import('../patch');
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
    ['POST', kind.path, (call) => create(call)],
    ['GET', one, (call) => answer(call, call.id)],
    ['POST', one, (call) => create(call, call.id)],
    ['PUT', one, (call) => replace(call, () => call.json(true))],
    ['PATCH', one, patch],
    ['DELETE', one, remove],
  ];
}

function search(call: Call): Response {
  const { namespace } = call;
  const query = parseQuery(call.text('query') ?? '', 'Asset');
  if (!query) return list(call, namespace.assets.sorted(), describe);
  return list(call, assetCatalog(assetItems(namespace)).find(query), ({ id }) => describe(namespace.assets.get(id)));
}

const resolvedOf = ({ namespace, id }: Call) => resolveAsset(namespace, namespace.assets.get(id).definition);

function resolved(call: Call): Response {
  const { namespace, id } = call;
  const { Streams, Metadata, ...rest } = resolvedOf(call);
  const typeOf = (streamId: string) =>
    describeType(namespace.types.get(namespace.streams.get(streamId).definition.TypeId));
  const streams = Streams.map((reference) => ({ ...reference, Type: typeOf(reference.StreamId) }));
  return json({ ...rest, Metadata: Metadata.map(metadataJson), Streams: streams, ...namespace.assets.get(id).dates });
}

async function status(call: Call): Promise<Response> {
  await call.load([statusStream(call.namespace, resolvedOf(call)) ?? []].flat());
  return json(lastStatus(call.namespace, resolvedOf(call)));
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
  ['GET', 'Assets', search],
  ['GET', 'AssetTypes', (call) => list(call, call.namespace.assetTypes.sorted(), describe)],
  ['GET', 'AssetRules', (call) => list(call, call.namespace.rules.sorted(), (rule) => rule)],
  ...KINDS.flatMap(routesOf),
  ['GET', 'Assets/:id/Resolved', resolved],
  ['GET', 'Assets/:id/Status/Last', status],
  ['POST', 'AssetRules/:id/Execute', execute],
  [
    'GET',
    'AssetRules/:id/Errors',
    (call) => list(call, errorsOf(call.namespace, call.namespace.rules.get(call.id).Id), (error) => error),
  ],
  ['ASK', 'Designer/RulePreview', preview],
];
