// Runs each suite in a process of its own, so that none inherits another's heap or compiled code.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { Command } from 'commander';
import { csvExport } from './csv-export';
import { imports } from './imports';
import { kernels } from './kernels';
import type { Row } from './measure';
import { options } from './options';
import { page } from './page';
import { scaling } from './scaling';
import { sql } from './sql';
import { writes } from './writes';

const SUITES: Record<string, () => AsyncGenerator<Row>> = {
  kernels,
  options,
  export: csvExport,
  imports,
  scaling,
  writes,
  page,
  sql,
};

/** It takes many minutes and needs Spark, so it runs only when it is named. */
const ON_REQUEST = 'sql';

const program = new Command('npm run bench --')
  .argument('[suite...]', `only these of: ${Object.keys(SUITES).join(', ')}`)
  .option('--json', 'print only a list of { name, measured, target, met }')
  .option('--here', 'run in this process, as a profiler needs, and print every detail as JSON')
  .parse();
const { json, here } = program.opts<{ json?: boolean; here?: boolean }>();
const names = program.args.length ? program.args : Object.keys(SUITES).filter((name) => name !== ON_REQUEST);
for (const name of names) if (!Object.hasOwn(SUITES, name)) program.error(`There is no suite ${name}.`);

function inOwnProcess(suite: string): Row[] {
  const args = ['--expose-gc', '--max-old-space-size=6000', process.argv[1]!, '--here', suite];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 2] })) as Row[];
}

const line = ({ name, measured, target, bound, met, detail }: Row) =>
  `${met ? ' ' : '!'} ${name.padEnd(74)}${String(measured).padStart(7)}  ${(bound ? `${bound} ${target}` : '').padEnd(13)}${detail}`;

const rows: Row[] = [];
if (!json && !here)
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}. A ! marks a missed target.`);
for (const name of names) {
  if (here) for await (const row of SUITES[name]!()) rows.push(row);
  else for (const row of inOwnProcess(name)) if (rows.push(row) && !json) console.log(line(row));
}
if (here) console.log(JSON.stringify(rows));
else if (json)
  console.log(
    JSON.stringify(
      rows.map(({ name, measured, target, met }) => ({ name, measured, target, met })),
      null,
      2,
    ),
  );
