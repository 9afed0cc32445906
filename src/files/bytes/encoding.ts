import type { Encoding } from '../../model/import';
import type { ByteStream } from './byte-streams';
import { type Chunk, chunksOf, streamOfChunks } from './chunks';

/** UTF-16 by its mark, or without one by the zero bytes that Latin letters and digits have. */
function wideEncoding(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 2000);
  const zerosAt = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const even = zerosAt(0);
  const odd = zerosAt(1);
  if (Math.max(even, odd) <= head.length / 4 || Math.min(even, odd) > head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** What Windows-1252 has at 0x80 to 0x9F. Node 20's decoder reads these as control characters. */
const WINDOWS_SPECIALS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

function withWindowsSpecials(text: string, encoding: Encoding): string {
  if (encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9F]/g, (c) => WINDOWS_SPECIALS[c.charCodeAt(0) - 0x80]!);
}

/** The standard reads GBK with the decoder of GB 18030, its superset. Node has a narrower one. */
const decoderFor = (encoding: Encoding) => new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding);

const hasUtf8Mark = (bytes: Uint8Array) => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

export function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  return withWindowsSpecials(decoderFor(encoding).decode(bytes), encoding);
}

/** With `partial`, the bytes may end in the middle of a character. */
export function decode(bytes: Uint8Array, partial = false): { text: string; encoding: Encoding } {
  const wide = wideEncoding(bytes);
  if (wide) return { text: decodeAs(bytes, wide), encoding: wide };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: partial }), encoding: 'utf-8' };
  } catch {
    // One damaged byte does not make a file with proper accents a legacy one.
    const lossy = decodeAs(bytes, 'utf-8');
    const sample = lossy.slice(0, 1 << 22);
    const damaged = sample.match(/\uFFFD/g)?.length ?? 0;
    const intact = sample.match(/[\x80-\uFFFC]/g)?.length ?? 0;
    if (damaged && intact > damaged * 2) return { text: lossy, encoding: 'utf-8' };
    return { text: decodeAs(bytes.subarray(hasUtf8Mark(bytes) ? 3 : 0), 'windows-1252'), encoding: 'windows-1252' };
  }
}

/** The likeliest encoding of a file that starts with these bytes. They may end in the middle of a character. */
export async function guessEncoding(head: Uint8Array): Promise<Encoding> {
  const { encoding } = decode(head, true);
  if (encoding !== 'windows-1252' || hasUtf8Mark(head)) return encoding;
  const { guessCodePage } = await import('./code-pages');
  return guessCodePage(head);
}

async function* transcode(stream: ByteStream, encoding: Encoding): AsyncGenerator<Chunk, void> {
  const decoder = decoderFor(encoding);
  const encoder = new TextEncoder();
  let isFirst = true;
  for await (const chunk of chunksOf(stream)) {
    // Some programs write UTF-8's mark in front of Windows-1252.
    const hasStrayMark = isFirst && encoding === 'windows-1252' && hasUtf8Mark(chunk);
    isFirst = false;
    const text = decoder.decode(chunk.subarray(hasStrayMark ? 3 : 0), { stream: true });
    if (text) yield encoder.encode(withWindowsSpecials(text, encoding));
  }
  const rest = decoder.decode();
  if (rest) yield encoder.encode(rest);
}

/** The same text in UTF-8. A stream that is UTF-8 already is passed on as it is, with its mark if it has one. */
export function asUtf8(stream: ByteStream, encoding: Encoding): ByteStream {
  return encoding === 'utf-8' ? stream : streamOfChunks(transcode(stream, encoding));
}
