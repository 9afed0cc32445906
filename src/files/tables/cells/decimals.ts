import { invalid } from '../../../model/fault';
import type { Decimal } from '../../../model/import';
import { fold, quoted, sameText } from '../../../model/text';
import { numberIn } from '../words/numbers';
import { Question } from '../words/question';
import { unitBesideNumber } from '../words/units';
import { NAMED } from '../words/vocabulary';
import { type Table, givenRole, nameOf } from './table';
import { type MissingMarks, type Values, typeOf } from './values';

/** What speaks for a decimal mark, beside the numbers themselves. */
export interface DecimalClues {
  /** The mark of the source's earlier files. */
  earlier: Decimal | undefined;
  /** The mark that needs no proof in such a file. */
  usual: Decimal | undefined;
}

const only = (marks: ReadonlySet<Decimal>) => (marks.size === 1 ? [...marks][0] : undefined);

function askForMark({ grid }: Table, values: Values): Decimal {
  // The rest of the file may well settle it.
  if (grid.isSample) return only(values.doubtful) ?? 'point';
  const row = values.firstDoubtfulRow();
  const cell = values.cells.textAt(row);
  const example = unitBesideNumber(cell)?.number ?? cell;
  const withPoint = String(numberIn(example, 'point'));
  const withComma = String(numberIn(example, 'comma'));
  throw new Question(
    `Line ${grid.lines[row]}: ${quoted(example)} may be ${withPoint} or ${withComma}, and nothing in the file tells which.`,
    'Say which is the decimal mark: --decimal point|comma.',
    'Decimal',
    { point: withPoint, comma: withComma },
  );
}

/** A mark holds for all columns, or as `NAME=mark` for one. */
function missingMarks(given: readonly string[], name: string): MissingMarks {
  const texts = given.flatMap((text) => {
    const at = text.lastIndexOf('=');
    if (at < 1) return text;
    return sameText(text.slice(0, at).trim(), name) ? text.slice(at + 1).trim() : [];
  });
  const numbers = texts.map((text) => Number(text.replace(',', '.') || NaN)).filter(Number.isFinite);
  return { numbers: new Set(numbers), words: new Set(texts.map(fold)) };
}

function checkMissingNames({ headings }: Table, given: readonly string[]): void {
  const names = given.flatMap((text) => /^(.+)=/.exec(text)?.[1]!.trim() ?? []);
  const unknown = names.find((name) => !headings.some((heading) => sameText(heading.name, name)));
  if (unknown === undefined) return;
  throw invalid(`It has no column ${quoted(unknown)}.`, 'Mend the name in what means no reading (--missing).');
}

function isNumeric(table: Table, column: number): boolean {
  const role = givenRole(table, column) ?? typeOf(table.values[column]!.census(), '');
  return role === 'Number' || role === 'Value' || role === 'Time' || NAMED.value.test(nameOf(table, column));
}

/**
 * Settles numbers such as 1,234: by the rest of their column, else of the table, else by its source, else by custom,
 * else by asking. It gives the table's mark, if it has shown one.
 */
export function settleDecimals(table: Table, { earlier, usual }: DecimalClues): Decimal | undefined {
  const { Decimal: given, Missing = [] } = table.settings;
  const numeric = new Set(
    table.values.filter(({ proven, doubtful }, column) => proven.size + doubtful.size > 0 && isNumeric(table, column)),
  );
  const ofTable = new Set([...numeric].flatMap(({ proven }) => [...proven]));
  checkMissingNames(table, Missing);
  let shown = given ?? only(ofTable);
  for (const [column, values] of table.values.entries()) {
    const { proven, doubtful } = values;
    const customary = !ofTable.size && only(doubtful) === usual ? usual : undefined;
    let decimal = given ?? (proven.size ? only(proven) : (only(ofTable) ?? earlier ?? customary));
    if (doubtful.size && numeric.has(values)) {
      decimal ??= askForMark(table, values);
      shown ??= decimal;
    }
    values.settle(decimal ?? usual ?? 'point', missingMarks(Missing, nameOf(table, column)));
  }
  return shown;
}
