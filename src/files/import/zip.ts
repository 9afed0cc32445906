// Only the zip's directory is read here. Entries go to the platform's gzip decoder, which is faster than any in
// JavaScript and, unlike fflate, verifies the checksum, so that a damaged entry is never taken for data.
import { invalid } from '../../model/fault';
import { readUpTo } from '../bytes/byte-streams';
import { type Chunk, streamOfChunks } from '../bytes/chunks';
import { inflateGzip } from '../bytes/inflate';
import type { Input } from '../staging/input';

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const OVERFLOW = 0xffffffff;
const ZIP64_EXTRA_FIELD = 1;
const nameDecoder = new TextDecoder();
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);

export const isZip = (head: Uint8Array): boolean =>
  head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5) && head[3] === head[2] + 1;

const damaged = (name: string, cause: string) =>
  invalid(`${name} is a damaged zip: ${cause}.`, 'Download or pack it again.');

interface ZipEntry {
  path: string;
  flags: number;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

/** Where an entry's zip64 values start, if it has any. They are one of the extra fields between `start` and `end`. */
function findZip64Values(view: DataView, start: number, end: number): number | undefined {
  for (let field = start; field + 4 <= end; field += 4 + view.getUint16(field + 2, true)) {
    if (view.getUint16(field, true) === ZIP64_EXTRA_FIELD) return field + 4;
  }
  return undefined;
}

/** Each number that does not fit in 32 bits is among the zip64 values, in the order in which they are read here. */
function readSizes(view: DataView, entryStart: number, zip64Start: number | undefined) {
  let nextZip64 = zip64Start;
  const read = (field: number) => {
    const narrow = view.getUint32(entryStart + field, true);
    if (narrow !== OVERFLOW || nextZip64 === undefined) return narrow;
    const wide = Number(view.getBigUint64(nextZip64, true));
    nextZip64 += 8;
    return wide;
  };
  const size = read(24);
  const packedSize = read(20);
  const offset = read(42);
  return { size, packedSize, offset };
}

const readPath = (view: DataView, start: number, length: number) =>
  nameDecoder.decode(new Uint8Array(view.buffer, start, length)).replaceAll('\\', '/');

function readEntry(view: DataView, at: number): { entry: ZipEntry; next: number } {
  const nameLength = view.getUint16(at + 28, true);
  const extraStart = at + 46 + nameLength;
  const extraEnd = extraStart + view.getUint16(at + 30, true);
  const { size, packedSize, offset } = readSizes(view, at, findZip64Values(view, extraStart, extraEnd));
  const path = readPath(view, at + 46, nameLength);
  // No checksum covers the name, so we compare it with its copy in the entry's local header.
  if (path !== readPath(view, offset + 30, view.getUint16(offset + 26, true))) throw new RangeError();
  const flags = view.getUint16(at + 8, true);
  const method = view.getUint16(at + 10, true);
  const crc = view.getUint32(at + 16, true);
  const commentLength = view.getUint16(at + 32, true);
  return { entry: { path, flags, method, crc, size, packedSize, offset }, next: extraEnd + commentLength };
}

function readDirectory(name: string, view: DataView): ZipEntry[] {
  let end = view.byteLength - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  if (end < earliest) throw damaged(name, 'its end is missing, as after a broken download');
  let count = view.getUint16(end + 10, true);
  let at = view.getUint32(end + 16, true);
  if (end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR) {
    const record = Number(view.getBigUint64(end - 12, true));
    count = Number(view.getBigUint64(record + 32, true));
    at = Number(view.getBigUint64(record + 48, true));
  }
  const entries: ZipEntry[] = [];
  // No checksum covers the count, so we read on for as long as entries follow.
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

/** An entry's data with the header and trailer that make it a gzip file. */
function gzipParts(view: DataView<ArrayBuffer>, { offset, packedSize, method, crc, size }: ZipEntry) {
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  const data = new Uint8Array(view.buffer, start, packedSize);
  const trailer = Uint8Array.from([crc, size].flatMap((n) => [n, n >>> 8, n >>> 16, n >>> 24]));
  return [GZIP_HEADER, ...(method ? [data] : storedBlocks(data)), trailer];
}

async function* unpack(name: string, view: DataView<ArrayBuffer>, entry: ZipEntry): AsyncGenerator<Chunk, void> {
  if (entry.flags & 1) throw invalid(`${name}: ${entry.path} is encrypted.`, 'Unpack the zip and import its files.');
  if (entry.method !== 0 && entry.method !== 8) {
    throw invalid(`${name}: ${entry.path} is packed in an unusual way.`, 'Unpack the zip and import its files.');
  }
  try {
    let size = 0;
    for await (const chunk of inflateGzip(gzipParts(view, entry))) {
      size += chunk.length;
      if (size > entry.size) break;
      yield chunk;
    }
    if (size === entry.size) return;
  } catch {
    // Platforms word the decoder's errors differently, so the fault below stands for all of them.
  }
  throw damaged(name, `${entry.path} does not unpack to what was packed`);
}

function inputOfEntry(name: string, view: DataView<ArrayBuffer>, entry: ZipEntry): Input {
  const stream = () => streamOfChunks(unpack(name, view, entry));
  return {
    name: `${name}/${entry.path}`,
    size: entry.size,
    read: (limit = Infinity) => readUpTo(stream(), limit),
    stream,
  };
}

/** The files in a zip. Each is unpacked when it is read. */
export function zipEntries(name: string, bytes: Uint8Array<ArrayBuffer>): Input[] {
  const view = new DataView(bytes.buffer, 0, bytes.length);
  try {
    return readDirectory(name, view)
      .filter(({ path }) => !path.endsWith('/'))
      .map((entry) => inputOfEntry(name, view, entry));
  } catch (error) {
    throw error instanceof RangeError ? damaged(name, 'its list of files cannot be read') : error;
  }
}
