// Brings a checkout to the point where it runs. It needs nothing but Node, and writes only to standard error.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command in the project, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['inherit', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

export const tool = (path, args, options) =>
  run(process.execPath, [join(root, 'node_modules', path), ...args], options);

function digest(paths) {
  const hash = createHash('sha1');
  const add = (path) => {
    if (statSync(path).isDirectory()) for (const name of readdirSync(path).sort()) add(join(path, name));
    else if (!path.endsWith('.test.ts')) hash.update(path.slice(root.length)).update(readFileSync(path));
  };
  for (const path of paths) add(join(root, path));
  return hash.digest('hex');
}

/** Does `work` unless `output` exists and was made from the inputs as they are now. */
function unlessFresh(name, inputs, output, work) {
  const stamp = join(root, 'node_modules', '.cache', `${name}.stamp`);
  const current = digest(inputs);
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  work();
  mkdirSync(join(stamp, '..'), { recursive: true });
  writeFileSync(stamp, current);
}

function isInstalled() {
  const read = (...path) => JSON.parse(readFileSync(join(root, ...path, 'package.json'), 'utf8'));
  return Object.entries(read().devDependencies).every(
    ([name, version]) => existsSync(join(root, 'node_modules', name)) && read('node_modules', name).version === version,
  );
}

export function install() {
  if (isInstalled()) return;
  console.error('Installing dependencies...');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--loglevel=error'], {
    shell: process.platform === 'win32',
  });
}

const SOURCES = ['src', 'mocks', 'package-lock.json', 'package.json', 'vite.config.ts'];
const vite = (...args) => tool('vite/bin/vite.js', ['build', '--logLevel', 'error', ...args]);

export const buildCli = () => unlessFresh('cli', SOURCES, 'build/cli.js', () => vite('--mode', 'cli'));
export const buildSite = () =>
  unlessFresh('site', [...SOURCES, 'index.html', 'public', 'scripts', 'docs'], 'dist/index.html', vite);
export const buildBench = () => vite('--mode', 'bench');
