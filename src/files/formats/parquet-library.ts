// All that we use of hyparquet and its codecs, so that one import loads it on demand.
// The entry point of hyparquet-compressors compiles WebAssembly, which the page's policy forbids. So we import its
// JavaScript codecs one by one, and leave Snappy to hyparquet.
import { decompress as decompressZstd } from 'fzstd';
import type { Compressors } from 'hyparquet';
import { decompressBrotli } from 'hyparquet-compressors/src/brotli.js';
import { gunzip } from 'hyparquet-compressors/src/gzip.js';
import { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors/src/lz4.js';

export { parquetHeader } from 'hyparquet/src/column.js';
export { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
export { parquetScan } from 'hyparquet/src/scan.js';

export const compressors: Compressors = {
  BROTLI: decompressBrotli,
  GZIP: (input, length) => gunzip(input, new Uint8Array(length)),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
  ZSTD: (input) => decompressZstd(input),
};
