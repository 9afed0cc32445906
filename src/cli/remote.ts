// The commands pull and push.
import type { Command } from 'commander';
import { createTwoFilesPatch } from 'diff';
import type { ServiceBody } from '../contract/parts/bodies';
import { stemOf } from '../files/staging/input';
import { workspaceFile } from '../files/workspace/write';
import { conflict, invalid } from '../model/fault';
import { optionsLeftBehind } from '../model/left-behind';
import {
  type Comparison,
  type PullReport,
  type PulledKind,
  type Pushed,
  type Remote,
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
import { print, say, showProgress } from './terminal';

function credentials(): Omit<ServiceBody, 'Address'> {
  const Token = process.env.DESIGNER_REMOTE_TOKEN;
  const ClientId = process.env.DESIGNER_CLIENT_ID;
  const ClientSecret = process.env.DESIGNER_CLIENT_SECRET;
  const hasOnlyOne = Boolean(ClientId) !== Boolean(ClientSecret);
  if (!Token && hasOnlyOne) {
    throw invalid(
      'Only one of DESIGNER_CLIENT_ID and DESIGNER_CLIENT_SECRET is set.',
      'Set both, or DESIGNER_REMOTE_TOKEN.',
    );
  }
  return { Token, ClientId, ClientSecret };
}

/** An engine that may contact the service, in a namespace with the same id as the address has. */
const engineFor = (address: string) => new Engine(readAddress(address).namespaceId, {});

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
  const engine = engineFor(Address);
  await checkWritable(out);
  const remote: Remote = { Address, Query: query, AssetQuery: assetQuery, ViewId: view, Start: start, End: end };
  const report = await engine.client.ask(
    'POST Designer/Remote/Pull',
    { path: engine.path, query: { apply: true }, body: { ...remote, ...credentials() } },
    { progress: showProgress },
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

function printComparison(comparison: Comparison): void {
  const { RowCount, CellCount, Remarks, Columns, Cells } = comparison;
  for (const remark of Remarks) print(remark);
  for (const { Name, Count } of Columns) print(`The column ${quoted(Name)} differs in ${counted(Count, 'cell')}.`);
  for (const { Row, Column, Here, There } of Cells)
    print(`  ${Row} · ${Column}: ${Here} here, ${There} on the service`);
  const verdict = agrees(comparison) ? 'No difference' : 'The tables differ';
  print(`${verdict}: compared ${counted(CellCount, 'cell')} in ${counted(RowCount, 'row')}. ${TOLERANCE.words}`);
}

function sayOptionsLeftBehind(view: DataView, heading: string): void {
  const options = optionsLeftBehind(view);
  if (!options.length) return;
  say(`note: ${heading}`);
  for (const { name, setting } of options) say(`  ${name}: ${setting}`);
}

async function compare(engine: Engine, Address: string, View: DataView, options: PushOptions): Promise<void> {
  sayOptionsLeftBehind(View, "This compares the service's table, which is without these options:");
  await engine.load(options.compare!, options, View);
  engine.enterNamespaceOf(View);
  const comparison = await engine.client.ask(
    'POST Designer/Remote/Compare',
    { path: engine.path, query: rangeOf(options), body: { Address, View, ...credentials() } },
    { progress: showProgress },
  );
  printComparison(comparison);
  if (!agrees(comparison)) process.exitCode = 1;
}

function printDifference(path: string, { Theirs, Ours }: Pushed): void {
  const patch = createTwoFilesPatch('on the service', path, Theirs, Ours);
  print(patch.replace(/^=+\n/, '').trimEnd());
}

export async function push(path: string, Address: string, options: PushOptions, command: Command): Promise<void> {
  const hasRange = Object.values(rangeOf(options)).some(Boolean);
  if (hasRange && !options.compare) command.error('error: a range is only for --compare.');
  const view = await readView(path);
  const engine = engineFor(Address);
  const Id = view.Id ?? stemOf(path);
  const View = { ...view, Id };
  if (options.compare) return compare(engine, Address, View, options);
  sayOptionsLeftBehind(View, 'The service lacks these options, so they stay behind:');
  const pushed = await engine.client.ask('POST Designer/Remote/Push', {
    path: engine.path,
    query: { replace: options.replace },
    body: { Address, View, ...credentials() },
  });
  const { Outcome } = pushed;
  if (Outcome === 'Different' || Outcome === 'Replaced') printDifference(path, pushed);
  if (Outcome === 'Different') {
    throw conflict(
      `A different view with the id ${quoted(Id)} is on the service, and was left as it is.`,
      'Add --replace to replace it.',
    );
  }
  if (Outcome === 'Same') print(`The view ${quoted(Id)} is on the service already, and the same.`);
  else print(`${Outcome} the view ${quoted(Id)}.`);
}
