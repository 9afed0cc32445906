// Byte streams as async generators and back. Safari cannot iterate a stream itself.
import type { ByteStream } from './byte-streams';

export type Chunk = Uint8Array<ArrayBuffer>;

/** Stopping early cancels the stream. */
export async function* chunksOf(stream: ByteStream): AsyncGenerator<Chunk, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** A chunk is made only when it is asked for. */
export function streamOfChunks(chunks: AsyncGenerator<Chunk, void>): ByteStream {
  return new ReadableStream<Chunk>(
    {
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      async cancel() {
        await chunks.return();
      },
    },
    { highWaterMark: 0 },
  );
}
