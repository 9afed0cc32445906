// The service pages its lists by position. When a resource of an earlier page is deleted, the rest move up by one,
// and the first of the next page is passed over. So a list is read until it is known that this did not happen.
import type { Address } from './address';
import type { Resource, Service } from './service';

const MAX_PASSES = 5;

export interface ResourceList {
  /** All that any pass found, so some may have been deleted since. */
  resources: Resource[];
  /** False if the list lost a resource during every pass, so that others may have been passed over. */
  isComplete: boolean;
}

export async function listAll(
  service: Service,
  at: Address,
  collection: string,
  query?: string,
): Promise<ResourceList> {
  let previous = await service.listOnce(at, collection, query);
  const found = new Map(previous);
  let isComplete = previous.size === 0;
  for (let pass = 2; pass <= MAX_PASSES && !isComplete; pass++) {
    const current = await service.listOnce(at, collection, query);
    for (const [id, resource] of current) found.set(id, resource);
    // If all that the previous pass saw is still there, nothing moved up under it.
    isComplete = [...previous.keys()].every((id) => current.has(id));
    previous = current;
  }
  return { resources: [...found.values()], isComplete };
}
