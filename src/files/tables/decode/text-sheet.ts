// Delimited text as a sheet. It is read in chunks, and never held whole.
import type { Encoding, Separator, TableSettings } from '../../../model/import';
import { concatBytes } from '../../bytes/byte-streams';
import { chunksOf } from '../../bytes/chunks';
import { asUtf8, guessEncoding } from '../../bytes/encoding';
import type { Input, Job } from '../../staging/input';
import { Grid, type GridRequest } from '../cells/grid';
import { type LineRepair, repairFor, repaired } from './line-repairs';
import { Scanner, endlessRow } from './scanner';
import { declaredSeparator, guessSeparator, splitHead } from './separator';
import type { HeadRow, Sheet } from './sheet';

const HEAD_BYTES = 1 << 18;
const HEAD_LINES = 12;
/** Small enough to report progress and to be cancelled, large enough that the work for each does not count. */
const CHUNK_BYTES = 1 << 18;
const LONGEST_ROW_BYTES = 1 << 24;
const LF = 10;
const CR = 13;
const LINE_END = Uint8Array.of(LF);

const isLineEnd = (byte: number) => byte === LF || byte === CR;

/** Where the last whole line ends. A CR at the very end may be half of a CRLF. */
function endOfLines(bytes: Uint8Array): number {
  let end = bytes.at(-1) === CR ? bytes.length - 1 : bytes.length;
  while (end > 0 && !isLineEnd(bytes[end - 1]!)) end--;
  return end;
}

/** The text as UTF-8 without a byte-order mark, in chunks. The last one ends with a line end. */
async function* textChunks(input: Input, encoding: Encoding): AsyncGenerator<Uint8Array> {
  let isFirst = true;
  for await (const chunk of chunksOf(asUtf8(input.stream(), encoding))) {
    const hasMark = isFirst && chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf;
    isFirst &&= !chunk.length;
    for (let at = hasMark ? 3 : 0; at < chunk.length; at += CHUNK_BYTES) yield chunk.subarray(at, at + CHUNK_BYTES);
  }
  yield LINE_END;
}

function mendedChunks(input: Input, encoding: Encoding, repair: LineRepair | undefined): AsyncIterable<Uint8Array> {
  return repair ? repaired(textChunks(input, encoding), repair) : textChunks(input, encoding);
}

async function readHead(text: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let lineEnds = 0;
  for await (const chunk of text) {
    chunks.push(chunk);
    size += chunk.length;
    for (let at = 0; at < chunk.length && lineEnds < HEAD_LINES; at++) lineEnds += Number(isLineEnd(chunk[at]!));
    if (size > LONGEST_ROW_BYTES || (size >= HEAD_BYTES && lineEnds >= HEAD_LINES)) break;
  }
  const bytes = concatBytes(chunks);
  return bytes.subarray(0, endOfLines(bytes));
}

/** The bytes of the first column whose words are not UTF-8. */
function foreignBytes(grid: Grid): Uint8Array | undefined {
  const strict = new TextDecoder('utf-8', { fatal: true });
  for (let position = 0; position < grid.width; position++) {
    const { bytes } = grid.column(position).dictionary;
    try {
      strict.decode(bytes);
    } catch {
      return bytes;
    }
  }
  return undefined;
}

class TextSheet implements Sheet {
  readonly head: HeadRow[];
  readonly separator: Separator;
  private hasDamagedText: boolean;

  constructor(
    private readonly input: Input,
    public encoding: Encoding,
    private readonly headBytes: Uint8Array,
    private readonly settings: TableSettings,
    private readonly repair: LineRepair | undefined,
  ) {
    const declared = declaredSeparator(headBytes);
    this.separator = settings.Separator ?? declared ?? guessSeparator(headBytes);
    this.head = splitHead(headBytes, this.separator).slice(declared ? 1 : 0);
    this.hasDamagedText = this.head.some(({ cells }) => cells.some((cell) => cell.includes('\uFFFD')));
  }

  get remarks(): string[] {
    return [this.encodingRemark(), this.repair?.remark].filter((remark) => remark !== undefined);
  }

  private encodingRemark(): string | undefined {
    if (this.hasDamagedText)
      return `Some letters are damaged or not ${this.encoding.toUpperCase()}, and show as \uFFFD.`;
    if (this.settings.Encoding || this.encoding.startsWith('utf')) return undefined;
    const name = this.encoding.replace(/^w/, 'W');
    return `It is not UTF-8, and was read as ${name}. If letters look wrong, name its encoding (--encoding).`;
  }

  async read(request: GridRequest, job: Job): Promise<Grid> {
    const grid = await this.scan(request, job);
    const foreign = this.encoding === 'utf-8' ? foreignBytes(grid) : undefined;
    if (!foreign) return grid;
    // A head of plain ASCII could not show the encoding.
    const isOpen = !this.settings.Encoding && this.headBytes.every((byte) => byte < 0x80);
    if (isOpen) this.encoding = await guessEncoding(concatBytes([foreign, LINE_END]));
    if (this.encoding !== 'utf-8') return this.scan(request, job);
    this.hasDamagedText = true;
    return grid;
  }

  /** A little more than the file is likely to have, so that the columns need not grow. */
  private likelyRowCount(): number {
    const lastRows = this.head.slice(this.head.length >> 1);
    const rowBytes = lastRows.reduce((sum, { cells }) => sum + cells.join().length + 1, 0) / (lastRows.length || 1);
    return Math.ceil((this.input.size / Math.max(rowBytes, 16)) * 1.1);
  }

  private async scan(request: GridRequest, job: Job): Promise<Grid> {
    const grid = new Grid(request, Math.min(request.maxRows, this.likelyRowCount()));
    const scanner = new Scanner(this.separator, grid);
    let buffer = new Uint8Array(CHUNK_BYTES * 2);
    let waiting = 0;
    let done = 0;
    for await (const chunk of mendedChunks(this.input, this.encoding, this.repair)) {
      if (waiting > LONGEST_ROW_BYTES) break;
      while (waiting + chunk.length > buffer.length) buffer = concatBytes([buffer, new Uint8Array(buffer.length)]);
      buffer.set(chunk, waiting);
      const filled = waiting + chunk.length;
      const end = scanner.scan(buffer, endOfLines(buffer.subarray(0, filled)));
      if (grid.isFull) return grid;
      buffer.copyWithin(0, end, filled);
      waiting = filled - end;
      done += chunk.length;
      await job.step('Reading rows', 0.8 * Math.min(1, done / this.input.size));
    }
    if (waiting) throw endlessRow(scanner.line, buffer.subarray(0, waiting));
    return grid;
  }
}

export async function openText(input: Input, settings: TableSettings): Promise<Sheet> {
  const encoding = settings.Encoding ?? (await guessEncoding((await input.read(HEAD_BYTES)).subarray(0, HEAD_BYTES)));
  const written = await readHead(textChunks(input, encoding));
  const repair = repairFor(written);
  const head = repair ? await readHead(mendedChunks(input, encoding, repair)) : written;
  return new TextSheet(input, encoding, head, settings, repair);
}
