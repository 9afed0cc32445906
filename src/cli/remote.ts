// The commands pull and push.
import type { Command } from 'commander';
import { createTwoFilesPatch } from 'diff';
import { stemOf } from '../files/import/input';
import { workspaceFile } from '../files/workspace/write';
import { conflict, invalid } from '../model/fault';
import type { ImportReport } from '../model/import';
import { type Comparison, type Pushed, TOLERANCE, agrees } from '../model/remote';
import { counted, quoted } from '../model/text';
import type { DataView } from '../model/view';
import { readAddress } from '../remote/address';
import { Engine } from './engine';
import type { ImportFlags } from './import-flags';
import { checkWritable, writeWhole } from './output';
import { type RangeFlags, rangeOf, readView } from './run';
import { print, sayReport } from './terminal';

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
}

export async function pull(Address: string, { query, assetQuery, view, start, end, out }: PullOptions): Promise<void> {
  const engine = new Engine(readAddress(Address).namespaceId, {});
  await checkWritable(out);
  const report = await ask<ImportReport>(
    engine,
    'Pull',
    { apply: true },
    { Address, Query: query, AssetQuery: assetQuery, ViewId: view, Start: start, End: end },
  );
  sayReport(report);
  await writeWhole(out, [workspaceFile(engine.workspace.listScopes())]);
  const added = (kind: string) =>
    counted(report.Tallies.find(({ Kind }) => Kind.toLowerCase() === `${kind}s`)?.Added ?? 0, kind);
  print(`Wrote ${added('stream')}, ${added('event')}, ${added('asset')} and ${added('view')} to ${out}.`);
}

interface PushOptions extends ImportFlags, RangeFlags {
  replace?: boolean;
  compare?: string[];
}

async function compare(engine: Engine, Address: string, View: DataView, options: PushOptions): Promise<void> {
  await engine.load(options.compare!, options);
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
