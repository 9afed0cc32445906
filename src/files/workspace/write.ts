import { strToU8, zipSync } from 'fflate';
import { savedEvents, savedRecord } from '../../engine/store/saved';
import type { Series } from '../../engine/store/series';
import { COLLECTIONS, type Namespace } from '../../engine/store/workspace';
import { concatBytes } from '../bytes/byte-streams';
import { FORMAT, MANIFEST, type EventsInFile, type Manifest, type NumbersInFile } from './format';

/** Well below the size that an import takes for one file. */
const FILE_BYTES = 64_000_000;

/** The zip's binary files, which are filled with columns of numbers one after another. */
class EventFiles {
  private readonly files: { path: string; parts: Uint8Array[]; size: number }[] = [];

  add(numbers: Float64Array | Uint16Array): NumbersInFile {
    let file = this.files.at(-1);
    if (!file || file.size + numbers.byteLength > FILE_BYTES) {
      file = { path: `events/${this.files.length + 1}.bin`, parts: [], size: 0 };
      this.files.push(file);
    }
    const Offset = file.size;
    file.parts.push(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength));
    file.size += numbers.byteLength;
    return { File: file.path, Offset, Type: numbers instanceof Float64Array ? 'float64' : 'uint16' };
  }

  byPath(): Record<string, Uint8Array> {
    return Object.fromEntries(this.files.map(({ path, parts }) => [path, concatBytes(parts)]));
  }
}

function recordsOf(namespace: Namespace): Manifest['Namespaces'][number]['Records'] {
  const entries = COLLECTIONS.map((name) => {
    const records = namespace.records(name).sorted();
    return [name, records.map((record) => savedRecord(name, record))] as const;
  });
  return Object.fromEntries(entries);
}

function writeEvents(series: Series, files: EventFiles): EventsInFile {
  const { length, columns } = savedEvents(series);
  return { Count: length, Columns: columns.map((data) => (ArrayBuffer.isView(data) ? files.add(data) : data)) };
}

/** Namespaces as one zip. Their events must be in memory. */
export function workspaceFile(namespaces: readonly Namespace[]): Uint8Array<ArrayBuffer> {
  const eventFiles = new EventFiles();
  const manifest: Manifest = {
    Format: FORMAT,
    Namespaces: namespaces.map((namespace) => ({
      Id: namespace.id,
      Records: recordsOf(namespace),
      Events: namespace.streams.sorted().map(({ series }) => writeEvents(series, eventFiles)),
    })),
  };
  return zipSync({ [MANIFEST]: strToU8(JSON.stringify(manifest)), ...eventFiles.byPath() }, { level: 1 });
}
