import type { Progress } from '../../model/designer';
import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';
import { type ByteStream, yieldToEventLoop, readUpTo } from '../bytes/byte-streams';

export const MAX_FILE_BYTES = 500_000_000;
export const MAX_TOTAL_BYTES = 2_000_000_000;
const MAX_FILES = 200_000;

/** A file as the user gave it. */
export interface GivenFile {
  /** With the folders it was in. */
  name: string;
  blob: Blob;
  /** A quicker way to read all of it than the blob's own. */
  stream?: () => ByteStream;
}

/** A file to import, which may lie inside a zip. */
export interface Input {
  name: string;
  size: number;
  /** At least its first `limit` bytes, or all of it. */
  read(limit?: number): Promise<Uint8Array<ArrayBuffer>>;
  /** All of it, a piece at a time. */
  stream(): ByteStream;
}

export const inputOf = ({ name, blob, stream = () => blob.stream() }: GivenFile): Input => ({
  name,
  size: blob.size,
  read: (limit) => readUpTo(blob.slice(0, limit).stream(), Infinity),
  stream,
});

/** The name without folders or extension. */
export const stemOf = (name: string): string =>
  name.replace(/^.*[/\\]/, '').replace(/(?<=.)\.([a-z][a-z\d]{0,4}|parquet)$/i, '');

export function checkLimits(inputs: readonly Pick<Input, 'name' | 'size'>[]): void {
  const advice = 'Split it, and import the parts one after another.';
  const large = inputs.find(({ size }) => size > MAX_FILE_BYTES);
  if (large) throw invalid(`${large.name} has ${formatCount(large.size)} bytes; a file may have 500 MB.`, advice);
  if (inputs.length > MAX_FILES) {
    throw invalid(
      `There are ${formatCount(inputs.length)} files; an import may have ${formatCount(MAX_FILES)}.`,
      advice,
    );
  }
  if (inputs.reduce((sum, { size }) => sum + size, 0) > MAX_TOTAL_BYTES) {
    throw invalid('The files come to more than 2 GB when unpacked.', advice);
  }
}

/** Several jobs may take turns, and a new request waits for a turn of each. */
const WORK_BETWEEN_PAUSES_MS = 4;

/** Long work reports its progress through this, and is cancelled through it. */
export class Job {
  private lastPause = Date.now();

  constructor(
    private readonly signal?: AbortSignal,
    private readonly report?: (progress: Progress) => void,
  ) {}

  /** Runs work that yields its progress, or just pauses, and gives its result. */
  async follow<T>(label: string, work: Generator<number | undefined, T>): Promise<T> {
    let share = 0;
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) return next.value;
      share = next.value ?? share;
      await this.step(label, share);
    }
  }

  /** Call it often: it pauses only once in a while. */
  async step(label: string, share: number): Promise<void> {
    if (Date.now() - this.lastPause >= WORK_BETWEEN_PAUSES_MS) {
      this.report?.({ label, share });
      await yieldToEventLoop();
      this.lastPause = Date.now();
    }
    this.signal?.throwIfAborted();
  }
}
