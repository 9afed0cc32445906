import { Zip, ZipDeflate } from 'fflate';
import { invalid } from '../../model/fault';
import { concatBytes } from '../bytes/byte-streams';
import { encode } from './byte-buffer';

/** A zip without the 64-bit extension, which fflate does not write, counts a file's bytes in 32 bits. */
const MAX_FILE_BYTES = 0xffff_fffe;
/** Higher levels take much longer, and make a sheet little smaller. */
const LEVEL = 2;
/** A fixed date, so that the same table gives the same bytes. */
const MODIFIED = new Date(2000, 0, 1);

export interface ZipEntry {
  path: string;
  texts: Iterable<string>;
}

/** Zips files whose text comes in pieces. A piece is asked for only when the bytes before it have been taken. */
export function* zipStream(entries: Iterable<ZipEntry>): Generator<Uint8Array<ArrayBuffer>> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written.push(bytes);
  });
  for (const { path, texts } of entries) {
    const file = new ZipDeflate(path, { level: LEVEL });
    file.mtime = MODIFIED;
    zip.add(file);
    let size = 0;
    for (const text of texts) {
      const bytes = encode(text);
      size += bytes.length;
      if (size > MAX_FILE_BYTES) throw invalid('The table holds more than 4 GB.', 'Export it as CSV or Parquet.');
      file.push(bytes);
      if (written.length) yield concatBytes(written.splice(0));
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield concatBytes(written);
}
