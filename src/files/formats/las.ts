// Well logs in the Log ASCII Standard: sections that start with `~`, of which one lists the curves and one has the data.
import { invalid } from '../../model/fault';
import { counted } from '../../model/text';
import { numberCell } from './cell-values';
import { checkColumnCount } from './limits';
import type { TypedCell, TypedRow, TypedTable } from './typed-table';

const CELLS_IN_BATCH = 50_000;
const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A value, perhaps in quotes, by the name that version 3.0 has for the delimiter after it. */
const VALUE_PATTERNS: Readonly<Record<string, RegExp>> = {
  SPACE: /"[^"]*"|\S+/g,
  COMMA: /(?<=^|,)(?: *"[^"]*" *|[^,]*)/g,
  TAB: /(?<=^|\t)(?: *"[^"]*" *|[^\t]*)/g,
};

interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** Where the next line starts. */
  end: number;
}

interface Header {
  names: string[];
  /** The values in the version and well sections, by their mnemonics in capitals. */
  settings: Map<string, string>;
  dataTitle: Line;
}

type Section = 'settings' | 'curves' | 'data' | 'other';

/** The lines after `previous` that are neither empty nor comments. */
function* linesOf(text: string, previous?: Line): Generator<Line, void> {
  const pattern = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  pattern.lastIndex = previous?.end ?? 0;
  for (let number = (previous?.number ?? 0) + 1; pattern.lastIndex < text.length; number++) {
    // DOS programs end a file with this character.
    const line = pattern.exec(text)![1]!.replace('\x1A', '');
    if (/^\s*[^\s#]/.test(line)) yield { text: line, number, end: pattern.lastIndex };
  }
}

const isTitle = ({ text }: Line) => /^\s*~/.test(text);

export function isLas(headText: string): boolean {
  const [first] = linesOf(headText);
  return first !== undefined && /^\s*~V/i.test(first.text);
}

/** Before version 3.0 only the first letter counts. That version adds sections such as `~Core_Definition`. */
function sectionOf({ text }: Line): Section {
  const title = text.trim().slice(1).toUpperCase();
  if (title.startsWith('LOG_DEFINITION')) return 'curves';
  if (title.startsWith('LOG_DATA')) return 'data';
  if (/^(?!ASCII|CURVE)\w+_(DEFINITION|DATA|PARAMETER)/.test(title)) return 'other';
  if (title.startsWith('V') || title.startsWith('W')) return 'settings';
  if (title.startsWith('C')) return 'curves';
  return title.startsWith('A') ? 'data' : 'other';
}

/** A line of the form `MNEM.unit  value : description`. */
function parseEntry({ text }: Line) {
  const [, mnemonic = '', unit = '', value = ''] = /^([^.:]*)(?:\.(\S*))?([^:]*)/.exec(text)!;
  // A colon starts the description, except in a unit such as `hh:mm:ss`.
  const bareUnit = /^h+:m/i.test(unit) ? unit.replace(/:$/, '') : unit.replace(/:.*/, '');
  return { mnemonic: mnemonic.trim(), unit: bareUnit.replace(/^\[(.*)\]$/, '$1'), value: value.trim() };
}

const notALog = (cause: string) => invalid(`The LAS file has ${cause}.`, 'Export the log again as LAS 2.0 or CSV.');

function readHeader(text: string): Header {
  const names: string[] = [];
  const settings = new Map<string, string>();
  let section: Section = 'other';
  for (const line of linesOf(text)) {
    if (isTitle(line)) {
      section = sectionOf(line);
      if (section !== 'data') continue;
      if (!names.length) throw notALog('no curves (~C) before its data');
      return { names, settings, dataTitle: line };
    }
    const { mnemonic, unit, value } = parseEntry(line);
    // A value that is written right after the dot stands in the unit's place.
    if (section === 'settings') settings.set(mnemonic.toUpperCase(), value || unit);
    if (section === 'curves') names.push(unit ? `${mnemonic} [${unit}]` : mnemonic);
    checkColumnCount(names.length);
  }
  throw notALog('no data section (~A)');
}

function cellOf(value: string, nullValue?: TypedCell): TypedCell {
  const text = value.trim();
  const cell = NUMERAL.test(text) ? numberCell(text) : text.replace(/^"(.*)"$/, '$1');
  return cell === nullValue || cell === '' ? null : cell;
}

const wrongCount = (line: number, count: number, curveCount: number) =>
  invalid(
    `Line ${line} has ${counted(count, 'value')}, but the log has ${counted(curveCount, 'curve')}.`,
    'Mend that row, or export the log again.',
  );

/** A wrapped row runs over several lines, and has the number of its first. */
function* dataRows(text: string, { names, settings, dataTitle }: Header): Generator<TypedRow, void> {
  const isWrapped = /^Y/i.test(settings.get('WRAP') ?? '');
  const pattern = VALUE_PATTERNS[settings.get('DLM')?.toUpperCase() ?? ''] ?? VALUE_PATTERNS.SPACE!;
  const nullValue = cellOf(settings.get('NULL') ?? '');
  let cells: TypedCell[] = [];
  let firstLine = 0;
  /** Whether a wrapped row's index stands alone on its line, as the standard asks and the first row shows. */
  let isIndexAlone: boolean | undefined;
  for (const line of linesOf(text, dataTitle)) {
    if (isTitle(line)) break;
    const values = line.text.match(pattern) ?? [];
    if (!cells.length) {
      isIndexAlone ??= isWrapped && values.length === 1;
      // The row before was short, and has taken this row's index for its last value.
      if (isIndexAlone && values.length > 1) throw wrongCount(firstLine, names.length - 1, names.length);
      firstLine = line.number;
    }
    const count = cells.length + values.length;
    if (count > names.length || (count < names.length && !isWrapped)) throw wrongCount(firstLine, count, names.length);
    for (const value of values) cells.push(cellOf(value, nullValue));
    if (count < names.length) continue;
    yield { line: firstLine, cells };
    cells = [];
  }
  if (cells.length) throw wrongCount(firstLine, cells.length, names.length);
}

function* batchesOf(text: string, header: Header): Generator<TypedRow[], void> {
  let batch: TypedRow[] = [{ line: header.dataTitle.number, cells: header.names }];
  for (const row of dataRows(text, header)) {
    batch.push(row);
    if (batch.length * header.names.length < CELLS_IN_BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length) yield batch;
}

/** Version 3.0 can hold cores, surveys and further logs beside the first. */
function remarksOn(text: string, { dataTitle }: Header): string[] {
  const dataTitles = /^[ \t]*~(A|\w+_Data|.*\|)/gim;
  const others = [...text.matchAll(dataTitles)].length - 1;
  if (others < 1) return [];
  return [`The log at line ${dataTitle.number} was read. Passed over: ${counted(others, 'other data section')}.`];
}

/** The names stand on the line of the data section's title. A bad row is refused when it is reached. */
export function readLas(text: string): TypedTable {
  const header = readHeader(text);
  return { startsWithNames: true, remarks: remarksOn(text, header), rows: () => batchesOf(text, header) };
}
