// Copies what a survey found into a workspace of its own, which the caller commits whole or drops.
import { putAsset, putAssetType } from '../engine/assets/assets';
import { needsExactNumbers, parseIndex, readBatch } from '../engine/store/batch';
import { type Layout, emptySeries } from '../engine/store/layout';
import { amendStream, putStream, readMetadata, readTags, removeStream } from '../engine/store/streams';
import { addType } from '../engine/store/types';
import type { Namespace, Workspace } from '../engine/store/workspace';
import { cellJson } from '../engine/store/write-cell';
import { assetSchema, assetTypeSchema } from '../model/asset';
import { isEnumCode } from '../model/codes';
import { Fault, faultOf } from '../model/fault';
import type { ImportReport } from '../model/import';
import { isObject, member } from '../model/json';
import { readAs } from '../model/lenient';
import { type SdsType, sdsStreamSchema, sdsTypeSchema } from '../model/stream';
import { counted, fold, grouped, quoted } from '../model/text';
import { type Resource, type Service, isWithheld } from './service';
import { type Slice, type Survey, sizeOf } from './survey';

const IN_FLIGHT = 4;

export interface Destination {
  scratch: Workspace;
  /** Where the namespace that was named goes. Others that a view searches keep their ids. */
  namespaceId: string;
  skipped: ImportReport['Skipped'];
  notes: ImportReport['Notes'];
}

/** A default that the service leaves out is 0 for an enum's member, where our own types count by position. */
function withMemberValues(type: SdsType): SdsType {
  const { BaseType, Properties = [], SdsTypeCode = 'Empty' } = type;
  const omitsZero = isEnumCode(SdsTypeCode) && Properties.filter(({ Value }) => Value === undefined).length === 1;
  for (const property of Properties) {
    if (omitsZero) property.Value ??= 0;
    if (property.SdsType) withMemberValues(property.SdsType);
  }
  if (BaseType) withMemberValues(BaseType);
  return type;
}

/** An index of 0 is a default too. */
function restoreIndexes(events: unknown[], { keys }: Layout): void {
  for (const event of events.filter(isObject)) {
    for (const { id, type } of keys)
      if (member(event, id) === undefined)
        Object.defineProperty(event, id, { value: cellJson(type.fallback, type), enumerable: true });
  }
}

class Copier {
  private readonly types = new Map<string, Promise<unknown>>();
  private readonly assetTypes = new Set<string>();
  /** Streams whose index is of another kind than the window. */
  readonly eventless: string[] = [];

  constructor(
    private readonly service: Service,
    private readonly slice: Slice,
    private readonly namespace: Namespace,
    private readonly window: Survey['window'],
    private readonly skipped: Destination['skipped'],
  ) {}

  async stream(listed: Resource, onPage: (count: number) => Promise<void>): Promise<void> {
    const { service, namespace } = this;
    const { Id } = listed;
    const read = (...path: string[]) => service.get(this.slice.address, 'Streams', Id, ...path);
    const copied = await this.orSkip(`Stream ${quoted(Id)}`, async () => {
      const definition = readAs(sdsStreamSchema, member(listed, 'TypeId') ? listed : await read());
      await this.type(definition.TypeId, () => read('Type'));
      putStream(namespace, { ...definition, Id: definition.Id ?? Id }, true);
      amendStream(namespace, Id, {
        metadata: readMetadata((await read('Metadata')) ?? {}),
        tags: readTags((await read('Tags')) ?? []),
      });
      const { layout, series } = namespace.streams.get(Id);
      if (faultOf(() => this.window.map((index) => parseIndex(index, layout, 'start'))))
        return void this.eventless.push(Id);
      const into = emptySeries(layout);
      for await (const events of service.events(this.slice.address, Id, this.window, needsExactNumbers(layout))) {
        restoreIndexes(events, layout);
        readBatch(events, layout, { into });
        await onPage(events.length);
      }
      series.absorb(into.sorted().series);
    });
    if (!copied && namespace.streams.find(Id)) removeStream(namespace, Id);
  }

  async asset(listed: Resource): Promise<void> {
    const { service, namespace } = this;
    await this.orSkip(`Asset ${quoted(listed.Id)}`, async () => {
      const asset = readAs(assetSchema, listed);
      const typeId = asset.AssetTypeId;
      if (typeId && !this.assetTypes.has(fold(typeId))) {
        putAssetType(
          namespace,
          readAs(assetTypeSchema, await service.get(this.slice.address, 'AssetTypes', typeId)),
          true,
        );
        this.assetTypes.add(fold(typeId));
      }
      putAsset(namespace, asset, true);
    });
  }

  /** Each type is read once. One who may not read types may still read a stream's. */
  private async type(id: string, ofStream: () => Promise<unknown>): Promise<void> {
    if (!this.types.has(fold(id))) this.types.set(fold(id), this.service.get(this.slice.address, 'Types', id));
    const type = await this.types.get(fold(id))!.catch((error: unknown) => {
      if (isWithheld(error)) return ofStream();
      throw error;
    });
    addType(this.namespace, withMemberValues(readAs(sdsTypeSchema, type)));
  }

  /** What is gone, forbidden or beyond our store is reported. Any other failure ends the pull. */
  private async orSkip(Name: string, work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      if (!isWithheld(error) && !(error instanceof Fault && error.status === 400)) throw error;
      const cause =
        error.status === 400
          ? 'it cannot be stored here'
          : error.parameters.Status === 403
            ? 'it is forbidden'
            : 'it is not there any more';
      this.skipped.push({
        Name,
        Reason: `${cause} (${this.service.wire.withoutSecrets(error.message).replace(/\.$/, '')})`,
      });
      return false;
    }
  }
}

export async function pull(
  service: Service,
  found: Survey,
  destination: Destination,
  step: (label: string, share: number) => Promise<void>,
): Promise<void> {
  const { scratch, namespaceId, skipped, notes } = destination;
  const total = sizeOf(found).StreamCount;
  let [streams, events] = [0, 0];
  const report = (more: number) =>
    step(`${grouped(streams)} of ${counted(total, 'stream')}, ${counted((events += more), 'event')}`, streams / total);
  notes.push(...found.notes);
  for (const slice of found.slices) {
    const namespace = scratch.namespace(slice === found.slices[0] ? namespaceId : slice.address.namespaceId);
    scratch.admit(namespace);
    const copier = new Copier(service, slice, namespace, found.window, skipped);
    const waiting = slice.streams.values();
    const work = async () => {
      for (const stream of waiting) {
        await copier.stream(stream, report);
        streams++;
      }
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, work)).catch((error: unknown) => {
      service.wire.stop();
      throw error;
    });
    for (const asset of slice.assets.values()) await copier.asset(asset);
    const { eventless } = copier;
    if (eventless.length)
      notes.push(
        `${counted(eventless.length, 'stream')}, such as ${quoted(eventless[0])}, came without events, as the window does not fit the index.`,
      );
  }
}
