export type ByteStream = ReadableStream<Uint8Array<ArrayBuffer>>;

/** The chunks as one array that fills its buffer. */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const [first] = chunks;
  if (chunks.length === 1 && first!.length === first!.buffer.byteLength) return first as Uint8Array<ArrayBuffer>;
  const all = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}

/** Reads a stream to its end, or until more than `limit` bytes have come; the caller can tell by the length. */
export async function readUpTo(stream: ByteStream, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= limit;) {
    const { done, value } = await reader.read();
    if (done) return concatBytes(chunks);
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => undefined);
  return concatBytes(chunks);
}

/** Lets waiting messages in, such as a cancellation or another request. A timer would idle 4 ms each time. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export function streamOf(chunks: Iterator<Uint8Array<ArrayBuffer>>): ByteStream {
  let started = false;
  return new ReadableStream(
    {
      async pull(controller) {
        if (started) await yieldToEventLoop();
        started = true;
        const chunk = chunks.next();
        if (chunk.done) controller.close();
        else controller.enqueue(chunk.value);
      },
    },
    { highWaterMark: 0 },
  );
}
