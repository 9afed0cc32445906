import type { OmfEffect } from '../../model/designer';
import { conflict, invalid, within } from '../../model/fault';
import { LongNumber, isList, sameJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { counted, distinct, quoted } from '../../model/text';
import { readBatch } from '../store/batch';
import { keyAt } from '../store/keys';
import type { Property } from '../store/stream-layout';
import { amendStream, putStream, readMetadata, removeStream } from '../store/stream-writes';
import { addType, removeType } from '../store/type-writes';
import type { Namespace } from '../store/workspace';
import { removeKeys, updateEvents } from '../store/event-writes';
import { omfContainer, omfData, omfType, storeId } from './schema';
import { fromOmfType } from './convert-type';

export type MessageType = 'type' | 'container' | 'data';
export type Action = 'create' | 'update' | 'delete';

function applyType(namespace: Namespace, entry: unknown, action: Action): OmfEffect {
  const type = readAs(omfType, entry);
  const effect = { kind: 'type' as const, id: storeId(type.id), count: 1 };
  const classification = type.classification?.toLowerCase();
  if (classification === 'static') return { outcome: 'skipped', reason: 'it is a static OMF type', ...effect };
  if (classification !== undefined && classification !== 'dynamic') {
    throw invalid(`The classification ${quoted(type.classification)} is not known.`, 'Use dynamic or static.');
  }
  if (action === 'update') throw invalid('A type cannot be updated.', 'Create a type with another id.');
  if (action === 'create') return { outcome: addType(namespace, fromOmfType(namespace, type)), ...effect };
  removeType(namespace, effect.id);
  return { outcome: 'deleted', ...effect };
}

function applyContainer(namespace: Namespace, entry: unknown, action: Action): OmfEffect {
  const container = readAs(omfContainer, entry);
  const effect = { kind: 'stream' as const, id: storeId(container.id), count: 1 };
  if (action === 'delete') {
    removeStream(namespace, effect.id);
    return { outcome: 'deleted', ...effect };
  }
  if (container.typeid === undefined) throw invalid('The typeid is missing.', 'Name the type of the container.');
  const overrides = Object.entries(container.propertyoverrides ?? {});
  const stream = {
    Id: effect.id,
    TypeId: namespace.types.get(storeId(container.typeid)).definition.Id,
    Name: container.name,
    Description: container.description,
    ExtrapolationMode: container.extrapolation,
    PropertyOverrides: overrides.length
      ? overrides.map(([id, { uom, interpolation }]) => ({
          SdsTypePropertyId: id,
          Uom: uom,
          InterpolationMode: interpolation,
        }))
      : undefined,
  };
  const extras = { metadata: readMetadata(container.metadata ?? {}), tags: distinct(container.tags) };
  const outcome = putStream(namespace, stream, action === 'update');
  const { metadata, tags } = namespace.streams.get(effect.id);
  if (sameJson([Object.fromEntries(metadata), tags], [Object.fromEntries(extras.metadata), extras.tags])) {
    return { outcome, ...effect };
  }
  if (outcome === 'same' && action === 'create') {
    throw conflict(`The container ${quoted(effect.id)} exists with other tags or metadata.`, 'Use the action update.');
  }
  amendStream(namespace, effect.id, extras);
  return { outcome: outcome === 'same' ? 'replaced' : outcome, ...effect };
}

function checkEnum(value: unknown, { type: { members, nullable } }: Property): void {
  const number = value instanceof LongNumber ? value.toJSON() : value;
  if (!members || (value === null && nullable)) return;
  if (typeof number === 'number' && members.has(number)) return;
  const choices = Array.from(members, ([integer, name]) => `${integer} (${name})`).slice(0, 20);
  throw invalid(`${quoted(value)} is not one of the enum's integers.`, `Send one of: ${choices.join(', ')}.`);
}

function applyData(namespace: Namespace, entry: unknown, action: Action): OmfEffect {
  const { containerid, typeid, values } = readAs(omfData, entry);
  const count = isList(values) ? values.length : 0;
  if (containerid === undefined) {
    if (typeid === undefined) throw invalid('The containerid is missing.', 'Name the container of the values.');
    const reason = `static data and links are not kept (${counted(count, 'value')})`;
    return { kind: 'events', id: typeid, count, outcome: 'skipped', reason };
  }
  const stream = namespace.streams.get(storeId(containerid));
  const effect = { kind: 'events' as const, id: stream.definition.Id, count };
  if (action === 'delete') {
    const batch = readBatch(values, stream.layout, { only: [] });
    const keys = Array.from({ length: batch.length }, (_, i) => keyAt(batch.keys, i));
    removeKeys(namespace, stream, keys);
    return { ...effect, outcome: 'deleted' };
  }
  updateEvents(namespace, stream, readBatch(values, stream.layout, { check: checkEnum }));
  return { ...effect, outcome: 'created' };
}

const APPLY = { type: applyType, container: applyContainer, data: applyData };

export const applyOmfEntry = (namespace: Namespace, type: MessageType, entry: unknown, action: Action): OmfEffect =>
  APPLY[type](namespace, entry, action);

/** Applies a whole message, or nothing of it. */
export function applyOmf(namespace: Namespace, type: MessageType, message: unknown, action: Action): OmfEffect[] {
  if (!isList(message)) throw invalid('The message is not a JSON array.', 'Put its entries in [ ], even a single one.');
  return namespace.workspace.transact(() =>
    message.map((entry, i) => within(`OMF ${type} ${i + 1}`, () => applyOmfEntry(namespace, type, entry, action))),
  );
}
