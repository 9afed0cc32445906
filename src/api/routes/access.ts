import type { AccessListAnswer } from '../../contract/parts/answers';
import type { AccessListBody, JsonPatch } from '../../contract/parts/bodies';
import { hash } from '../../model/hash';
import { type CollectionWithAccess, accessListOf, setAccess } from '../../engine/store/access-lists';
import { accessListSchema } from '../../model/asset';
import { Fault } from '../../model/fault';
import { exactJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { quoted } from '../../model/text';
import type { CallById } from '../http/call';
import type { Handlers } from '../http/handler';
import { type Reply, json, noContent } from '../http/respond';

function describe({ namespace, path: { id } }: CallById, collection: CollectionWithAccess): AccessListAnswer {
  const entries = accessListOf(namespace, collection, id)?.RoleTrusteeAccessControlEntries ?? [];
  return {
    RoleTrusteeAccessControlEntries: entries.map((entry) => ({
      ...entry,
      AccessType: entry.AccessType === 'Denied' ? 1 : 0,
    })),
  };
}

const versionOf = (list: object) => hash([exactJson(list)]).toString(36);

function read(call: CallById, collection: CollectionWithAccess): Reply<AccessListAnswer> {
  const list = describe(call, collection);
  return json(list, 200, { ETag: `"${versionOf(list)}"` });
}

function put(call: CallById<unknown, AccessListBody>, collection: CollectionWithAccess): Reply<null> {
  setAccess(call.namespace, collection, call.path.id, call.bodyAs(accessListSchema));
  return noContent();
}

/** The service answers without a body. For streams and assets, programs rely on our answering with the list. */
function putAndRead(
  call: CallById<unknown, AccessListBody>,
  collection: CollectionWithAccess,
): Reply<AccessListAnswer> {
  put(call, collection);
  return read(call, collection);
}

async function patch(call: CallById<unknown, JsonPatch>, collection: CollectionWithAccess): Promise<Reply<null>> {
  const { patched } = await import('../http/patch');
  const list = describe(call, collection);
  if (!call.acceptsVersion(versionOf(list))) {
    throw new Fault(412, `The access list of ${quoted(call.path.id)} has changed.`, 'Read it again, and patch that.');
  }
  setAccess(call.namespace, collection, call.path.id, readAs(accessListSchema, patched(list, call.json())));
  return noContent();
}

export const accessRoutes = {
  'GET Types/:id/AccessControl': (call) => read(call, 'types'),
  'PUT Types/:id/AccessControl': (call) => put(call, 'types'),
  'PATCH Types/:id/AccessControl': (call) => patch(call, 'types'),
  'GET Streams/:id/AccessControl': (call) => read(call, 'streams'),
  'PUT Streams/:id/AccessControl': (call) => putAndRead(call, 'streams'),
  'PATCH Streams/:id/AccessControl': (call) => patch(call, 'streams'),
  'GET AssetTypes/:id/AccessControl': (call) => read(call, 'assetTypes'),
  'PUT AssetTypes/:id/AccessControl': (call) => put(call, 'assetTypes'),
  'PATCH AssetTypes/:id/AccessControl': (call) => patch(call, 'assetTypes'),
  'GET Assets/:id/AccessControl': (call) => read(call, 'assets'),
  'PUT Assets/:id/AccessControl': (call) => putAndRead(call, 'assets'),
  'PATCH Assets/:id/AccessControl': (call) => patch(call, 'assets'),
  'GET DataViews/:id/AccessControl': (call) => read(call, 'views'),
  'PUT DataViews/:id/AccessControl': (call) => put(call, 'views'),
  'PATCH DataViews/:id/AccessControl': (call) => patch(call, 'views'),
} satisfies Partial<Handlers>;
