// What the report says of a reading: all that it leaves out, and all that it assumes.
import { formatCount, quoted } from '../../../model/text';
import { nameOf } from '../cells/table';
import { KIND, type Values } from '../cells/values';
import type { TablePlace } from '../header/find-table';
import { columnsWith } from '../layouts/arrangement';
import { type Reading, hasLocalTimes } from '../readings/reading';
import { zoneRemark } from '../readings/sources';
import { Lines, type Remarks, namesText } from '../words/remarks';

/** What loggers and weather services write where they have no reading. */
const STAND_INS = [-999, -999.25, -999.9, -999.99, -6999, -7999, -9900, -9999, -9999.9, -9999.99, -99_999, -999_999];
const ZONE_MENTION = /time ?zone|(utc|gmt) ?([+-] ?\d|offset)|offset from utc/i;

function countStandIns(values: Values, counts: Map<number, number>): void {
  const { numbers, length } = values;
  for (let row = 0; row < length; row++) {
    const number = numbers[row]!;
    if (number > -999 || !STAND_INS.includes(number) || values.kindAt(row) !== KIND.number) continue;
    counts.set(number, (counts.get(number) ?? 0) + 1);
  }
}

function remarkOnStandIns({ table, arrangement: { roles } }: Reading, remarks: Remarks): void {
  // A column of qualities says which readings are bad.
  if (roles.includes('Quality')) return;
  const counts = new Map<number, number>();
  for (const column of columnsWith(roles, 'Number', 'Value')) countStandIns(table.values[column]!, counts);
  const [number, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (!count) return;
  remarks.say(
    `${number} stands in ${formatCount(count)} of its cells, and was kept as a reading. If it means that there is none, say so (--missing=${number}).`,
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
  for (const remark of index.remarks) remarks.say(remark);
  if (arrangement.remark) remarks.say(arrangement.remark);
  const skipped = columnsWith(arrangement.roles, 'Skip').filter((column) => !table.values[column]!.isEmpty);
  if (skipped.length) remarks.say(`Columns left out: ${namesText(skipped.map((column) => nameOf(table, column)))}.`);
  remarkOnZone(reading, place, remarks);
  remarkOnStandIns(reading, remarks);
}
