// A date, and a column for each time of day.
import { MS_PER_DAY } from '../../../engine/time/instant';
import { quoted } from '../../../model/text';
import { MS_PER_HOUR, parseClock } from '../words/clocks';
import { Question } from '../words/question';
import { type Arrangement, type TypedColumns, columnsWith, withRoles } from './arrangement';
import { keysOfRepeats } from './keys';

const NUMBERED = /^(?:h|he|hr|hour|hh|stunde|heure|hora|hour ending)?[ _]?(\d\d?)$/i;

/** Headings that count the 24 hours of a day, from 0 or from 1. */
function numberedHours(headings: readonly (readonly [number, string])[]): Map<number, number> {
  const numbered = headings.filter(([, text]) => NUMBERED.test(text));
  const hours = numbered.map(([, text]) => Number(NUMBERED.exec(text)![1]));
  const isDay = hours.length === 24 && hours[0]! <= 1 && hours.every((hour, i) => hour === hours[0]! + i);
  return new Map(isDay ? numbered.map(([column], i) => [column, hours[i]! * MS_PER_HOUR]) : []);
}

function writtenClocks(headings: readonly (readonly [number, string])[]): Map<number, number> {
  const clocks = new Map<number, number>();
  let previous = -1;
  for (const [column, text] of headings) {
    const ms = parseClock(text.replace(/^[^\d]*[ _](?=\d\d?:)/, ''))?.ms;
    if (ms === undefined) continue;
    // The columns may run on past midnight.
    previous = ms < previous ? ms + MS_PER_DAY : ms;
    clocks.set(column, previous);
  }
  return clocks;
}

export function* rowADay(typed: TypedColumns): Generator<Arrangement, void, void> {
  const { table, index } = typed;
  const timeColumn = index.timeColumns[0]!;
  const isGiven = table.settings.Layout === 'row-a-day';
  const measured = columnsWith(typed.roles, 'Number', 'Value');
  const headings = measured.map((column) => [column, table.headings[column]!.written] as const);
  const written = timeColumn.source.isDateOnly ? writtenClocks(headings) : new Map<number, number>();
  const clocks = written.size || !timeColumn.source.isDateOnly ? written : numberedHours(headings);
  if (clocks.size < 2 || (!isGiven && clocks.size * 2 <= measured.length)) {
    if (!isGiven) return;
    throw new Question(
      'A row a day needs a column of dates, and columns named as times of day.',
      'Use another --layout.',
      'Layout',
    );
  }
  const others = typed.open.filter((column) => !clocks.has(column));
  const keys = keysOfRepeats(
    table,
    timeColumn,
    others.filter((column) => typed.texts.includes(column)),
    others.filter((column) => typed.numbers.includes(column)),
  );
  const roles = withRoles(withRoles(withRoles(typed.roles, others, 'Skip'), keys, 'Key'), [...clocks.keys()], 'Value');
  const [[column, ms] = [0, 0]] = clocks;
  const first = `${quoted(table.headings[column]!.written)} at ${new Date(ms).toISOString().slice(11, 16)}`;
  yield {
    layout: 'row-a-day',
    roles,
    clocks,
    remark: `Each row is a day, and its columns are its times, from ${first} on.`,
  };
}
