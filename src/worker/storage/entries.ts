// Turns changes to the workspace into entries of the log, and replays such entries.
import type { Stream } from '../../engine/store/records';
import { revivedRecord, savedRecord } from '../../engine/store/saved';
import type { Series } from '../../engine/store/series';
import {
  COLLECTIONS,
  type Change,
  type CollectionName,
  type EventChange,
  type Workspace,
} from '../../engine/store/workspace';
import { addToList } from '../../model/multimap';
import { fold } from '../../model/text';
import type { LogStep } from './database';

/**
 * What a request's changes come to: the last state of each record, the changes to events, and the series that are gone.
 */
export function condense(changes: readonly Change[]) {
  const steps = new Map<string, LogStep>();
  const changed = new Map<Series, EventChange[]>();
  const dropped = new Set<Series>();
  for (const change of changes) {
    if (change.kind === 'events') {
      addToList(changed, change.stream.series, change.change);
    } else if (change.kind === 'namespace') {
      steps.set(String(steps.size), { namespace: change.namespace.id, exists: change.exists });
      if (!change.exists) for (const { series } of change.namespace.streams.values()) dropped.add(series);
    } else {
      const { namespace, collection, id, before } = change;
      const record = namespace.records(collection).find(id);
      const series = collection === 'streams' ? (before as Stream | undefined)?.series : undefined;
      if (series && series !== (record as Stream | undefined)?.series) dropped.add(series);
      steps.set(`${collection}/${fold(id)}/${namespace.id}`, {
        namespace: namespace.id,
        collection,
        id,
        value: record && savedRecord(collection, record),
      });
    }
  }
  for (const series of dropped) changed.delete(series);
  return {
    steps: [...steps.values()],
    changed,
    dropped: Array.from(dropped, ({ id }) => ({ id, packs: [], fresh: true })),
  };
}

/** Steps that build the workspace from nothing. */
export function allSteps(workspace: Workspace): LogStep[] {
  return workspace.listScopes().flatMap((namespace) => [
    { namespace: namespace.id, exists: true },
    ...COLLECTIONS.flatMap((collection: CollectionName) =>
      Array.from(namespace.records(collection).entries(), ([id, record]) => ({
        namespace: namespace.id,
        collection,
        id,
        value: savedRecord(collection, record),
      })),
    ),
  ]);
}

export function recordCount(workspace: Workspace): number {
  let count = 0;
  for (const namespace of workspace.listScopes()) {
    for (const name of COLLECTIONS) count += namespace.records(name).size;
  }
  return count;
}

export function replay(workspace: Workspace, steps: readonly LogStep[]): void {
  for (const step of steps) {
    const namespace = workspace.namespace(step.namespace);
    if ('collection' in step) {
      const record = step.value && revivedRecord(namespace, step.collection, step.value);
      namespace.records(step.collection).set(step.id, record);
    } else if (step.exists) workspace.ensureNamespace(namespace);
    else workspace.removeNamespace(namespace);
  }
}
