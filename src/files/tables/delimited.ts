import Papa from 'papaparse';
import { invalid } from '../../model/fault';
import { SEPARATORS, type Separator } from '../../model/import';
import type { Job } from '../staging/input';
import { Cells } from './cells';
import { looksLikeDate } from './dates';
import { looksLikeNumber } from './numbers';

const CHUNK_CHARACTERS = 1 << 19;
const DOS_END = '\x1a';
const NAMES = Object.keys(SEPARATORS) as Separator[];

const split = (text: string, separator: Separator) =>
  Papa.parse<string[]>(text, { delimiter: SEPARATORS[separator], newline: '\n' });

/** The right separator gives rows of one width whose cells are dates and numbers. Counting commas would not do. */
function fit(head: string, separator: Separator): number {
  const rows = split(head, separator).data.filter((row) => row.join('').trim());
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  if (!counts.size) return 0;
  const cells = rows
    .filter(({ length }) => length > 1)
    .slice(-30)
    .flatMap((row) => row.slice(0, 50).map((cell) => cell.trim()));
  const share = (test: (cell: string) => boolean) => cells.filter(test).length / cells.length;
  const clean = share((cell) => !cell || looksLikeNumber(cell) || looksLikeDate(cell));
  return 2 + Math.max(...counts.values()) / rows.length + clean - 2 * share((cell) => /[;\t|]/.test(cell));
}

function guessSeparator(text: string): Separator {
  const end = text.indexOf('\n', 65_536);
  const fits = NAMES.map((name) =>
    fit(text.slice(0, Math.min(end < 0 ? text.length : end, CHUNK_CHARACTERS * 4)), name),
  );
  return NAMES[fits.indexOf(Math.max(...fits))]!;
}

const newlinesIn = (text: string) => text.split('\n').length - 1;

/** Splits text into cells, a chunk at a time. */
export async function readDelimited(source: string, given: Separator | undefined, job: Job) {
  const [declaration = '', declared] = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(source) ?? [];
  const text = source.slice(declaration.length, source.endsWith(DOS_END) ? -1 : undefined);
  const separator =
    given ??
    NAMES.find((name) => SEPARATORS[name] === declared) ??
    guessSeparator(text.slice(0, 1 << 22).replace(/\r\n?/g, '\n'));
  const cells = new Cells();
  const lineEnd = /\r\n?|\n/g;
  for (let at = 0, line = 1, size = CHUNK_CHARACTERS; at < text.length;) {
    await job.step('Reading rows', at / text.length);
    lineEnd.lastIndex = at + size;
    const found = lineEnd.exec(text);
    const chunk = text.slice(at, found?.index).replace(/\r$/, '').replace(/\r\n?/g, '\n');
    const { data, errors } = split(chunk, separator);
    const [error] = errors;
    if (error?.code === 'MissingQuotes' && found) {
      // The chunk ends inside a quoted cell.
      size *= 2;
      continue;
    }
    if (error) {
      const place = `Line ${line + newlinesIn(chunk.slice(0, error.index))}`;
      const cause =
        error.code === 'MissingQuotes'
          ? 'a quote is opened and never closed'
          : 'a quoted cell goes on after its closing quote';
      throw invalid(`${place}: ${cause}.`, 'Close the quote, and write a quote inside a cell as two.');
    }
    const quotes = chunk.includes('"');
    const lines = [line, ...data.map((row) => (line += 1 + (quotes ? newlinesIn(row.join('')) : 0)))];
    cells.append(data, (row) => lines[row]!);
    [at, size] = [found ? found.index + found[0].length : text.length, CHUNK_CHARACTERS];
  }
  return { cells, separator };
}
