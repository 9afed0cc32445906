// Every command and flag. Their help is also the text of docs/command-line.md; `npm run docs` copies it there.
import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { FILE_FORMS } from '../files/export/forms';
import { DEFAULT_TABLE, SQL_DIALECTS } from '../model/sql';
import { api } from './api';
import { events } from './events';
import { withImportFlags } from './import-flags';
import { pull, push } from './remote';
import { VIEW_THEN_DATA, run } from './run';
import { serve } from './serve';
import { sql } from './sql';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

const FILES = 'files, folders or zips to load; the word "sample" loads the sample plant';

export const program = new Command('data-view-designer')
  .description('Design and run data views over industrial time series.')
  .version(version)
  .showHelpAfterError('Add --help to see how it is called.')
  .exitOverride();

program
  .command('serve', { isDefault: true })
  .description('serve the designer on 127.0.0.1 and print its address')
  .option('--port <number>', 'the port to listen on (default: 5580, or the next that is free)', parsePort)
  .action(serve);

withImportFlags(program.command('api'))
  .description("serve the service's routes from memory, for pandas, Power BI and client libraries")
  .argument('[file...]', FILES)
  .option('--port <number>', 'the port to listen on', parsePort, 5590)
  .option('--namespace <id>', 'the namespace that the files go into', 'default')
  .option('--host <address>', 'listen on this address instead of 127.0.0.1; DESIGNER_TOKEN must then hold a token')
  .option(
    '--allow-origin <origin>',
    'also accept requests that name this origin or host (repeatable)',
    (one, all: string[]) => [...all, one],
    [],
  )
  .action(api);

/** Whoever gives one file has left out the view or the data, and Commander's message names only the second. */
function sayError(message: string, write: (text: string) => void): void {
  write(message.includes('missing required argument') ? `${message}${VIEW_THEN_DATA}\n` : message);
}

/** The arguments and flags that decide a view's table. */
const withViewFlags = (command: Command, zoneHelp: string): Command =>
  withImportFlags(command, zoneHelp)
    .configureOutput({ outputError: sayError })
    .argument('<view.json>', "the file with the view's definition")
    .argument('<file...>', FILES)
    .option('--start <index>', "the time or index at which the table starts (default: the view's, else the data's)")
    .option('--end <index>', "the time or index at which it ends (default: the view's, else the data's)")
    .option(
      '--interval <interval>',
      "the step between rows, such as 00:15:00, or P1D or P1M on the calendar (default: the view's)",
    )
    .option('--stored', 'give a row for each stored event, instead of rows at even steps')
    .option('--no-options', "leave out the view's Designer options, and give the service's table");

withViewFlags(
  program.command('run'),
  "the zone of the output, and of any time without an offset in the files, --start or --end (default: the view's, else UTC)",
)
  .description("write a view's whole table")
  .addOption(
    new Option('--form <form>', 'the format of the output; csvh is CSV with a header, and xlsx is an Excel workbook')
      .choices(FILE_FORMS)
      .default('csvh'),
  )
  .option('--units', 'put units in the headers, as in "Power [kW]"')
  .option(
    '--excel',
    'write CSV that Excel opens correctly, with a byte-order mark and times such as 2024-06-03 08:00:00',
  )
  .option('--semicolons', 'write CSV with semicolons between cells, and with decimal commas')
  .option('--raw', "leave out the ' that keeps a spreadsheet from running CSV text as a formula")
  .option('--out <path>', 'write to this file, not to standard output')
  .action(run);

withViewFlags(
  program.command('sql'),
  "the zone of calendar steps, and of any time without an offset in the files, --start or --end (default: the view's, else UTC)",
)
  .description('print a view as one SQL query over a table of events')
  .addOption(
    new Option('--dialect <dialect>', 'the engine that will run the query').choices(SQL_DIALECTS).makeOptionMandatory(),
  )
  .option('--table <name>', 'the table of events that the query reads, such as plant.events', DEFAULT_TABLE)
  .option('--out <path>', 'write to this file, not to standard output')
  .action(sql);

withImportFlags(program.command('events'))
  .description('write all time-indexed events as the Parquet table that the SQL reads')
  .argument('<file...>', FILES)
  .requiredOption('--out <path>', 'the file to write')
  .option('--view <view.json>', "read times that give no offset in this view's zone, as the sql command does")
  .option('--namespace <id>', "write only this one of a workspace file's namespaces (default: all)")
  .action(events);

const ADDRESS = "the namespace's address: https://HOST/api/v1/Tenants/TENANT/Namespaces/NAMESPACE";
const CREDENTIALS =
  '\nCredentials come from DESIGNER_REMOTE_TOKEN, or from DESIGNER_CLIENT_ID and DESIGNER_CLIENT_SECRET.';

program
  .command('pull')
  .description('copy a period of a namespace from the service into a workspace file')
  .argument('<url>', ADDRESS)
  .option('--query <query>', 'the streams to copy (default: all streams and assets, unless a query or view is given)')
  .option('--asset-query <query>', 'the assets to copy, with the streams that they refer to')
  .option('--view <id>', 'a view to copy, with what its queries find')
  .requiredOption('--start <index>', 'copy events from this time or index on')
  .requiredOption('--end <index>', 'copy events up to this time or index')
  .requiredOption('--out <workspace.zip>', 'the file to write')
  .option('--strict', 'fail, and write nothing, if anything has to be left out')
  .addHelpText('after', CREDENTIALS)
  .action(pull);

withImportFlags(
  program
    .command('push')
    .description("create a view on the service, or compare the service's table with ours")
    .argument('<view.json>', "the file with the view's definition")
    .argument('<url>', ADDRESS)
    .addOption(new Option('--replace', 'replace a different view that has this id').conflicts('compare'))
    .option(
      '--compare <file...>',
      "write nothing, and list where the service's table differs from the one that these files give",
    )
    .option('--start <index>', "the first index to compare (default: the view's)")
    .option('--end <index>', "the last index to compare (default: the view's)")
    .option('--interval <interval>', "the step between compared rows (default: the view's)")
    .option('--stored', 'compare stored rows, not interpolated ones'),
)
  .addHelpText('after', CREDENTIALS)
  .action(push);
