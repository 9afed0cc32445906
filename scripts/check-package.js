// Installs the package in an empty folder and tries each command. With --git it installs the last commit from a git URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import { root } from './prepare.js';

const folder = mkdtempSync(join(tmpdir(), 'package-'));
const command = join(folder, 'node_modules', '.bin', 'data-view-designer');
const output = (file, args, cwd = folder) =>
  execFileSync(file, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });
const servers = [];

async function listening(...args) {
  const server = spawn(command, [...args, '--port', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 2] });
  servers.push(server);
  return /http:\S+/.exec(await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]))[0];
}

async function textAt(url) {
  const response = await fetch(url);
  assert.equal(response.status, 200, String(url));
  return response.text();
}

try {
  const source = process.argv.includes('--git')
    ? `git+${pathToFileURL(root)}`
    : join(folder, output('npm', ['pack', '--silent', '--pack-destination', folder], root).trim());
  writeFileSync(join(folder, 'package.json'), '{}');
  output('npm', ['install', '--no-audit', '--loglevel=error', source]);
  const listed = (...path) =>
    readdirSync(join(folder, 'node_modules', ...path)).filter((name) => !name.startsWith('.'));
  assert.deepEqual(listed(), ['data-view-designer']);
  assert.deepEqual(listed('data-view-designer').sort(), ['README.md', 'build', 'dist', 'package.json']);

  const site = await listening('serve');
  assert.match(await textAt(site), /<title>Data View Designer/);
  const { files } = JSON.parse(/const SITE = (.*);/.exec(await textAt(new URL('mockServiceWorker.js', site)))[1]);
  for (const file of files) await textAt(new URL(file, site));

  const api = await listening('api', 'sample');
  const view = JSON.parse(await textAt(`${api}/DataViews/inverter-power`));
  writeFileSync(join(folder, 'view.json'), JSON.stringify({ ...view, Id: 'pushed' }));
  output(command, [
    'pull',
    api,
    '--view',
    view.Id,
    '--start',
    view.DefaultStartIndex,
    '--end',
    view.DefaultEndIndex,
    '--out',
    'pulled.zip',
  ]);
  assert.match(output(command, ['push', 'view.json', api]), /^Created/);
  assert.equal(
    output(command, ['run', 'view.json', 'pulled.zip']),
    await textAt(`${api}/DataViews/pushed/Data/Interpolated?form=csvh`),
  );
  writeFileSync(join(folder, 'flow.csv'), 'Time,Flow\n2024-01-01 00:00,1\n2024-01-01 00:30,2\n');
  const Fields = [{ Source: 'PropertyId', Keys: ['Value'], Label: 'Flow' }];
  const averages = {
    Queries: [{ Id: 'q', Value: '*' }],
    DataFieldSets: [{ QueryId: 'q', DataFields: Fields }],
    DefaultInterval: '01:00:00',
    Designer: { Take: 'Average' },
  };
  writeFileSync(join(folder, 'averages.json'), JSON.stringify(averages));
  assert.match(output(command, ['run', 'averages.json', 'flow.csv']), /^2024-01-01T00:00:00\S*Z,1\.5\r?$/m);
  output(command, ['events', 'flow.csv', '--out', 'events.parquet']);
  const query = output(command, ['sql', 'averages.json', 'flow.csv', '--dialect', 'duckdb']);
  const database = await (await DuckDBInstance.create(':memory:')).connect();
  await database.run(`CREATE VIEW events AS FROM '${join(folder, 'events.parquet')}'`);
  assert.deepEqual((await database.runAndReadAll(query)).getColumnsObject().Flow, [1.5]);
  console.log('The installed package works.');
} finally {
  for (const server of servers) server.kill();
  rmSync(folder, { recursive: true });
}
