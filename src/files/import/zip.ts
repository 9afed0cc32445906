// Only the zip's directory is read here. Entries go to the platform's gzip decoder, which is faster than any in
// JavaScript and, unlike fflate, verifies the checksum, so that a damaged entry is never taken for data.
import { invalid } from '../../model/fault';
import { readUpTo } from '../bytes/byte-streams';
import type { Input } from '../staging/input';

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const OVERFLOW = 0xffffffff;
const names = new TextDecoder();
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);

export const isZip = (head: Uint8Array): boolean =>
  head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5) && head[3] === head[2] + 1;

const damaged = (name: string, cause: string) =>
  invalid(`${name} is a damaged zip: ${cause}.`, 'Download or pack it again.');

interface Entry {
  path: string;
  flags: number;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

function readEntry(view: DataView, at: number): { entry: Entry; next: number } {
  const [nameEnd, extraLength] = [at + 46 + view.getUint16(at + 28, true), view.getUint16(at + 30, true)];
  const sizes = [24, 20, 42].map((field) => view.getUint32(at + field, true));
  for (let extra = nameEnd; extra + 4 <= nameEnd + extraLength; extra += 4 + view.getUint16(extra + 2, true)) {
    if (view.getUint16(extra, true) !== 1) continue;
    let wide = extra - 4;
    sizes.forEach((value, i) => value === OVERFLOW && (sizes[i] = Number(view.getBigUint64((wide += 8), true))));
  }
  const [size = 0, packedSize = 0, offset = 0] = sizes;
  const pathAt = (start: number, length: number) =>
    names.decode(new Uint8Array(view.buffer, start, length)).replaceAll('\\', '/');
  const path = pathAt(at + 46, nameEnd - at - 46);
  // No checksum covers a name, but it is written twice.
  if (path !== pathAt(offset + 30, view.getUint16(offset + 26, true))) throw new RangeError();
  const [flags, method, crc] = [
    view.getUint16(at + 8, true),
    view.getUint16(at + 10, true),
    view.getUint32(at + 16, true),
  ];
  const next = nameEnd + extraLength + view.getUint16(at + 32, true);
  return { entry: { path, flags, method, crc, size, packedSize, offset }, next };
}

function readDirectory(name: string, view: DataView): Entry[] {
  let end = view.byteLength - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  if (end < earliest) throw damaged(name, 'its end is missing, as after a broken download');
  let [count, at] = [view.getUint16(end + 10, true), view.getUint32(end + 16, true)];
  if (end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR) {
    const record = Number(view.getBigUint64(end - 12, true));
    [count, at] = [Number(view.getBigUint64(record + 32, true)), Number(view.getBigUint64(record + 48, true))];
  }
  const entries: Entry[] = [];
  // Nor does one cover the count, so the list is read to its real end.
  while (entries.length < count || view.getUint32(at, true) === DIRECTORY_ENTRY) {
    if (view.getUint32(at, true) !== DIRECTORY_ENTRY) throw new RangeError();
    const { entry, next } = readEntry(view, at);
    entries.push(entry);
    at = next;
  }
  return entries;
}

/** Bytes as deflate blocks that hold them uncompressed. */
function storedBlocks(data: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>[] {
  const blocks: Uint8Array<ArrayBuffer>[] = [];
  for (let at = 0; at === 0 || at < data.length; at += 0xffff) {
    const block = data.subarray(at, at + 0xffff);
    const { length } = block;
    blocks.push(Uint8Array.of(at + length >= data.length ? 1 : 0, length, length >> 8, ~length, ~length >> 8), block);
  }
  return blocks;
}

async function unpack(name: string, view: DataView<ArrayBuffer>, entry: Entry, limit = entry.size) {
  if (entry.flags & 1) throw invalid(`${name}: ${entry.path} is encrypted.`, 'Unpack the zip and import its files.');
  if (entry.method !== 0 && entry.method !== 8) {
    throw invalid(`${name}: ${entry.path} is packed in an unusual way.`, 'Unpack the zip and import its files.');
  }
  try {
    const { offset, packedSize } = entry;
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const data = new Uint8Array(view.buffer, start, packedSize);
    const trailer = Uint8Array.from([entry.crc, entry.size].flatMap((n) => [n, n >>> 8, n >>> 16, n >>> 24]));
    const parts = [GZIP_HEADER, ...(entry.method ? [data] : storedBlocks(data)), trailer];
    // Small pieces, so that the decoder stops soon after the limit however much a piece inflates to.
    const pieces = parts.flatMap((part) =>
      Array.from({ length: Math.ceil(part.length / 16_384) }, (_, i) => part.subarray(i * 16_384, (i + 1) * 16_384)),
    );
    let next = 0;
    const packed = new ReadableStream<BufferSource>({
      pull: (controller) => (next < pieces.length ? controller.enqueue(pieces[next++]!) : controller.close()),
    });
    const bytes = await readUpTo(packed.pipeThrough(new DecompressionStream('gzip')), Math.min(limit, entry.size));
    if (bytes.length <= entry.size) return bytes;
  } catch {
    // Whatever the decoder's words, the cause is the one below.
  }
  throw damaged(name, `${entry.path} does not unpack to what was packed`);
}

/** The files in a zip. Each is unpacked when it is read. */
export function zipEntries(name: string, bytes: Uint8Array<ArrayBuffer>): Input[] {
  const view = new DataView(bytes.buffer, 0, bytes.length);
  try {
    return readDirectory(name, view)
      .filter(({ path }) => !path.endsWith('/'))
      .map((entry) => ({
        name: `${name}/${entry.path}`,
        size: entry.size,
        read: (limit) => unpack(name, view, entry, limit),
      }));
  } catch (error) {
    throw error instanceof RangeError ? damaged(name, 'its list of files cannot be read') : error;
  }
}
