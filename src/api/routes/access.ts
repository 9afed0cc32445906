import { hash } from '../../model/hash';
import { type CollectionWithAccess, accessListOf, setAccess } from '../../engine/store/access';
import { accessListSchema } from '../../model/asset';
import { Fault } from '../../model/fault';
import { exactJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { quoted } from '../../model/text';
import type { Call, Route } from '../http/call';
import { json, noContent } from '../http/respond';

function describe({ namespace, id }: Call, collection: CollectionWithAccess) {
  const entries = accessListOf(namespace, collection, id)?.RoleTrusteeAccessControlEntries ?? [];
  return {
    RoleTrusteeAccessControlEntries: entries.map((entry) => ({
      ...entry,
      AccessType: entry.AccessType === 'Denied' ? 1 : 0,
    })),
  };
}

const versionOf = (list: object) => hash([exactJson(list)]).toString(36);

function read(call: Call, collection: CollectionWithAccess): Response {
  const list = describe(call, collection);
  return json(list, 200, { ETag: `"${versionOf(list)}"` });
}

function write(call: Call, collection: CollectionWithAccess, input: unknown): void {
  setAccess(call.namespace, collection, call.id, readAs(accessListSchema, input));
}

/** Streams and assets answer with the list, which programs rely on. The rest answer as the service does. */
function put(call: Call, collection: CollectionWithAccess): Response {
  write(call, collection, call.json());
  return collection === 'streams' || collection === 'assets' ? read(call, collection) : noContent();
}

async function patch(call: Call, collection: CollectionWithAccess): Promise<Response> {
  const { patched } = await import('../http/patch');
  const list = describe(call, collection);
  if (!call.acceptsVersion(versionOf(list))) {
    throw new Fault(412, `The access list of ${quoted(call.id)} has changed.`, 'Read it again, and patch that.');
  }
  write(call, collection, patched(list, call.json()));
  return noContent();
}

const routesOf = (path: string, collection: CollectionWithAccess): Route[] => [
  ['GET', `${path}/:id/AccessControl`, (call) => read(call, collection)],
  ['PUT', `${path}/:id/AccessControl`, (call) => put(call, collection)],
  ['PATCH', `${path}/:id/AccessControl`, (call) => patch(call, collection)],
];

export const accessRoutes: Route[] = [
  ...routesOf('Types', 'types'),
  ...routesOf('Streams', 'streams'),
  ...routesOf('AssetTypes', 'assetTypes'),
  ...routesOf('Assets', 'assets'),
  ...routesOf('DataViews', 'views'),
];
