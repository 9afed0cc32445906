// A gzip file is one or more members, one after another. Browsers decode only one and Node passes over what follows
// the last good one, so we find the members ourselves and check the size of each.
import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';
import { concatBytes, readUpTo } from '../bytes/byte-streams';
import { type Chunk, streamOfChunks } from '../bytes/chunks';
import { inflateGzip } from '../bytes/inflate';
import { type Input, MAX_FILE_BYTES } from '../staging/input';

/** A header, an empty block and a trailer. */
const MIN_MEMBER_BYTES = 20;
/** Each needs a decoder of its own, which takes a while to start. */
const MAX_MEMBERS = 50_000;
/** How much is kept of a file before it is known to be within the limit. */
const UNMEASURED_BYTES = 16_000_000;

const damaged = (name: string) =>
  invalid(
    `${name} is a damaged gzip file: it is cut short, or does not unpack to what was packed.`,
    'Download or pack it again.',
  );

const tooLarge = (name: string) =>
  invalid(
    `${name} unpacks to more than 500 MB, which is the most that a file may have.`,
    'Split it, and import the parts one after another.',
  );

/** Whether the signature, method, flags, level and system that stand here are those of a header. */
function looksLikeHeader(packed: Chunk, at: number): boolean {
  if (packed[at + 1] !== 0x8b || packed[at + 2] !== 8 || packed[at + 3]! > 0x1f) return false;
  const system = packed[at + 9]!;
  return [0, 2, 4].includes(packed[at + 8]!) && (system <= 19 || system === 255);
}

/** Cuts the file wherever a header seems to start. Packed data looks like one by chance about once in 150 GB. */
function splitMembers(name: string, packed: Chunk): Chunk[] {
  const members: Chunk[] = [];
  let start = 0;
  for (let at = packed.indexOf(0x1f); at >= 0; at = packed.indexOf(0x1f, at + 1)) {
    const leavesRoom = at - start >= MIN_MEMBER_BYTES && packed.length - at >= MIN_MEMBER_BYTES;
    if (!leavesRoom || !looksLikeHeader(packed, at)) continue;
    members.push(packed.subarray(start, at));
    start = at;
    if (members.length >= MAX_MEMBERS) {
      throw invalid(`${name} is packed in more than ${formatCount(MAX_MEMBERS)} parts.`, 'Unpack it first.');
    }
  }
  members.push(packed.subarray(start));
  return members;
}

const statedSize = (member: Chunk) => new DataView(member.buffer, member.byteOffset).getUint32(member.length - 4, true);

/** Gives a member's bytes from `skip` on. Returns how many it unpacked, and whether they were all and sound. */
async function* unpackMember(member: Chunk, skip: number): AsyncGenerator<Chunk, { size: number; isSound: boolean }> {
  let size = 0;
  try {
    for await (const chunk of inflateGzip([member])) {
      const fresh = chunk.subarray(Math.max(0, skip - size));
      size += chunk.length;
      if (fresh.length) yield fresh;
    }
  } catch {
    return { size, isSound: false };
  }
  return { size, isSound: size === statedSize(member) };
}

async function* unpackMembers(name: string, members: readonly Chunk[]): AsyncGenerator<Chunk, void> {
  for (let i = 0; i < members.length; i++) {
    const member = members[i]!;
    const first = yield* unpackMember(member, 0);
    if (first.isSound) continue;
    // The cut may have been at data that only looked like a header, so we try once more with the next part joined on.
    i++;
    const next = members[i];
    if (!next) throw damaged(name);
    const joined = new Uint8Array(member.buffer, member.byteOffset, member.length + next.length);
    const second = yield* unpackMember(joined, first.size);
    if (!second.isSound) throw damaged(name);
  }
}

async function* unpackWithinLimit(name: string, members: readonly Chunk[]): AsyncGenerator<Chunk, void> {
  let size = 0;
  for await (const chunk of unpackMembers(name, members)) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw tooLarge(name);
    yield chunk;
  }
}

async function measure(chunks: AsyncIterable<Chunk>): Promise<number> {
  let size = 0;
  for await (const chunk of chunks) size += chunk.length;
  return size;
}

/** A large file is unpacked twice, first only to be measured, so that one beyond the limit is never held in memory. */
async function readWhole(unpack: () => AsyncIterable<Chunk>): Promise<Chunk> {
  const kept: Chunk[] = [];
  let size = 0;
  for await (const chunk of unpack()) {
    size += chunk.length;
    if (size <= UNMEASURED_BYTES) kept.push(chunk);
  }
  if (size <= UNMEASURED_BYTES) return concatBytes(kept);
  const whole = new Uint8Array(size);
  let at = 0;
  for await (const chunk of unpack()) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** The file inside a gzip file. Its `size` is what the file states, which is verified only when it is read to the end. */
export async function gunzipped(input: Input): Promise<Input> {
  const packed = await input.read();
  if (packed.length < MIN_MEMBER_BYTES) throw damaged(input.name);
  const members = splitMembers(input.name, packed);
  const unpack = () => unpackWithinLimit(input.name, members);
  const stream = () => streamOfChunks(unpack());
  const stated = members.reduce((sum, member) => sum + statedSize(member), 0);
  // The last bytes of a file that is cut short also read as a huge size, and only unpacking tells the two apart.
  const size = stated > MAX_FILE_BYTES ? await measure(unpack()) : stated;
  return {
    name: input.name.replace(/(?<=[^/])\.(gz|gzip)$/i, ''),
    size,
    read: (limit) => (limit === undefined ? readWhole(unpack) : readUpTo(stream(), limit)),
    stream,
  };
}
