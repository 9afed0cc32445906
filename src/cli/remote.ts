// The commands pull and push.
import type { Command } from 'commander';
import { createTwoFilesPatch } from 'diff';
import { stemOf } from '../files/staging/input';
import { workspaceFile } from '../files/workspace/write';
import { conflict, invalid } from '../model/fault';
import {
  type Comparison,
  type PullReport,
  type PulledKind,
  type Pushed,
  TOLERANCE,
  agrees,
  pulledCount,
} from '../model/remote';
import { counted, quoted } from '../model/text';
import type { DataView } from '../model/view';
import { readAddress } from '../remote/address';
import { Engine } from './engine';
import type { ImportFlags } from './import-flags';
import { checkWritable, writeWhole } from './output';
import { type RangeFlags, rangeOf, readView } from './run';
import { print, say } from './terminal';

function credentials() {
  const {
    DESIGNER_REMOTE_TOKEN: Token,
    DESIGNER_CLIENT_ID: ClientId,
    DESIGNER_CLIENT_SECRET: ClientSecret,
  } = process.env;
  if (!Token && !ClientId !== !ClientSecret)
    throw invalid(
      'Only one of DESIGNER_CLIENT_ID and DESIGNER_CLIENT_SECRET is set.',
      'Set both, or DESIGNER_REMOTE_TOKEN.',
    );
  return { Token, ClientId, ClientSecret };
}

async function ask<T>(
  engine: Engine,
  route: string,
  parameters: Parameters<Engine['post']>[1],
  body: object,
): Promise<T> {
  const response = await engine.post(
    `Designer/Remote/${route}`,
    parameters,
    JSON.stringify({ ...body, ...credentials() }),
  );
  return (await response.json()) as T;
}

interface PullOptions {
  query?: string;
  assetQuery?: string;
  view?: string;
  start: string;
  end: string;
  out: string;
  strict?: boolean;
}

function sayOmissions({ Skipped }: PullReport): void {
  if (!Skipped.length) return;
  say(`Left out ${counted(Skipped.length, 'thing')}:`);
  for (const { Name, Reason } of Skipped) say(`  ${Name}: ${Reason}`);
}

export async function pull(Address: string, options: PullOptions): Promise<void> {
  const { query, assetQuery, view, start, end, out, strict } = options;
  const engine = new Engine(readAddress(Address).namespaceId, {});
  await checkWritable(out);
  const report = await ask<PullReport>(
    engine,
    'Pull',
    { apply: true },
    { Address, Query: query, AssetQuery: assetQuery, ViewId: view, Start: start, End: end },
  );
  for (const note of report.Notes) say(`note: ${note}`);
  if (strict && report.Skipped.length) {
    sayOmissions(report);
    throw invalid(`The pull is incomplete, so ${out} was not written.`, 'Leave out --strict to keep the rest.');
  }
  await writeWhole(out, [workspaceFile(engine.workspace.listScopes())]);
  const count = (kind: PulledKind) => pulledCount(report, kind);
  print(`Wrote ${count('stream')}, ${count('event')}, ${count('asset')} and ${count('view')} to ${out}.`);
  sayOmissions(report);
}

interface PushOptions extends ImportFlags, RangeFlags {
  replace?: boolean;
  compare?: string[];
}

async function compare(engine: Engine, Address: string, View: DataView, options: PushOptions): Promise<void> {
  await engine.load(options.compare!, options, View);
  engine.enterNamespaceOf(View);
  const comparison = await ask<Comparison>(engine, 'Compare', rangeOf(options), { Address, View });
  const { RowCount, CellCount, Remarks, Columns, Cells } = comparison;
  for (const remark of Remarks) print(remark);
  for (const { Name, Count } of Columns) print(`The column ${quoted(Name)} differs in ${counted(Count, 'cell')}.`);
  for (const { Row, Column, Here, There } of Cells)
    print(`  ${Row} · ${Column}: ${Here} here, ${There} on the service`);
  print(
    `${agrees(comparison) ? 'No difference' : 'The tables differ'}: compared ${counted(CellCount, 'cell')} in ${counted(RowCount, 'row')}. ${TOLERANCE.words}`,
  );
  if (!agrees(comparison)) process.exitCode = 1;
}

export async function push(path: string, Address: string, options: PushOptions, command: Command): Promise<void> {
  if (!options.compare && Object.values(rangeOf(options)).some(Boolean))
    command.error('error: a range is only for --compare.');
  const [view, engine] = [await readView(path), new Engine(readAddress(Address).namespaceId, {})];
  const Id = view.Id ?? stemOf(path);
  if (options.compare) return compare(engine, Address, { ...view, Id }, options);
  const { Outcome, Theirs, Ours } = await ask<Pushed>(
    engine,
    'Push',
    { replace: options.replace },
    { Address, View: { ...view, Id } },
  );
  if (Outcome === 'Different' || Outcome === 'Replaced')
    print(createTwoFilesPatch('on the service', path, Theirs, Ours).replace(/^=+\n/, '').trimEnd());
  if (Outcome === 'Different')
    throw conflict(
      `A different view with the id ${quoted(Id)} is on the service, and was left as it is.`,
      'Add --replace to replace it.',
    );
  print(
    Outcome === 'Same'
      ? `The view ${quoted(Id)} is on the service already, and the same.`
      : `${Outcome} the view ${quoted(Id)}.`,
  );
}
