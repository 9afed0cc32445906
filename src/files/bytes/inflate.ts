import type { Chunk } from './chunks';

/** Deflate packs about 1,000 to 1 at most, so a piece unpacks to no more than 17 MB. */
const PIECE_BYTES = 16_384;

function* piecesOf(parts: readonly Chunk[]): Generator<Chunk, void> {
  for (const part of parts) {
    for (let at = 0; at < part.length; at += PIECE_BYTES) yield part.subarray(at, at + PIECE_BYTES);
  }
}

/**
 * Unpacks one gzip member, given in parts, with the platform's decoder, which verifies its checksum at the end.
 * We feed the decoder only while a read is waiting. With `pipeThrough`, Node 20 unpacks 256 MB ahead of the reader.
 */
export async function* inflateGzip(parts: readonly Chunk[]): AsyncGenerator<Chunk, void> {
  const { readable, writable } = new DecompressionStream('gzip');
  const reader = readable.getReader();
  const writer = writable.getWriter();
  const pieces = piecesOf(parts);
  let isWaiting = false;
  let isFeeding = false;

  async function feed(): Promise<void> {
    isFeeding = true;
    // A read that the decoder's queue can answer ends the wait before this goes on.
    await writer.ready;
    while (isWaiting) {
      const piece = pieces.next();
      if (piece.done) return writer.close();
      await writer.write(piece.value);
    }
    isFeeding = false;
  }

  try {
    while (true) {
      isWaiting = true;
      const reading = reader.read();
      // A failed write fails the read too, and is raised there.
      if (!isFeeding) feed().catch(() => undefined);
      const next = await reading;
      isWaiting = false;
      if (next.done) return;
      yield next.value;
    }
  } finally {
    isWaiting = false;
    reader.cancel().catch(() => undefined);
  }
}
