// What makes a reading implausible. Each doubt names its cause, and the setting that settles it.
import { counted, formatCount, quoted } from '../../../model/text';
import { givenRole, nameOf } from '../cells/table';
import { columnsWith } from '../layouts/arrangement';
import { rowsLost } from '../streams/instants';
import { HOUR_NAME } from '../times/clock-spellings';
import { timeText } from '../times/date-order';
import { looksLikeClock } from '../words/clocks';
import { looksLikeDate } from '../words/dates';
import { Question } from '../words/question';
import { NAMED } from '../words/vocabulary';
import { type Reading, hasLocalTimes, isByNumber } from './reading';

type Doubt = (reading: Reading) => Question | undefined;

const MOST_LOST_SHARE = 0.1;
const MOST_TURNS_SHARE = 0.1;
const MANY_KEYS = 50;
const FEW_EVENTS = 3;

const rowCountOf = ({ groups }: Reading) => groups.reduce((sum, { set }) => sum + set.rows.length, 0);

const guessedKeys = ({ table, arrangement }: Reading) =>
  table.settings.Layout ? [] : columnsWith(arrangement.roles, 'Key').filter((column) => !givenRole(table, column));

const indexDoesNotRise: Doubt = (reading) => {
  const { table, index, groups } = reading;
  const [column = 0] = index.timeColumns[0]!.source.columns;
  if (!isByNumber(reading) || givenRole(table, column) || table.settings.TimeSpelling) return undefined;
  for (const { set } of groups) {
    const { rows, times } = set;
    const stepAt = (i: number) => Math.sign(times.hi[rows[i]!]! - times.hi[rows[i - 1]!]!);
    const direction = Math.sign(times.hi[rows.at(-1)!]! - times.hi[rows[0]!]!) || 1;
    const turns = rows.filter((_, i) => i > 0 && stepAt(i) === -direction);
    const isNamed = NAMED.depth.test(nameOf(table, column));
    if (turns.length <= rows.length * MOST_TURNS_SHARE || (isNamed && rows.length < 10)) continue;
    return new Question(
      `No column has times, and the numbers in ${quoted(nameOf(table, column))} do not rise, as on line ${set.lineOf(turns[0]!)}.`,
      'Name the column that is the index: --column NAME=time.',
      'Columns',
    );
  }
  return undefined;
};

const keysLookLikeTimes: Doubt = (reading) => {
  const { table, groups, index } = reading;
  const isDateOnly = index.timeColumns[0]!.source.isDateOnly;
  const key = guessedKeys(reading).find((column) => {
    const texts = groups.slice(0, MANY_KEYS).map(({ set }) => table.values[column]!.cells.textAt(set.keyRow));
    const isTimed = (text: string) => looksLikeClock(text) || looksLikeDate(text) || /^\d\d?:\d\d/.test(text);
    const name = nameOf(table, column);
    const isPartOfTime =
      HOUR_NAME.test(name) ||
      /^(minute|min|second|sec|day|month)$/i.test(name) ||
      (isDateOnly && /period|interval|time/i.test(name));
    return (
      texts.filter(isTimed).length * 2 > texts.length || (isPartOfTime && texts.every((text) => /^\d+$/.test(text)))
    );
  });
  if (key === undefined) return undefined;
  const example = table.values[key]!.cells.textAt(groups.at(-1)!.set.keyRow);
  return new Question(
    `Only ${quoted(nameOf(table, key))} tells apart the rows of one time. It looks like part of the time, and ${quoted(example)} is not understood as that.`,
    'Say what it is: --column NAME=clock, or --column NAME=key.',
    'Columns',
  );
};

const tooManyStreams: Doubt = (reading) => {
  const { table, groups, arrangement } = reading;
  const [key] = guessedKeys(reading);
  const isTag = key !== undefined && arrangement.layout === 'long' && NAMED.tag.test(nameOf(table, key));
  if (key === undefined || isTag || groups.length < MANY_KEYS || rowCountOf(reading) >= groups.length * FEW_EVENTS)
    return undefined;
  // A snapshot has few times, and every key at each.
  const moments = new Set(groups.flatMap(({ ordered }) => [...ordered.hi]));
  if (moments.size * groups.length <= rowCountOf(reading) * 1.25) return undefined;
  return new Question(
    `With ${quoted(nameOf(table, key))} as the key, ${counted(rowCountOf(reading), 'row')} would be spread over ${formatCount(groups.length)} keys.`,
    'Name the key (--column NAME=key), or read it without one: --layout wide.',
    'Layout',
    { keyed: 'It is the key', wide: 'There is no key' },
  );
};

const rowsLostAsRepeats: Doubt = (reading) => {
  const { table, groups, index } = reading;
  if (table.settings.Repeats) return undefined;
  const lost = groups.map(({ set, ordered }) => rowsLost(set, ordered));
  const count = lost.reduce((sum, { length }) => sum + length, 0);
  const total = rowCountOf(reading);
  if (!(count > 2 ? count > total * MOST_LOST_SHARE : count === 2 && total <= 4)) return undefined;
  const worst = lost.findIndex(({ length }) => length);
  const { set, ordered } = groups[worst]!;
  const [row, later] = ordered.rows.subarray(lost[worst]![0]);
  const timeColumn = index.timeColumns.find(({ times }) => times === set.times);
  const time = timeColumn ? ` ${quoted(timeText(table, timeColumn.source, row!))}` : '';
  return new Question(
    `${formatCount(count)} of ${counted(total, 'row')} would be lost, as later rows have their time and other values: lines ${set.lineOf(row!)} and ${set.lineOf(later!)} share the time${time}.`,
    'Name the column that tells them apart (--column NAME=key, NAME=clock or NAME=time), or keep the last row of each time: --repeats last.',
    'Repeats',
    { last: 'Keep the last of each' },
  );
};

/** Beside times with an offset, those without one can hardly be UTC. */
const offsetsOnSomeRows: Doubt = (reading) => {
  const { table, index, zoneName } = reading;
  const mixed = zoneName
    ? undefined
    : index.timeColumns.find(({ times }) => times.hasOffsets && hasLocalTimes(reading));
  const row = mixed?.rows.find((one) => mixed.times.local[one] === 1);
  if (!mixed || row === undefined) return undefined;
  return new Question(
    `Line ${table.grid.lines[row]}: ${quoted(timeText(table, mixed.source, row))} names no zone, while other rows do.`,
    'Name the zone of such rows, as in --time-zone Europe/Berlin.',
    'TimeZone',
  );
};

const DOUBTS = [indexDoesNotRise, keysLookLikeTimes, tooManyStreams, rowsLostAsRepeats, offsetsOnSomeRows];

export function doubtAbout(reading: Reading): Question | undefined {
  for (const doubt of DOUBTS) {
    const question = doubt(reading);
    if (question) return question;
  }
  return undefined;
}
