import { createWriteStream } from 'node:fs';
import { access, constants, lstat, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorCode, onFile } from './files';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * Writes to a temporary file and renames it at the end, so that a failure leaves the old file as it was. A link or a
 * device is written to directly, since renaming would replace it.
 */
export async function writeWhole(path: string, chunks: Chunks): Promise<void> {
  const existing = await lstat(path).catch(() => undefined);
  const partial = existing && !existing.isFile() ? path : `${path}.${process.pid}.partial`;
  try {
    await onFile('written', path, async () => {
      await pipeline(chunks, createWriteStream(partial));
      if (partial !== path) await rename(partial, path);
    });
  } finally {
    if (partial !== path) await rm(partial, { force: true }).catch(() => undefined);
  }
}

/** It is no failure if the reader closes the pipe early, as `head` does. */
export const writeOut = (chunks: Chunks): Promise<void> =>
  onFile('written', 'Standard output', () =>
    pipeline(chunks, process.stdout, { end: false }).catch((error: unknown) => {
      if (errorCode(error) !== 'EPIPE') throw error;
    }),
  );

/** Finds a wrong path before long work, not after it. */
export const checkWritable = (path: string): Promise<void> =>
  onFile('written', path, () => access(path, constants.W_OK).catch(() => access(dirname(path), constants.W_OK)));
