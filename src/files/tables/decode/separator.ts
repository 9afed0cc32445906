import { Fault, outcomeOf } from '../../../model/fault';
import { SEPARATORS, type Separator } from '../../../model/import';
import { Grid } from '../cells/grid';
import { looksLikeClock } from '../words/clocks';
import { looksLikeDate } from '../words/dates';
import { looksLikeNumber } from '../words/numbers';
import { Scanner } from './scanner';
import { HEAD_REQUEST, type HeadRow, headOf } from './sheet';

const NAMES = Object.keys(SEPARATORS) as Separator[];
const JUDGED_ROWS = 30;
const JUDGED_COLUMNS = 50;

/** The first rows of text that ends with a line end. A row whose quote is still open there is left out. */
export function splitHead(bytes: Uint8Array, separator: Separator): HeadRow[] {
  const grid = new Grid(HEAD_REQUEST, 64);
  new Scanner(separator, grid).scan(bytes, bytes.length);
  return headOf(grid);
}

const isClean = (cell: string) => !cell || looksLikeNumber(cell) || looksLikeDate(cell) || looksLikeClock(cell);

/** The right separator gives rows of one width whose cells are dates and numbers. Counting commas would not do. */
function fitOf(bytes: Uint8Array, separator: Separator) {
  const outcome = outcomeOf(() => splitHead(bytes, separator));
  const rows = outcome instanceof Fault ? [] : outcome.map(({ cells }) => cells);
  const split = rows.filter(({ length }) => length > 1);
  const counts = new Map<number, number>();
  for (const { length } of split) counts.set(length, (counts.get(length) ?? 0) + 1);
  const cells = split.slice(-JUDGED_ROWS).flatMap((row) => row.slice(0, JUDGED_COLUMNS));
  const share = (test: (cell: string) => boolean) => cells.filter(test).length / (cells.length || 1);
  const even = Math.max(0, ...counts.values()) / (rows.length || 1);
  const clean = share(isClean);
  // A fault counts for a little, so that it is reported where no separator does better.
  const base = split.length ? 2 : Number(outcome instanceof Fault);
  const isTable = split.slice(-JUDGED_ROWS).some((row) => row.some(looksLikeDate) && row.filter(Boolean).length > 1);
  return { separator, even, clean, isTable, score: base + even + clean - 2 * share((cell) => /[;\t|]/.test(cell)) };
}

/** The separator that a first line such as `sep=;` declares. */
export function declaredSeparator(bytes: Uint8Array): Separator | undefined {
  const declared = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(new TextDecoder().decode(bytes.subarray(0, 200)))?.[1];
  return NAMES.find((name) => SEPARATORS[name] === declared);
}

export function guessSeparator(bytes: Uint8Array): Separator {
  const marks = NAMES.filter((name) => name !== 'space' && bytes.includes(SEPARATORS[name].charCodeAt(0)));
  const [best] = marks.map((name) => fitOf(bytes, name)).sort((a, b) => b.score - a.score);
  if (best && best.even > 0.5 && (best.isTable || best.clean > 0.8)) return best.separator;
  // Blanks also stand inside cells and sentences, so they must do clearly better.
  const spaces = fitOf(bytes, 'space');
  const givesCells = spaces.clean >= 0.5 || (!best && spaces.isTable);
  const isBetter = givesCells && spaces.score > (best?.score ?? 0) + 0.2;
  return isBetter ? 'space' : (best?.separator ?? 'comma');
}
