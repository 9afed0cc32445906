import { createReadStream, openAsBlob } from 'node:fs';
import { readFile, readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { SAMPLES, asFiles } from '../../mocks/samples';
import { type Chunk, streamOfChunks } from '../files/bytes/chunks';
import { decode } from '../files/bytes/encoding';
import type { GivenFile } from '../files/staging/input';
import { invalid } from '../model/fault';

const LARGE_FILE_BYTES = 1024 * 1024;

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
  ['ENOSPC', 'the disk is full'],
]);

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs work on a file, and puts a failure of the system into words. */
export async function onFile<T>(verb: 'read' | 'written', path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const code = errorCode(error);
    if (typeof code !== 'string') throw error;
    throw invalid(`${path} cannot be ${verb}: ${CAUSES.get(code) ?? code}.`, 'Check the path.');
  }
}

export const readText = (path: string): Promise<string> =>
  onFile('read', path, async () => decode(await readFile(path)).text);

/** Node's blobs come in small chunks, and read none ahead. */
async function* largeChunks(path: string): AsyncGenerator<Chunk, void> {
  yield* createReadStream(path, { highWaterMark: LARGE_FILE_BYTES }) as AsyncIterable<Chunk>;
}

async function* filesAt(path: string, visited: Set<string>): AsyncGenerator<GivenFile> {
  const info = await onFile('read', path, () => stat(path));
  if (!info.isDirectory()) {
    // Small files and pipes are read now; a large file stays on disk until its turn.
    const open = async () => (info.size > LARGE_FILE_BYTES ? openAsBlob(path) : new Blob([await readFile(path)]));
    const stream = info.size > LARGE_FILE_BYTES ? () => streamOfChunks(largeChunks(path)) : undefined;
    yield { name: path, blob: await onFile('read', path, open), stream };
    return;
  }
  const real = await realpath(path);
  if (visited.has(real)) return;
  visited.add(real);
  for (const name of await onFile('read', path, () => readdir(path))) {
    if (!name.startsWith('.')) yield* filesAt(join(path, name), visited);
  }
}

export async function collectFiles(paths: readonly string[]): Promise<GivenFile[]> {
  const files: GivenFile[] = [];
  for (const path of paths) {
    if (path === 'sample') files.push(...asFiles(SAMPLES.solar));
    else for await (const file of filesAt(path, new Set())) files.push(file);
  }
  return files;
}
