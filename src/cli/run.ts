import type { Command } from 'commander';
import type { DesignedRangeQuery } from '../contract/parts/queries';
import type { ExportQuery } from '../contract/routes/designer';
import { readDefinition } from '../engine/definition/definition';
import { invalid, within } from '../model/fault';
import { isList, parseJson } from '../model/json';
import { type DataView, withoutOptions } from '../model/view';
import { Engine } from './engine';
import { readText } from './files';
import type { ImportFlags } from './import-flags';
import { writeOut, writeWhole } from './output';
import { clearProgress, say, showProgress } from './terminal';

export interface RangeFlags {
  start?: string;
  end?: string;
  interval?: string;
  stored?: boolean;
}

type RowRange = Partial<Pick<DesignedRangeQuery, 'startIndex' | 'endIndex' | 'interval' | 'stored'>>;

export const rangeOf = ({ start, end, interval, stored }: RangeFlags): RowRange => ({
  startIndex: start,
  endIndex: end,
  interval,
  stored,
});

/** What decides a view's table. */
export interface ViewFlags extends ImportFlags, RangeFlags {
  /** False with `--no-options`. */
  options: boolean;
}

interface RunOptions extends ViewFlags {
  form: ExportQuery['form'];
  units?: boolean;
  excel?: boolean;
  semicolons?: boolean;
  raw?: boolean;
  out?: string;
}

export const VIEW_THEN_DATA =
  'Name the view first and its data after it, as in "view.json data.csv". To get a view, import the data in the designer (the command "serve") and choose Export, then "View with its options".';

const DATA_FILE = /\.(csv|tsv|xlsx|xlsm|parquet|las|zip|gz)$/i;

/** The one definition in a file, which may be a list of one as in the bulk-upload layout. */
export async function readView(path: string): Promise<DataView> {
  const text = await readText(path);
  return within(path, () => {
    const value = parseJson(text);
    if (isList(value) && value.length !== 1) throw invalid(`It holds ${value.length} views.`, 'Give a file with one.');
    return readDefinition(isList(value) ? value[0] : value);
  });
}

async function sayWarnings(
  { client, path }: Engine,
  view: DataView,
  range: Partial<DesignedRangeQuery>,
): Promise<void> {
  const { Items } = await client.ask(
    'POST Designer/Problems',
    { path, query: { ...range, fixes: false }, body: view },
    { progress: showProgress },
  );
  const warnings = Items.filter(({ Severity }) => Severity === 'Warning');
  for (const { Code, Message } of warnings) say(`warning: ${Message} (${Code})`);
}

/** Reads a view and the files that it runs over, and says its warnings. */
export async function openView(viewPath: string, paths: readonly string[], flags: ViewFlags) {
  if (DATA_FILE.test(viewPath)) throw invalid(`${viewPath} is a data file, and not a view.`, VIEW_THEN_DATA);
  const view = await readView(viewPath);
  const definition = flags.options ? view : withoutOptions(view);
  const engine = new Engine();
  await engine.load(paths, flags, view);
  engine.enterNamespaceOf(view);
  const range: Partial<DesignedRangeQuery> = { ...rangeOf(flags), timeZone: flags.timeZone };
  await sayWarnings(engine, definition, range);
  return { engine, definition, range };
}

function checkOutputFlags({ form, excel, semicolons, out }: RunOptions, command: Command): void {
  const isCsv = form === 'csv' || form === 'csvh';
  const isWorkbook = form === 'xlsx';
  if (excel && !isCsv && !isWorkbook) command.error('error: --excel is for CSV. For a workbook, give --form xlsx.');
  if (semicolons && !isCsv) command.error('error: --semicolons is only for CSV.');
  if (isWorkbook && !out && process.stdout.isTTY) command.error('error: a workbook needs --out, or a pipe.');
  if (!isWorkbook && out?.toLowerCase().endsWith('.xlsx')) say(`note: ${out} will be no workbook without --form xlsx.`);
}

export async function run(viewPath: string, paths: string[], options: RunOptions, command: Command): Promise<void> {
  checkOutputFlags(options, command);
  const { engine, definition, range } = await openView(viewPath, paths, options);
  const { form, raw, units, excel, semicolons, out } = options;
  // Progress would garble rows that go to the same terminal.
  const progress = out || !process.stdout.isTTY ? showProgress : undefined;
  const { body } = await engine.client.askDownload(
    'POST Designer/Export',
    { path: engine.path, query: { ...range, form, raw, units, excel, semicolons }, body: definition },
    { progress },
  );
  if (out) await writeWhole(out, body!);
  else await writeOut(body!);
  clearProgress();
}
