import { type Fault, invalid } from '../../model/fault';
import { chunksOf } from '../bytes/chunks';
import type { Input, Job } from '../staging/input';

/** Thirty times what a cell of Excel's holds. */
const MAX_TEXT_LENGTH = 1_000_000;
const MAX_DEPTH = 100;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Values are as written, with their entities. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix. `attributes` works only during the call. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export const unreadable = (cause: string): Fault =>
  invalid(`The workbook cannot be read: ${cause}.`, 'Save it again as .xlsx or CSV.');

const tooLongText = () => unreadable('it has a text of more than a million characters');

export function checkTextLength(text: string): void {
  if (text.length > MAX_TEXT_LENGTH) throw tooLongText();
}

function characterOf(entity: string, name: string): string {
  if (!name.startsWith('#')) return ENTITIES[name]!;
  const code = Number(`0${name.slice(1)}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

/** saxen's own function spoils characters beyond 16 bits. */
export const decodeEntities = (text: string): string =>
  text.includes('&') ? text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, characterOf) : text;

export const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

async function parserFor(part: Input, handler: XmlHandler, onTag: () => void) {
  const { Parser } = await import('saxen');
  const malformed = () => unreadable(`${part.name.replace(/^.*\//, '')} in it is not well-formed XML`);
  const parser = new Parser();
  let depth = 0;
  parser.on('openTag', (name, attributes) => {
    onTag();
    depth++;
    if (depth > MAX_DEPTH) throw malformed();
    handler.open(withoutPrefix(name), attributes);
  });
  parser.on('closeTag', (name) => {
    depth--;
    handler.close?.(withoutPrefix(name));
  });
  parser.on('text', (text) => handler.text?.(decodeEntities(text)));
  parser.on('cdata', (text) => handler.text?.(text));
  parser.on('error', () => {
    throw malformed();
  });
  return parser;
}

function decoderFor(head: Uint8Array): TextDecoder {
  if (head[0] === 0xff || head[1] === 0) return new TextDecoder('utf-16le');
  return new TextDecoder(head[0] === 0xfe || head[0] === 0 ? 'utf-16be' : 'utf-8');
}

/** Parses a part of a workbook a piece at a time, and yields after each the share that is done. */
export async function* parsePieces(part: Input, handler: XmlHandler): AsyncGenerator<number, void> {
  let bytesSinceTag = 0;
  const parser = await parserFor(part, handler, () => {
    bytesSinceTag = 0;
  });
  let decoder: TextDecoder | undefined;
  let rest = '';
  let bytesDone = 0;
  for await (const chunk of chunksOf(part.stream())) {
    decoder ??= decoderFor(chunk);
    const xml = rest + decoder.decode(chunk, { stream: true });
    // saxen misreads a tag that is cut inside an attribute with `>` in it, so the last tag waits for the next piece.
    const cut = Math.max(0, xml.lastIndexOf('<'));
    bytesSinceTag += chunk.length;
    parser.write(xml.slice(0, cut));
    rest = xml.slice(cut);
    bytesDone += chunk.length;
    // The parser holds an unfinished text or comment, and scans it again with every piece.
    if (bytesSinceTag > 4 * MAX_TEXT_LENGTH) throw tooLongText();
    yield bytesDone / part.size;
  }
  parser.write(rest);
  parser.end();
  yield 1;
}

export async function parsePart(part: Input, handler: XmlHandler, job: Job): Promise<void> {
  for await (const share of parsePieces(part, handler)) await job.step(`Reading ${part.name}`, share);
}
