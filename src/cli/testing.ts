// Runs the built command line for tests.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../build/cli.js', import.meta.url));

export const start = (args, env = {}, nodeArgs = []) =>
  spawn(process.execPath, [...nodeArgs, CLI, ...args], { env: { ...process.env, ...env } });

export async function finished(child) {
  const [out, err, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { out, err, code };
}

export const cli = (args, env = {}) => finished(start(args, env));

/** Starts `api` on a free port of 127.0.0.1. */
export async function startApi(args = [], env = {}) {
  const child = start(['api', '--port', '0', ...args], env);
  const [line] = await once(child.stdout, 'data');
  const [address] = /http:\S+/.exec(String(line));
  return { address, origin: new URL(address).origin, stop: () => child.kill() };
}

/** A temporary folder. `file` writes into it and gives the path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'designer-'));
  const file = (name, content = undefined) => {
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    if (content !== undefined) writeFileSync(join(folder, name), raw ? content : JSON.stringify(content));
    return join(folder, name);
  };
  return { file, remove: () => rmSync(folder, { recursive: true }) };
}
