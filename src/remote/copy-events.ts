// Copies the events of a stream's window. An event that does not fit the type does not keep out the others.
import { indexForMessage, needsExactNumbers, parseIndex, readBatch } from '../engine/store/batch';
import type { Layout } from '../engine/store/stream-layout';
import type { Series } from '../engine/store/series';
import { cellJson } from '../engine/store/write-cell';
import { Fault, faultOf, outcomeOf } from '../model/fault';
import { isObject, member } from '../model/json';
import { counted, fold, quoted } from '../model/text';
import type { CopyContext } from './copy-context';
import type { Omissions } from './omissions';
import type { Survey } from './survey';

/** An index of 0 is a default, which the service may leave out like any other. */
function restoreIndexes(events: unknown[], { keys }: Layout): void {
  for (const event of events.filter(isObject)) {
    for (const { id, type } of keys) {
      if (member(event, id) !== undefined) continue;
      Object.defineProperty(event, id, { value: cellJson(type.fallback, type), enumerable: true });
    }
  }
}

/** Reads the pages of one stream, and keeps count of what they lose. */
class PageReader {
  private readonly propertyNames = new Set<string>();
  private lostCount = 0;
  private firstLoss: string | undefined;

  constructor(private readonly layout: Layout) {}

  /** The events that can be stored, in order. */
  read(events: unknown[]): Series {
    for (const event of events.filter(isObject)) for (const name in event) this.propertyNames.add(name);
    restoreIndexes(events, this.layout);
    const batch = this.readFitting(events);
    const { series, repeated } = batch.sorted();
    for (const at of repeated) this.lose(`The index ${indexForMessage(batch, this.layout, at)} comes twice`);
    return series;
  }

  report(omissions: Omissions, owner: string): void {
    if (this.lostCount) omissions.add(`${counted(this.lostCount, 'event')} of ${owner}`, 'Unstorable', this.firstLoss);
    for (const name of this.propertyNames) {
      if (this.layout.byId.has(fold(name))) continue;
      omissions.add(`Values of ${quoted(name)} in ${owner}`, 'Unstorable', 'The type has no such property');
    }
  }

  /** Events are checked one by one only when the page as a whole is refused, as that is much slower. */
  private readFitting(events: unknown[]): Series {
    const batch = outcomeOf(() => readBatch(events, this.layout));
    if (!(batch instanceof Fault)) return batch;
    const fitting = events.filter((event) => this.fits(event));
    return readBatch(fitting, this.layout);
  }

  private fits(event: unknown): boolean {
    const fault = faultOf(() => readBatch([event], this.layout));
    // The fault names the event by its position, which tells nothing in a batch of one.
    if (fault) this.lose(fault.message.replace(/^Event 1 \(position 0\)/, this.nameOf(event)));
    return !fault;
  }

  private nameOf(event: unknown): string {
    if (!isObject(event)) return 'An event';
    return `At ${this.layout.keys.map(({ id }) => quoted(member(event, id))).join('|')}`;
  }

  private lose(why: string): void {
    this.lostCount++;
    this.firstLoss ??= why;
  }
}

export async function copyEvents(
  { service, from, into, omissions }: CopyContext,
  streamId: string,
  window: Survey['window'],
  onPage: (eventCount: number) => Promise<void>,
): Promise<void> {
  const owner = `stream ${quoted(streamId)}`;
  const { layout, series } = into.streams.get(streamId);
  if (faultOf(() => window.map((index) => parseIndex(index, layout, 'start')))) {
    const indexType = layout.keys.map(({ type }) => type.code).join('|');
    omissions.add(`Events of ${owner}`, 'OtherIndex', `Its index is of the type ${indexType}`);
    return;
  }
  const reader = new PageReader(layout);
  for await (const events of service.events(from, streamId, window, needsExactNumbers(layout))) {
    const page = reader.read(events);
    if (page.length) series.absorb(page);
    await onPage(page.length);
  }
  reader.report(omissions, owner);
}
