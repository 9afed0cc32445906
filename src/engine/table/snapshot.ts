import type { Stream } from '../store/records';
import type { Series } from '../store/series';

/** The events that one table reads, kept as they were while later writes go on. */
export class EventSnapshot {
  private readonly frozen = new Map<Series, Series>();

  add(streams: Iterable<Stream>): void {
    for (const { series } of streams) if (!this.frozen.has(series)) this.frozen.set(series, series.snapshot());
  }

  /** The stream with its events as they were added. One that was not added is read as it is now. */
  of(stream: Stream): Stream {
    const series = this.frozen.get(stream.series);
    return series ? { ...stream, series } : stream;
  }
}
