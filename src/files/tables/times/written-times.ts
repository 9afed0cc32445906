// Reads dates and clocks that are written as text. Each different cell, less its clock's digits, is parsed once.
import { MS_PER_DAY, TICKS_PER_MS } from '../../../engine/time/instant';
import { zoneNamed } from '../../../engine/time/zone';
import type { DateOrder } from '../../../model/import';
import { quoted } from '../../../model/text';
import type { CellColumn } from '../cells/cell-column';
import { MASKED_CLOCK } from '../cells/clock-mask';
import { FORM } from '../cells/forms';
import type { Table } from '../cells/table';
import { msOfClock, parseClock } from '../words/clocks';
import { type Days, type Written, parseWritten } from '../words/dates';
import { Question } from '../words/question';
import { offsetOfWord } from '../words/zones';
import { type ClockSource, type TimeSource, Times } from './times';
import { askForYear, turnYear } from './years';

const PLAIN_CLOCK = /^\d{1,2}:(\d{1,2})(?::(\d{1,2})(?:[.,:](\d+))?)?$/;
const DAY_ZERO: Days = { dmy: 0, mdy: 0, ymd: 0 };

/** What to divide a masked clock's digits by, to take off its fraction, its seconds and its minutes in turn. */
interface ClockPlaces {
  fraction: number;
  seconds: number;
  minutes: number;
}

function placesIn(masked: string): ClockPlaces | undefined {
  const found = MASKED_CLOCK.exec(masked);
  const parts = found && PLAIN_CLOCK.exec(found[0]);
  // After a sign or a digit, it may be an offset, or the end of a date.
  if (!parts || /[\d+-]/.test(masked.charAt(found.index - 1))) return undefined;
  const [, minutes = '', seconds = '', fraction = ''] = parts;
  return { fraction: 10 ** fraction.length, seconds: 10 ** seconds.length, minutes: 10 ** minutes.length };
}

interface Entry {
  written: Written | undefined;
  offset: number | undefined;
  /** Only for a masked cell whose clock can be filled in by arithmetic. */
  places: ClockPlaces | undefined;
}

class WrittenColumn {
  private readonly entries: (Entry | undefined)[];
  private readonly cells: CellColumn;
  lacksYear = false;

  constructor(
    private readonly table: Table,
    column: number,
    private readonly parse: (text: string) => Written | undefined,
  ) {
    this.cells = table.values[column]!.cells;
    this.entries = Array.from({ length: this.cells.dictionary.size }, () => undefined);
  }

  dates(): Days[] {
    const dates = new Set<Days>();
    for (let row = 0; row < this.table.grid.rowCount;) {
      const entry = this.entryAt(row);
      if (entry?.written) dates.add(entry.written.days);
      row = this.endOfRun(row, entry);
    }
    return [...dates];
  }

  /** Adds each row's date and clock to what `times` holds for it. */
  addTo(times: Times, order: DateOrder): void {
    for (let from = 0; from < times.length;) {
      const entry = this.entryAt(from);
      const to = this.endOfRun(from, entry);
      if (entry?.written) this.addRun(times, from, to, entry, entry.written.days[order] * MS_PER_DAY);
      else times.hi.fill(NaN, from, to);
      from = to;
    }
  }

  private addRun(times: Times, from: number, to: number, { written, places, offset }: Entry, midnight: number): void {
    const { clock } = written!;
    const { numbers } = this.cells;
    const start = midnight + clock.ms;
    for (let row = from; row < to; row++) {
      if (places) times.hi[row]! += start + msOfDigits(times, row, numbers[row]!, places, clock.hasHalf);
      else {
        times.hi[row]! += start;
        times.setTicks(row, clock.ticks);
      }
      if (offset !== undefined) times.setOffset(row, offset);
    }
  }

  /** Where the rows end that have this row's entry. */
  private endOfRun(row: number, entry: Entry | undefined): number {
    const { forms, codes } = this.cells;
    const form = forms[row]!;
    const code = codes[row];
    const { rowCount } = this.table.grid;
    let end = row + 1;
    if (form === FORM.word || entry?.places) while (end < rowCount && codes[end] === code && forms[end] === form) end++;
    return end;
  }

  private entryAt(row: number): Entry | undefined {
    const { forms, codes, dictionary } = this.cells;
    const form = forms[row];
    if (form === FORM.empty) return undefined;
    if (form !== FORM.word && form !== FORM.clocked) return this.entryOf(this.cells.textAt(row), row);
    const code = codes[row]!;
    let entry = this.entries[code];
    if (entry) return entry;
    const text = dictionary.textOf(code);
    const places = form === FORM.clocked ? placesIn(text) : undefined;
    if (form === FORM.clocked && !places) return this.entryOf(this.cells.textAt(row), row);
    entry = { ...this.entryOf(text, row), places };
    this.entries[code] = entry;
    return entry;
  }

  private entryOf(text: string, row: number): Entry {
    const written = this.parse(text);
    this.lacksYear ||= !!written?.lacksYear;
    return { written, offset: written && this.offsetOf(written, row), places: undefined };
  }

  private offsetOf({ clock: { offset, zoneWord }, days }: Written, row: number): number | undefined {
    if (!zoneWord) return offset;
    const { settings, grid } = this.table;
    const zone = settings.TimeZone ? zoneNamed(settings.TimeZone) : undefined;
    const day = Object.values(days).find((one) => one > 0) ?? Date.now() / MS_PER_DAY;
    const known = offsetOfWord(zoneWord, zone, day * MS_PER_DAY);
    if (known !== undefined) return known;
    const cause = zone ? `which ${zone.name} does not have` : 'which several zones share';
    throw new Question(
      `Line ${grid.lines[row]}: ${quoted(this.cells.textAt(row))} is in ${zoneWord.toUpperCase()}, ${cause}.`,
      'Name the zone, as in --time-zone America/Chicago.',
      'TimeZone',
    );
  }
}

/** What a clock's digits add to midnight, or to noon where it says PM. Any ticks go straight into `times`. */
function msOfDigits(times: Times, row: number, digits: number, places: ClockPlaces, hasHalf: boolean): number {
  const toSeconds = (digits / places.fraction) | 0;
  const toMinutes = (toSeconds / places.seconds) | 0;
  const hour = (toMinutes / places.minutes) | 0;
  const hours = !hasHalf || hour < 12 ? hour : hour === 12 ? 0 : NaN;
  const ms = msOfClock(hours, toMinutes - hour * places.minutes, toSeconds - toMinutes * places.seconds);
  const fraction = digits - toSeconds * places.fraction;
  if (fraction === 0) return ms;
  const ticks = Math.floor(
    places.fraction > 1e7 ? fraction / (places.fraction / 1e7) : fraction * (1e7 / places.fraction),
  );
  const wholeMs = Math.floor(ticks / TICKS_PER_MS);
  times.setTicks(row, ticks - wholeMs * TICKS_PER_MS);
  return ms + wholeMs;
}

export function writtenTimes(table: Table, column: number, isDateOnly: boolean): TimeSource {
  const { Year } = table.settings;
  const written = new WrittenColumn(table, column, (text) => parseWritten(text, Year));
  return {
    columns: [column],
    spelling: 'text',
    isDateOnly,
    dates: () => written.dates(),
    read(order) {
      const times = new Times(table.grid.rowCount);
      written.addTo(times, order);
      if (written.lacksYear && Year === undefined) throw askForYear(table, [column]);
      return written.lacksYear ? turnYear(times) : times;
    },
  };
}

export function writtenClock(table: Table, column: number): ClockSource {
  const parse = (text: string): Written | undefined => {
    const clock = parseClock(text);
    return clock && { days: DAY_ZERO, clock };
  };
  return { columns: [column], addTo: (times) => new WrittenColumn(table, column, parse).addTo(times, 'ymd') };
}
