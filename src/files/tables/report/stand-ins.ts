// Finds the numbers that a logger may have written where it had no reading.
import { formatCount, quoted } from '../../../model/text';
import { nameOf } from '../cells/table';
import { KIND, type Values } from '../cells/values';
import { columnsWith } from '../layouts/arrangement';
import type { Reading } from '../readings/reading';

/** These are stand-ins wherever they stand. */
const USUAL = [-999, -999.25, -999.9, -999.99, -6999, -7999, -9900, -9999, -9999.9, -9999.99, -99_999, -999_999];
/** These are stand-ins only far from a column's other values: 99 is a fine wind direction. */
const LIKELY = /^(-?9{2,}(\.9+)?|-[1-9]00+)$/;
const SAMPLED_ROWS = 20_000;
const FEWEST_OTHER_VALUES = 3;
const MOST_NAMED = 4;

function countUsual(values: Values, counts: Map<number, number>): void {
  const { numbers, length } = values;
  for (let row = 0; row < length; row++) {
    const number = numbers[row]!;
    if (number > -999 || !USUAL.includes(number) || values.kindAt(row) !== KIND.number) continue;
    counts.set(number, (counts.get(number) ?? 0) + 1);
  }
}

/** The lowest or highest value, if it looks like a stand-in and lies far from all others. */
function outlyingStandIn(values: Values): number | undefined {
  const stride = Math.ceil(values.length / SAMPLED_ROWS);
  const sampled = Float64Array.from({ length: values.length / stride }, (_, i) => values.numberAt(i * stride));
  const sorted = sampled.filter((number) => !Number.isNaN(number)).sort();
  const distinct = sorted.filter((number, i) => number !== sorted[i - 1]);
  if (distinct.length <= FEWEST_OTHER_VALUES) return undefined;
  const isOutlying = (end: number, nearest: number, farthest: number) =>
    LIKELY.test(String(end)) && !USUAL.includes(end) && Math.abs(end - nearest) * 2 > Math.abs(nearest - farthest);
  const [lowest, highest] = [distinct[0]!, distinct.at(-1)!];
  if (isOutlying(lowest, distinct[1]!, highest)) return lowest;
  return isOutlying(highest, distinct.at(-2)!, lowest) ? highest : undefined;
}

function outlyingRemark(number: number, names: readonly string[]): string {
  const others = names.length > 1 ? ` and ${formatCount(names.length - 1)} more of its columns` : '';
  const setting = `${names[0]}=${number}`;
  return `${number} lies far from the other values in ${quoted(names[0])}${others}, and was kept as a reading. If it means that there is none, give it under “No reading”: ${number} for all columns, or ${setting} for one (--missing).`;
}

export function standInRemarks({ table, arrangement: { roles } }: Reading): string[] {
  // A column of qualities says which readings are bad.
  if (roles.includes('Quality')) return [];
  const counts = new Map<number, number>();
  const outlying = new Map<number, string[]>();
  for (const column of columnsWith(roles, 'Number', 'Value')) {
    countUsual(table.values[column]!, counts);
    const number = outlyingStandIn(table.values[column]!);
    if (number !== undefined) outlying.set(number, [...(outlying.get(number) ?? []), nameOf(table, column)]);
  }
  const usual = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(
      ([number, count]) =>
        `${number} stands in ${formatCount(count)} of its cells, and was kept as a reading. If it means that there is none, give it under “No reading” (--missing=${number}).`,
    );
  return [...usual, ...Array.from(outlying, ([number, names]) => outlyingRemark(number, names))].slice(0, MOST_NAMED);
}
