// What the steps of a pull share while they copy one namespace.
import type { Collection } from '../engine/store/collection';
import type { Namespace } from '../engine/store/workspace';
import { parseInstant } from '../engine/time/instant';
import { member } from '../model/json';
import type { Dated } from '../model/stream';
import type { Address } from './address';
import { listAll } from './list-all';
import type { Omissions } from './omissions';
import type { Resource, Service } from './service';

export interface CopyContext {
  service: Service;
  /** The namespace that is read. */
  from: Address;
  /** The namespace that is filled. */
  into: Namespace;
  omissions: Omissions;
  /** What was changed so that it could be stored. */
  notes: string[];
}

/** Gives the stored copy of a resource the dates that it has on the service. */
export function keepDates<T extends { dates: Dated }>(collection: Collection<T>, resource: Resource): void {
  const record = collection.get(resource.Id);
  const dates = { ...record.dates };
  for (const name of ['CreatedDate', 'ModifiedDate'] as const) {
    const date = member(resource, name);
    if (typeof date === 'string' && parseInstant(date)) dates[name] = date;
  }
  collection.set(resource.Id, { ...record, dates });
}

/** A list that the pull can do without. If it is withheld or may be incomplete, that is recorded under `name`. */
export async function optionalList(context: CopyContext, collection: string, name: string): Promise<Resource[]> {
  const { service, from, omissions } = context;
  let found: Resource[] = [];
  await omissions.attempt(name, async () => {
    const { resources, isComplete } = await listAll(service, from, collection);
    if (!isComplete) omissions.add(name, 'Changing');
    found = resources;
  });
  return found;
}
