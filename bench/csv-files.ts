// Seeded CSV files for the import's benchmark. They are written in pieces, as the largest has 400 MB.
import { closeSync, openSync, writeSync } from 'node:fs';
import { seeded } from '../mocks/samples/random';
import { START, iso, streamId } from './plant';

const PIECE_ROWS = 10_000;
const WIDE_COLUMNS = 10;
const LONG_TAGS = 500;

/** What a file holds, to check both sides against. */
export interface CsvFile {
  path: string;
  bytes: number;
  events: number;
  /** Of all values, in thousandths. */
  sum: number;
}

/** Each gives its header, and a row from its number and a source of readings. */
const LAYOUTS = {
  wide: {
    header: ['Timestamp', ...Array.from({ length: WIDE_COLUMNS }, (_, s) => streamId(s))].join(),
    row: (row: number, reading: (signal: number) => number) =>
      [iso(START + row * 10_000), ...Array.from({ length: WIDE_COLUMNS }, (_, s) => reading(s))].join(),
  },
  long: {
    header: 'Tag,Timestamp,Value,Status',
    row: (row: number, reading: (signal: number) => number) => {
      const tag = row % LONG_TAGS;
      const time = START + Math.floor(row / LONG_TAGS) * 60_000 + (tag % 50) * 1000;
      return [`Plant.${streamId(tag)}.PV`, iso(time), reading(tag), row % 997 ? 'Good' : 'Bad'].join();
    },
  },
};

export type CsvLayout = keyof typeof LAYOUTS;

/** Writes whole pieces of rows until the file has at least so many bytes. */
export function writeCsv(path: string, layout: CsvLayout, bytes: number): CsvFile {
  const { header, row } = LAYOUTS[layout];
  const random = seeded(layout);
  const levels = Array.from({ length: LONG_TAGS }, () => 50 + random() * 100);
  const file = { path, bytes: 0, events: 0, sum: 0 };
  const reading = (signal: number) => {
    levels[signal]! += random() - 0.5;
    const thousandths = Math.round(levels[signal]! * 1000);
    file.events++;
    file.sum += thousandths;
    return thousandths / 1000;
  };
  const descriptor = openSync(path, 'w');
  file.bytes = writeSync(descriptor, `${header}\r\n`);
  for (let first = 0; file.bytes < bytes; first += PIECE_ROWS) {
    const lines = Array.from({ length: PIECE_ROWS }, (_, i) => `${row(first + i, reading)}\r\n`);
    file.bytes += writeSync(descriptor, lines.join(''));
  }
  closeSync(descriptor);
  return file;
}
