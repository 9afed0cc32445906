// Where access lists are kept.
import type { AccessList } from '../../model/asset';
import { sameJson } from '../../model/json';
import type { Namespace } from './workspace';

const COLLECTIONS_WITH_ACCESS = ['types', 'streams', 'assetTypes', 'assets', 'views'] as const;
export type CollectionWithAccess = (typeof COLLECTIONS_WITH_ACCESS)[number];

/** The access list of a record, if it has one. The record must exist. */
export function accessListOf(
  namespace: Namespace,
  collection: CollectionWithAccess,
  id: string,
): AccessList | undefined {
  if (collection !== 'views') return namespace[collection].get(id).access;
  return namespace.viewAccess.find(namespace.views.get(id).Id)?.access;
}

/** Gives a record an access list, or with `undefined` takes it away. The record must exist. */
export function setAccess(
  namespace: Namespace,
  collection: CollectionWithAccess,
  id: string,
  access: AccessList | undefined,
): void {
  if (sameJson(accessListOf(namespace, collection, id), access)) return;
  if (collection === 'views') {
    namespace.viewAccess.set(id, access && { Id: namespace.views.get(id).Id, access });
  } else {
    const records = namespace.records(collection);
    records.set(id, { ...records.get(id), access });
  }
}

/** Gives the records of `target` the access lists that those with the same ids have in `source`. */
export function copyAccessLists(source: Namespace, target: Namespace): void {
  for (const collection of COLLECTIONS_WITH_ACCESS) {
    for (const [id] of source[collection].entries()) {
      const access = accessListOf(source, collection, id);
      if (access && target[collection].find(id)) setAccess(target, collection, id, access);
    }
  }
}
