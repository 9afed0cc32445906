// Reads a JSON list of events straight from its bytes, if all of them are written alike and hold only a time and numbers.
// Programs write them so. At anything else it gives up, and the general reader starts over and finds any fault.
import { needsExactNumbers } from '../../engine/store/batch';
import { tryCell } from '../../engine/store/read-cell';
import type { Series } from '../../engine/store/series';
import { type Layout, type Property, emptySeries } from '../../engine/store/stream-layout';
import { isNumber } from '../../engine/store/value-type';
import { fold } from '../../model/text';
import { JsonCursor } from './json-cursor';

const HEAD_BYTES = 8192;
const EVENTS_AT_A_TIME = 20_000;

const SPACE = '[ \\t\\r\\n]*';
const OPENING = new RegExp(`^\uFEFF?${SPACE}\\[${SPACE}\\{`);
const MEMBER = new RegExp(
  `(${SPACE}"([^"\\\\\\p{Cc}]*)"${SPACE}:${SPACE})(?:"[^"]*"|[\\w.+-]+)(${SPACE},|${SPACE}\\}${SPACE},${SPACE}\\{)`,
  'uy',
);
const CLOSING = new RegExp(`^${SPACE}\\}${SPACE}\\]${SPACE}$`);

/** A value of each event, with the bytes between it and the value before. For the first, that is of the event before. */
interface Member {
  lead: Uint8Array;
  property: Property;
}

/** How the first event is written, and where its first value starts. */
function patternOf(bytes: Uint8Array, layout: Layout): { members: Member[]; start: number } | undefined {
  const head = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, HEAD_BYTES));
  const opening = OPENING.exec(head)?.[0];
  if (!opening) return undefined;
  const found: { name: string; property: Property; ending: string }[] = [];
  MEMBER.lastIndex = opening.length;
  while (!found.at(-1)?.ending.endsWith('{')) {
    const [, name, id = '', ending] = MEMBER.exec(head) ?? [];
    const property = layout.byId.get(fold(id));
    if (!name || !property || name.includes('\uFFFD') || !(property.isKey || isNumber(property.type))) return undefined;
    found.push({ name, property, ending: ending! });
  }
  if (found.filter(({ property }) => property.isKey).length !== 1) return undefined;
  const encode = (text: string) => new TextEncoder().encode(text);
  const members = found.map(({ name, property }, i) => ({ lead: encode(found.at(i - 1)!.ending + name), property }));
  return { members, start: encode(opening + found[0]!.name).length };
}

/** Adds the event whose first value is at the cursor. */
function readEvent(cursor: JsonCursor, members: readonly Member[], series: Series): boolean {
  for (let i = 0; i < members.length; i++) {
    const { lead, property } = members[i]!;
    if (i > 0 && !cursor.skip(lead)) return false;
    if (property.isKey) {
      if (!cursor.readTime()) return false;
      continue;
    }
    const value = cursor.readNumber();
    const isPlain = typeof value === 'number' && property.type.family === 'double';
    const cell = isPlain || value === undefined ? value : tryCell(value, property.type);
    if (cell === undefined) return false;
    series.columns[property.position]!.set(series.length, cell);
  }
  series.push(cursor.time);
  return true;
}

/** Reads up to `count` events, and says whether more follow, the list has ended, or it is not uniform. */
function readEvents(cursor: JsonCursor, members: readonly Member[], series: Series, count: number) {
  for (let read = 0; read < count; read++) {
    if (!readEvent(cursor, members, series)) return 'other';
    if (!cursor.skip(members[0]!.lead)) return CLOSING.test(cursor.rest(HEAD_BYTES) ?? '') ? 'ended' : 'other';
  }
  return 'more';
}

/** The events in the order given, or undefined if they are not uniform. It yields its progress. */
export function* readUniformEvents(bytes: Uint8Array, layout: Layout): Generator<number, Series | undefined> {
  const canRead = layout.plainIndex && layout.keys[0]!.type.family === 'time' && !needsExactNumbers(layout);
  const pattern = canRead ? patternOf(bytes, layout) : undefined;
  if (!pattern) return undefined;
  const cursor = new JsonCursor(bytes, pattern.start);
  const series = emptySeries(layout);
  let room = 0;
  for (;;) {
    // After the first stretch, room is made for as many events as the file seems to hold.
    if (room === series.length) room = series.length ? Math.ceil(series.length / cursor.share) + 1 : EVENTS_AT_A_TIME;
    series.reserve(room);
    const outcome = readEvents(cursor, pattern.members, series, Math.min(EVENTS_AT_A_TIME, room - series.length));
    if (outcome !== 'more') return outcome === 'ended' ? series : undefined;
    yield cursor.share;
  }
}
