import { type ByteStream, concatBytes, readUpTo } from '../../files/bytes/byte-streams';
import { Fault, invalid } from '../../model/fault';
import { formatCount, quoted } from '../../model/text';

const MAX_BODY_BYTES = 30_000_000;
const MAX_OMF_BYTES = 192 * 1024;
const MAX_INFLATED_BYTES = 200_000_000;
const PIECE_BYTES = 16_384;

const tooLarge = (what: string, limit: number) =>
  new Fault(413, `${what} more than ${formatCount(limit)} bytes.`, 'Send it in several smaller requests.');

/** We keep reading a body that is over the limit, up to a point, since a client that is cut off never sees the 413. */
async function receive(body: ByteStream, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (size <= MAX_BODY_BYTES * 4) {
    const { done, value } = await reader.read();
    if (done) break;
    size += value.length;
    if (size <= limit) chunks.push(value);
  }
  if (size > limit) throw tooLarge('The body has', limit);
  return concatBytes(chunks);
}

/** Small pieces let the reader stop soon after the inflated text has passed its limit. */
function inPieces(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream<BufferSource>({
    pull(controller) {
      if (start >= bytes.length) return controller.close();
      const piece = bytes.subarray(start, start + PIECE_BYTES);
      start += PIECE_BYTES;
      controller.enqueue(piece);
    },
  });
}

async function inflate(bytes: Uint8Array<ArrayBuffer>, encoding: string): Promise<Uint8Array> {
  if (encoding !== 'gzip' && encoding !== 'deflate') {
    throw invalid(`The encoding ${quoted(encoding)} is not supported.`, 'Use gzip or deflate, or none.');
  }
  const hasZlibHeader = bytes[0]! % 16 === 8 && (bytes[0]! * 256 + bytes[1]!) % 31 === 0;
  const format = encoding === 'deflate' && !hasZlibHeader ? 'deflate-raw' : encoding;
  const pieces = inPieces(bytes);
  const text = await readUpTo(pieces.pipeThrough(new DecompressionStream(format)), MAX_INFLATED_BYTES).catch(() => {
    throw invalid(`The body is not valid ${encoding}.`, 'Compress it as the header says, or leave the header out.');
  });
  if (text.length > MAX_INFLATED_BYTES) throw tooLarge('The body inflates to', MAX_INFLATED_BYTES);
  return text;
}

export async function readBody(request: Request, isOmf: boolean): Promise<string> {
  if (request.method === 'GET' || request.method === 'HEAD') return '';
  // Firefox has no `Request.body`.
  const body = request.body ?? (await request.blob()).stream();
  const bytes = await receive(body, isOmf ? MAX_OMF_BYTES : MAX_BODY_BYTES);
  const header = request.headers.get('Content-Encoding') ?? (isOmf ? request.headers.get('compression') : null);
  const encoding = header?.trim().toLowerCase() ?? '';
  const plain = !bytes.length || ['', 'identity', 'none'].includes(encoding);
  return new TextDecoder().decode(plain ? bytes : await inflate(bytes, encoding));
}
