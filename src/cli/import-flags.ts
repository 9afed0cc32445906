import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DATE_ORDERS,
  DECIMALS,
  ENCODINGS,
  type ImportSettings,
  LAYOUTS,
  SEPARATORS,
  type TableSettings,
} from '../model/import';
import type { DataView } from '../model/view';

export interface ImportFlags {
  dateOrder?: TableSettings['DateOrder'];
  timeZone?: string;
  decimal?: TableSettings['Decimal'];
  separator?: TableSettings['Separator'];
  encoding?: TableSettings['Encoding'];
  layout?: TableSettings['Layout'];
  source?: string;
  groupTags?: boolean;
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
  zoneHelp = 'the zone of times in tables that give no offset (default: UTC)',
): Command =>
  command
    .option('--time-zone <name>', zoneHelp, parseTimeZone)
    .addOption(guessedOption('--date-order <order>', 'whether the day or the month comes first in tables', DATE_ORDERS))
    .addOption(guessedOption('--decimal <mark>', 'the decimal mark of tables', DECIMALS))
    .addOption(guessedOption('--separator <name>', 'what stands between cells', Object.keys(SEPARATORS)))
    .addOption(guessedOption('--encoding <name>', 'the encoding of tables', ENCODINGS))
    .addOption(guessedOption('--layout <layout>', 'the layout of tables', LAYOUTS))
    .option(
      '--source <name>',
      "what the ids of a table's streams start with, to join several files (default: the file's name)",
    )
    .option('--group-tags', 'turn tag names such as U1_FIC101.PV into the metadata Unit and Signal');

export const importSettings = (flags: ImportFlags, view?: DataView): ImportSettings => ({
  FallbackTimeZone: view?.Designer?.TimeZone || undefined,
  DatedViews: true,
  AllTables: {
    DateOrder: flags.dateOrder,
    TimeZone: flags.timeZone,
    Decimal: flags.decimal,
    Separator: flags.separator,
    Encoding: flags.encoding,
    Layout: flags.layout,
    Source: flags.source,
  },
});
