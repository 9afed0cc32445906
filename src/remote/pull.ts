// Copies what a survey found into a workspace of its own, which the caller commits whole or drops.
import { removeStream } from '../engine/store/stream-writes';
import type { Workspace } from '../engine/store/workspace';
import type { ImportReport } from '../model/import';
import { counted, distinct, formatCount, quoted } from '../model/text';
import { AssetCopier } from './copy-assets';
import { copyEvents } from './copy-events';
import { copyStream } from './copy-stream';
import { TypeCopier } from './copy-types';
import type { CopyContext } from './copy-context';
import type { Resource, Service } from './service';
import { type NamespaceSurvey, type Survey, pullSizeOf } from './survey';

const IN_FLIGHT = 4;

export interface Destination {
  scratch: Workspace;
  /** Where the namespace that was named goes. Others that a view searches keep their ids. */
  namespaceId: string;
  skipped: ImportReport['Skipped'];
  notes: ImportReport['Notes'];
}

type ReportProgress = (label: string, share: number) => Promise<void>;

class PullProgress {
  private streamCount = 0;
  private eventCount = 0;

  constructor(
    private readonly totalStreams: number,
    private readonly step: ReportProgress,
  ) {}

  addStream(): void {
    this.streamCount++;
  }

  addEvents(count: number): Promise<void> {
    this.eventCount += count;
    const streams = `${formatCount(this.streamCount)} of ${counted(this.totalStreams, 'stream')}`;
    return this.step(`${streams}, ${counted(this.eventCount, 'event')}`, this.streamCount / this.totalStreams);
  }
}

/** Copies a few at a time. The first failure ends the requests of the others. */
async function copyEach(service: Service, resources: Iterable<Resource>, copy: (one: Resource) => Promise<void>) {
  const waiting = [...resources].values();
  const work = async () => {
    for (const resource of waiting) await copy(resource);
  };
  try {
    await Promise.all(Array.from({ length: IN_FLIGHT }, work));
  } catch (error) {
    service.transport.stop();
    throw error;
  }
}

async function copySlice(
  context: CopyContext,
  slice: NamespaceSurvey,
  window: Survey['window'],
  progress: PullProgress,
) {
  const { service, into } = context;
  const types = new TypeCopier(context);
  await copyEach(service, slice.streams.values(), async (stream) => {
    const isCopied = await context.omissions.attempt(`Stream ${quoted(stream.Id)}`, async (omissions) => {
      await copyStream({ ...context, omissions }, types, stream);
      await copyEvents({ ...context, omissions }, stream.Id, window, (count) => progress.addEvents(count));
    });
    if (!isCopied && into.streams.find(stream.Id)) removeStream(into, stream.Id);
    progress.addStream();
  });
  const assets = new AssetCopier(context, slice);
  await assets.copy();
  if (slice.wantsAllTypes) await types.copyAll();
  else for (const typeId of distinct(assets.namedTypeIds)) await types.copyNamed(typeId);
}

export async function pull(
  service: Service,
  found: Survey,
  destination: Destination,
  step: ReportProgress,
): Promise<void> {
  const { scratch, namespaceId, skipped, notes } = destination;
  const { slices, window, omissions } = found;
  const progress = new PullProgress(pullSizeOf(found).StreamCount, step);
  for (const slice of slices) {
    const into = scratch.namespace(slice === slices[0] ? namespaceId : slice.address.namespaceId);
    scratch.ensureNamespace(into);
    await copySlice({ service, from: slice.address, into, omissions, notes }, slice, window, progress);
  }
  for (const omission of omissions.list()) skipped.push(omission);
}
