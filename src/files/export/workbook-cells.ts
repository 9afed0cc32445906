// How a table's cells become a workbook's.
import { keyAt } from '../../engine/store/keys';
import { type Cell, type ValueType, isNumber, isTime } from '../../engine/store/value-type';
import { cellText, shortestSingle } from '../../engine/store/write-cell';
import { type Vector, cellOf } from '../../engine/table/vector';
import { MAX_MS, MS_PER_DAY, type Point, TICKS_PER_MS, parseInstant } from '../../engine/time/instant';
import type { TimeZone } from '../../engine/time/zone';
import { clockText, offsetIn } from './clock-times';
import { STYLE, booleanCell, numberCell, textCell } from './sheet-xml';
import { MAX_TEXT_LENGTH, type WorkbookNotes } from './workbook-notes';

/** Excel's number for 1 January 1970. */
const EPOCH_SERIAL = 25_569;
/** Excel counts a 29 February 1900 that never was, so programs disagree about the days before March. */
const FIRST_DATE_MS = Date.UTC(1900, 2, 1);
/** Excel keeps 15 digits. */
const FIRST_LONG_NUMBER = 1e15;

export class WorkbookCells {
  constructor(
    private readonly zone: TimeZone | undefined,
    private readonly notes: WorkbookNotes,
  ) {}

  /** The XML of one cell of a vector. A null has none. */
  cell(address: string, vector: Vector, row: number): string {
    const { type } = vector;
    if (vector.form === 'keys' && isTime(type)) return this.time(address, keyAt(vector.keys, row) as Point);
    const cell = cellOf(vector, row);
    if (typeof cell === 'object') return '';
    if (type.family === 'boolean') return booleanCell(address, !!cell);
    const isUnnamedMember = type.family === 'enum' && !type.members?.has(Number(cell));
    if (isNumber(type) || isUnnamedMember) return this.number(address, cell, type);
    const instant = isTime(type) && parseInstant(String(cell));
    return instant ? this.time(address, instant) : this.text(address, cellText(cell, type));
  }

  text(address: string, text: string, style = STYLE.plain): string {
    const fitting = text.length > MAX_TEXT_LENGTH ? this.notes.addLongText(text, address) : text;
    return textCell(address, fitting, style);
  }

  private number(address: string, cell: Cell, type: ValueType): string {
    const isFloat = type.family === 'double' || type.family === 'single';
    const value = Number(cell);
    if (!Number.isFinite(value)) {
      this.notes.add('notFinite', address);
      return textCell(address, String(value));
    }
    if (isFloat) return numberCell(address, type.family === 'single' ? shortestSingle(value) : value);
    // A decimal is a string where a double cannot hold it.
    if (typeof cell === 'string' || Math.abs(value) >= FIRST_LONG_NUMBER) {
      this.notes.add('longNumber', address);
      return textCell(address, cellText(cell, type));
    }
    // Without a format, Excel shows a whole number of 12 digits with an exponent.
    return numberCell(address, value, type.family === 'integer' ? STYLE.wholeNumber : STYLE.plain);
  }

  private time(address: string, instant: Point): string {
    const { zone, notes } = this;
    const clock = instant.hi + (zone ? offsetIn(zone, instant.hi) * 60_000 : 0);
    if (clock < FIRST_DATE_MS || clock >= MAX_MS) {
      notes.add('outsideCalendar', address);
      return textCell(address, clockText(instant, zone));
    }
    if (instant.lo) notes.add('fineTime', address);
    if (zone && zone.instantsAt(clock).length > 1) notes.add('repeatedTime', address);
    const serial = (clock + instant.lo / TICKS_PER_MS) / MS_PER_DAY + EPOCH_SERIAL;
    return numberCell(address, serial, clock % 1000 || instant.lo ? STYLE.fineTime : STYLE.time);
  }
}
