// Faults that a program has put into every line of a file, and how each is undone.
import { strFromU8, strToU8 } from 'fflate';
import { concatBytes } from '../../bytes/byte-streams';
import { looksLikeDate } from '../words/dates';
import { looksLikeNumber } from '../words/numbers';

const JUDGED_LINES = 20;
const JUDGED_BYTES = 50_000;
const MARK = '\xEF\xBB\xBF';

export interface LineRepair {
  shows: (line: string) => boolean;
  mend: (line: string) => string;
  remark?: string;
}

/** A spreadsheet that took each line for one cell saves it in quotes, perhaps with empty cells after it. */
function insideQuotes(line: string): string | undefined {
  const inside = /^"(.*)"[,;]*$/.exec(line)?.[1];
  return inside?.replaceAll('""', '').includes('"') ? undefined : inside?.replaceAll('""', '"');
}

function isQuotedRow(line: string): boolean {
  const inside = insideQuotes(line) ?? '';
  return /[,;\t]/.test(inside) && /\d/.test(inside) && !looksLikeDate(inside) && !looksLikeNumber(inside);
}

const REPAIRS: LineRepair[] = [
  { shows: (line) => line.startsWith(MARK), mend: (line) => line.replace(MARK, '') },
  {
    shows: isQuotedRow,
    mend: (line) => insideQuotes(line) ?? line,
    remark: 'Each line stood in quotes as one cell, and was split.',
  },
];

/** One character for each byte, so that bytes of another encoding pass unharmed. */
const textOf = (bytes: Uint8Array) => strFromU8(bytes, true);

/** The repair that most of the last lines of a file's head call for. */
export function repairFor(head: Uint8Array): LineRepair | undefined {
  const lines = textOf(head.subarray(-JUDGED_BYTES))
    .split(/[\r\n]+/)
    .filter(Boolean)
    .slice(-JUDGED_LINES);
  return REPAIRS.find(({ shows }) => lines.filter(shows).length * 2 >= Math.max(2, lines.length));
}

/** The last chunk must end with a line end. */
export async function* repaired(chunks: AsyncIterable<Uint8Array>, { mend }: LineRepair): AsyncGenerator<Uint8Array> {
  let waiting: Uint8Array[] = [];
  for await (const chunk of chunks) {
    const end = chunk.findLastIndex((byte) => byte === 10 || byte === 13) + 1;
    if (end) {
      const lines = textOf(concatBytes([...waiting, chunk.subarray(0, end)]));
      waiting = [];
      yield strToU8(lines.replace(/[^\r\n]+/g, mend), true);
    }
    waiting.push(chunk.slice(end));
  }
}
