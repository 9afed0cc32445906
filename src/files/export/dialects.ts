import { type Cell, type ValueType, isNumber, isTime } from '../../engine/store/value-type';
import { cellText } from '../../engine/store/write-cell';

/** How a text form spells its cells. */
export interface Dialect {
  cell(cell: Cell, type: ValueType): string;
  text(text: string): string;
  /** Whether finite numbers are spelled as JavaScript does. */
  plainNumbers: boolean;
  /** Times in JSON are quoted and drop trailing zeros; those in CSV are bare and keep them. */
  isJson: boolean;
  /** Whether times are spelled as the zone's clocks show them, without an offset. */
  clockTimes?: boolean;
}

const isFinite = (cell: Cell) => typeof cell !== 'number' || Number.isFinite(cell);

export const JSON_DIALECT: Dialect = {
  plainNumbers: true,
  isJson: true,
  text: (text) => JSON.stringify(text),
  cell(cell, type) {
    if (cell === null) return 'null';
    if (type.family === 'boolean') return cell ? 'true' : 'false';
    const bare = type.family === 'enum' ? !type.members?.has(Number(cell)) : isNumber(type) && isFinite(cell);
    return bare ? cellText(cell, type) : JSON.stringify(cellText(cell, type));
  },
};

export interface CsvOptions {
  /** Semicolons between cells and decimal commas, as Excel expects in much of the world. */
  semicolons?: boolean;
  /** Puts a `'` before text that a spreadsheet would run as a formula. */
  guardFormulas?: boolean;
  byteOrderMark?: boolean;
  /** Times as `2024-06-03 08:00:00`, which a spreadsheet reads as dates. */
  clockTimes?: boolean;
}

const paddedTime = (time: string): string =>
  time.replace(/^(.{19})\.?(\d*)/, (_, seconds: string, fraction: string) => `${seconds}.${fraction.padEnd(7, '0')}`);

export function csvDialect({ semicolons, guardFormulas, clockTimes }: CsvOptions): Dialect {
  const needsQuotes = semicolons ? /[";\r\n]/ : /[",\r\n]/;
  const text = (raw: string) => {
    const safe = guardFormulas && /^[=+\-@\t\r]/.test(raw) ? `'${raw}` : raw;
    // Quotes tell empty text from null.
    return needsQuotes.test(safe) || !safe ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return {
    plainNumbers: !semicolons,
    isJson: false,
    clockTimes,
    text,
    cell(cell, type) {
      if (cell === null) return '';
      const spelled = cellText(cell, type);
      if (isTime(type) && !clockTimes) return paddedTime(spelled);
      const numeric = isNumber(type) || (type.family === 'enum' && !type.members?.has(Number(cell)));
      if (!numeric && !isTime(type)) return text(spelled);
      return semicolons ? spelled.replace('.', ',') : spelled;
    },
  };
}
