// What the report says of a reading: all that it leaves out, and all that it assumes.
import { quoted } from '../../../model/text';
import { FORM } from '../cells/forms';
import { givenRole, nameOf } from '../cells/table';
import { KIND } from '../cells/values';
import type { TablePlace } from '../header/find-table';
import { type RowShape, countOf } from '../header/row-shapes';
import { columnsWith } from '../layouts/arrangement';
import { type Reading, hasLocalTimes } from '../readings/reading';
import { zoneRemark } from '../readings/sources';
import { Lines, type Remarks, namesText } from '../words/remarks';
import { standInRemarks } from './stand-ins';

const ZONE_MENTION = /time ?zone|(utc|gmt) ?([+-] ?\d|offset)|offset from utc/i;

const FEWEST_ROWS_OF_A_TABLE = 3;
const FEWEST_TELLING_NUMBERS = 10;

function remarkOnTableAbove({ above }: TablePlace, remarks: Remarks): void {
  const isData = (row: RowShape | undefined) => row && countOf(row, 'date') > 0 && countOf(row, 'number') > 1;
  const isOfRun = (start: number, row: RowShape) => isData(row) && row.filled === above[start]!.filled;
  const runFrom = (start: number) => {
    const length = above.slice(start).findIndex((row) => !isOfRun(start, row));
    return above.slice(start, length < 0 ? undefined : start + length);
  };
  const start = above.findIndex((row, r) => isData(row) && runFrom(r).length >= FEWEST_ROWS_OF_A_TABLE);
  if (start < 0) return;
  const [first, last] = [above[start]!.line, runFrom(start).at(-1)!.line];
  remarks.say(
    `Lines ${first} to ${last} look like another table. To read that one, give its first and last line (--first-line ${first} --last-line ${last}).`,
  );
}

function remarkOnNumbersAsText({ table, arrangement: { roles } }: Reading, remarks: Remarks): void {
  // With keys, each stream has a type of its own.
  if (roles.includes('Key')) return;
  const mixed = columnsWith(roles, 'Text').filter(
    (column) => !givenRole(table, column) && table.values[column]!.census()[KIND.number]! >= FEWEST_TELLING_NUMBERS,
  );
  if (!mixed.length) return;
  const names = namesText(mixed.map((column) => nameOf(table, column)));
  remarks.say(
    `Read as text, though some cells are numbers: ${names}. Choose the type if that is wrong (--column NAME=number).`,
  );
}

/** Numbers that are read as they are stored, though they look otherwise in the file. */
function remarkOnChangedLooks(
  { table, arrangement: { roles } }: Reading,
  { data }: TablePlace,
  remarks: Remarks,
): void {
  const numeric = columnsWith(roles, 'Number', 'Value');
  const names = (columns: readonly number[]) => namesText(columns.map((column) => nameOf(table, column)));
  const isPadded = (column: number) => data.some(({ cells }) => /^0\d+$/.test(cells[column] ?? ''));
  const padded = numeric.filter((column) => !givenRole(table, column) && isPadded(column));
  if (padded.length)
    remarks.say(
      `Read as numbers, without their leading zeros: ${names(padded)}. If they are codes, choose the type Text (--column NAME=text).`,
    );
  const fractions = numeric.filter((column) => table.values[column]!.hasForm(FORM.fraction));
  if (fractions.length)
    remarks.say(
      `Percentages are read as the workbook holds them, 80% as 0.8: ${names(fractions)}. A column's menu can show them in %.`,
    );
}

function remarkOnZone(reading: Reading, { above, namesLine }: TablePlace, remarks: Remarks): void {
  const { table, earlier, zoneName } = reading;
  if (!hasLocalTimes(reading)) return;
  const inherited = table.settings.TimeZone ? undefined : earlier?.source?.Settings.TimeZone;
  if (inherited) remarks.say(`It was read in the zone of ${quoted(earlier?.name)}, ${inherited}.`);
  const warning = earlier && zoneRemark(earlier.name, earlier.source, zoneName);
  if (warning) remarks.say(warning);
  remarks.assumedUtc = !zoneName;
  const mention = above.find(({ line, cells }) => line !== namesLine && ZONE_MENTION.test(cells.join(' ')));
  if (mention && !zoneName)
    remarks.say(
      `Line ${mention.line} speaks of a time zone, but the times were read as UTC. Name their zone if it is another (--time-zone).`,
    );
}

export function remarkOnReading(reading: Reading, place: TablePlace, shortLines: Lines, remarks: Remarks): void {
  const { table, index, arrangement, isContinued, source } = reading;
  const { namesLine, unitsLine } = place;
  if (shortLines.count) remarks.say(`Fewer cells than the header has, on ${shortLines.text}; the rest count as empty.`);
  if (isContinued)
    remarks.say(`It continues the streams of ${quoted(source)}. Change the source name to keep it apart.`);
  const above = new Lines(
    place.above.map(({ line }) => line).filter((line) => line !== namesLine && line !== unitsLine),
  );
  if (above.count) remarks.say(`Not read as data: ${above.text} above the table.`);
  remarkOnTableAbove(place, remarks);
  for (const remark of index.remarks) remarks.say(remark);
  if (arrangement.remark) remarks.say(arrangement.remark);
  const skipped = columnsWith(arrangement.roles, 'Skip').filter((column) => !table.values[column]!.isEmpty);
  if (skipped.length) remarks.say(`Columns left out: ${namesText(skipped.map((column) => nameOf(table, column)))}.`);
  remarkOnZone(reading, place, remarks);
  remarkOnNumbersAsText(reading, remarks);
  remarkOnChangedLooks(reading, place, remarks);
  for (const remark of standInRemarks(reading)) remarks.say(remark);
}
