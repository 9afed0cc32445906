import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DATE_ORDERS,
  DECIMALS,
  ENCODINGS,
  type ImportSettings,
  LAYOUTS,
  ROLES,
  SEPARATORS,
  TIME_SPELLINGS,
  type TableSettings,
} from '../model/import';
import { sameText } from '../model/text';
import type { DataView } from '../model/view';

const ROLE_WORDS = ROLES.join(', ').toLowerCase();

type NamedColumns = NonNullable<TableSettings['NamedColumns']>;

export interface ImportFlags {
  dateOrder?: TableSettings['DateOrder'];
  timeZone?: string;
  decimal?: TableSettings['Decimal'];
  separator?: TableSettings['Separator'];
  encoding?: TableSettings['Encoding'];
  layout?: TableSettings['Layout'];
  timeSpelling?: TableSettings['TimeSpelling'];
  namesLine?: number;
  unitsLine?: number;
  firstLine?: number;
  lastLine?: number;
  year?: number;
  firstDate?: string;
  missing?: string[];
  repeats?: TableSettings['Repeats'];
  badLines?: TableSettings['BadLines'];
  column?: NamedColumns;
  columnUnit?: NamedColumns;
  sheet?: string[];
  source?: string;
  groupTags?: boolean;
}

function parseLine(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give the number of a line, counted from 1, or 0 for none.');
}

function parseYear(text: string): number {
  if (/^[1-9]\d{3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a year of four digits.');
}

/** An encoding may go by any of its names, such as latin1 or cp1251. */
function parseEncoding(label: string): TableSettings['Encoding'] {
  const fault = new InvalidArgumentError(`Give one of ${ENCODINGS.join(', ')}.`);
  let name: string;
  try {
    name = new TextDecoder(label).encoding;
  } catch {
    throw fault;
  }
  const encoding = ENCODINGS.find((known) => known === name);
  if (!encoding) throw fault;
  return encoding;
}

function splitAssignment(text: string): { name: string; value: string } {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError("Give a column's name or number, then = and a value.");
  return { name: text.slice(0, at), value: text.slice(at + 1) };
}

const add = (value: string, earlier: string[] = []) => [...earlier, value];

function addRole(text: string, earlier: NamedColumns = {}): NamedColumns {
  const { name, value } = splitAssignment(text);
  const Role = ROLES.find((role) => sameText(role, value));
  if (!Role) throw new InvalidArgumentError(`After the =, give one of ${ROLE_WORDS}.`);
  return { ...earlier, [name]: { Role } };
}

function addUnit(text: string, earlier: NamedColumns = {}): NamedColumns {
  const { name, value } = splitAssignment(text);
  return { ...earlier, [name]: { Unit: value } };
}

function namedColumnsOf({ column = {}, columnUnit = {} }: ImportFlags): NamedColumns | undefined {
  const names = Object.keys({ ...column, ...columnUnit });
  if (!names.length) return undefined;
  return Object.fromEntries(names.map((name) => [name, { ...column[name], ...columnUnit[name] }]));
}

function parseTimeZone(name: string): string {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return name;
  } catch {
    throw new InvalidArgumentError('Give an IANA name, such as Europe/Berlin.');
  }
}

const guessedOption = (flags: string, what: string, choices: readonly string[]) =>
  new Option(flags, `${what} (default: guessed)`).choices(choices);

export const withImportFlags = (
  command: Command,
  zoneHelp = 'the zone of any time in the files that has no offset (default: UTC)',
): Command =>
  command
    .option('--time-zone <name>', zoneHelp, parseTimeZone)
    .addOption(guessedOption('--date-order <order>', 'whether the day or the month comes first in a date', DATE_ORDERS))
    .addOption(guessedOption('--decimal <mark>', 'the decimal mark in numbers', DECIMALS))
    .addOption(guessedOption('--separator <name>', 'what stands between cells', Object.keys(SEPARATORS)))
    .option('--encoding <name>', 'the encoding of the text, such as gbk (default: guessed)', parseEncoding)
    .addOption(guessedOption('--layout <layout>', 'how the readings are arranged in rows and columns', LAYOUTS))
    .addOption(guessedOption('--time-spelling <name>', 'how times are written', TIME_SPELLINGS))
    .option('--names-line <line>', "the line with the columns' names, or 0 for none (default: guessed)", parseLine)
    .option('--units-line <line>', "the line with the columns' units, or 0 for none (default: guessed)", parseLine)
    .option('--first-line <line>', 'the first line of data (default: guessed)', parseLine)
    .option('--last-line <line>', 'the last line of data', parseLine)
    .option('--column <name=role>', `what a column holds: ${ROLE_WORDS} (repeatable)`, addRole)
    .option('--column-unit <name=unit>', "a column's unit (repeatable)", addUnit)
    .option('--year <year>', 'the year of the first row, if the dates have no year', parseYear)
    .option('--first-date <date>', 'the date of the first row, if the times have no date')
    .option(
      '--missing <value>',
      'a number or word that means no reading, or NAME=VALUE for one column (repeatable)',
      add,
    )
    .option('--sheet <name>', 'import only this sheet of a workbook (repeatable)', add)
    .addOption(
      new Option('--repeats <choice>', 'where a time repeats, keep its last row, however many rows that drops').choices(
        ['last'],
      ),
    )
    .addOption(
      new Option('--bad-lines <choice>', 'leave out lines that have a wrong time or a wrong number of cells').choices([
        'skip',
      ]),
    )
    .option(
      '--source <name>',
      "the name that starts the streams' ids; files with the same one fill the same streams (default: the file's name)",
    )
    .option('--group-tags', 'turn tag names such as U1_FIC101.PV into the metadata Unit and Signal');

export const importSettings = (flags: ImportFlags, view?: DataView): ImportSettings => ({
  FallbackTimeZone: view?.Designer?.TimeZone || undefined,
  DatedViews: true,
  Sheets: flags.sheet,
  AllTables: {
    DateOrder: flags.dateOrder,
    TimeZone: flags.timeZone,
    Decimal: flags.decimal,
    Separator: flags.separator,
    Encoding: flags.encoding,
    Layout: flags.layout,
    TimeSpelling: flags.timeSpelling,
    NamesLine: flags.namesLine,
    UnitsLine: flags.unitsLine,
    FirstDataLine: flags.firstLine,
    LastDataLine: flags.lastLine,
    Year: flags.year,
    FirstDate: flags.firstDate,
    Missing: flags.missing,
    Repeats: flags.repeats,
    BadLines: flags.badLines,
    NamedColumns: namedColumnsOf(flags),
    Source: flags.source,
  },
});
