import { readDefinition } from '../engine/definition/definition';
import type { Problem } from '../model/designer';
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

export const rangeOf = ({ start, end, interval, stored }: RangeFlags) => ({
  startIndex: start,
  endIndex: end,
  interval,
  stored,
});

interface RunOptions extends ImportFlags, RangeFlags {
  form: string;
  /** False with `--no-options`. */
  options: boolean;
  raw?: boolean;
  out?: string;
}

/** The one definition in a file, which may be a list of one as in the bulk-upload layout. */
export async function readView(path: string): Promise<DataView> {
  const text = await readText(path);
  return within(path, () => {
    const value = parseJson(text);
    if (isList(value) && value.length !== 1) throw invalid(`It holds ${value.length} views.`, 'Give a file with one.');
    return readDefinition(isList(value) ? value[0] : value);
  });
}

export async function run(viewPath: string, paths: string[], options: RunOptions): Promise<void> {
  const view = await readView(viewPath);
  const definition = JSON.stringify(options.options ? view : withoutOptions(view));
  const engine = new Engine();
  await engine.load(paths, options, view);
  engine.enterNamespaceOf(view);
  const { form, raw, out, timeZone } = options;
  const range = { ...rangeOf(options), timeZone };
  const advice = await engine.post('Designer/Problems', { ...range, fixes: false }, definition);
  const { Items } = (await advice.json()) as { Items: Problem[] };
  for (const { Severity, Code, Message } of Items) if (Severity === 'Warning') say(`warning: ${Message} (${Code})`);
  // Progress would garble rows that go to the same terminal.
  const progress = out || !process.stdout.isTTY ? showProgress : undefined;
  const { body } = await engine.post('Designer/Export', { ...range, form, raw }, definition, { progress });
  await (out ? writeWhole(out, body!) : writeOut(body!));
  clearProgress();
}
