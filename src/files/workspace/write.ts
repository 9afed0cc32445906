import { strToU8, zipSync } from 'fflate';
import { savedEvents, savedRecord } from '../../engine/store/saved';
import { COLLECTIONS, type Namespace } from '../../engine/store/workspace';
import { joined } from '../bytes/byte-streams';
import { FORMAT, MANIFEST, type Manifest, type NumbersInFile } from './format';

/** Well below the size that an import takes for one file. */
const FILE_BYTES = 64_000_000;

/** Namespaces as one zip. Their events must be in memory. */
export function workspaceFile(namespaces: readonly Namespace[]): Uint8Array<ArrayBuffer> {
  const files: Uint8Array[][] = [];
  let size = FILE_BYTES;
  const place = (numbers: Float64Array | Uint16Array): NumbersInFile => {
    if (size + numbers.byteLength > FILE_BYTES || !files.length) [size] = [0, files.push([])];
    files.at(-1)!.push(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength));
    const Offset = size;
    size += numbers.byteLength;
    return { File: `events/${files.length}.bin`, Offset, Type: numbers instanceof Float64Array ? 'float64' : 'uint16' };
  };
  const manifest: Manifest = {
    Format: FORMAT,
    Namespaces: namespaces.map((namespace) => ({
      Id: namespace.id,
      Records: Object.fromEntries(
        COLLECTIONS.map((name) => [
          name,
          namespace
            .records(name)
            .sorted()
            .map((record) => savedRecord(name, record)),
        ]),
      ),
      Events: namespace.streams.sorted().map(({ series }) => {
        const { length, columns } = savedEvents(series);
        return { Count: length, Columns: columns.map((data) => (ArrayBuffer.isView(data) ? place(data) : data)) };
      }),
    })),
  };
  const entries = files.map((parts, i) => [`events/${i + 1}.bin`, joined(parts)] as const);
  return zipSync({ [MANIFEST]: strToU8(JSON.stringify(manifest)), ...Object.fromEntries(entries) }, { level: 1 });
}
