// Reads the workbooks that we write, for tests.
import { strFromU8, unzipSync } from 'fflate';

const CELL = /<c r="([A-Z]+)(\d+)"(?: s="(\d+)")?(?: t="(\w+)")?>(?:<v>|<is><t[^>]*>)([^<]*)</g;
const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&#13;': '\r' };
const TIME_STYLES = ['3', '4'];

const unescaped = (xml) =>
  xml
    .replace(/&[^;]+;/g, (entity) => ENTITIES[entity])
    .replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));

const positionOf = (letters) => [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function valueOf(text, style, type) {
  if (type === 'inlineStr') return unescaped(text);
  if (type === 'b') return text === '1';
  return TIME_STYLES.includes(style) ? new Date(Math.round((Number(text) - 25_569) * 86_400_000)) : Number(text);
}

/** The XML of a sheet, counted from 1, or undefined if there is no such sheet. */
export function sheetXml(bytes, sheet = 1) {
  const file = unzipSync(bytes)[`xl/worksheets/sheet${sheet}.xml`];
  return file && strFromU8(file);
}

/** A sheet's rows, the header first. An empty cell is null, and a date is a `Date` whose UTC time is the one shown. */
export function sheetCells(bytes, sheet = 1) {
  const xml = sheetXml(bytes, sheet);
  const [, lastColumn, rowCount] = /<dimension ref="A1:([A-Z]+)(\d+)"/.exec(xml);
  const rows = Array.from({ length: Number(rowCount) }, () => Array(positionOf(lastColumn) + 1).fill(null));
  for (const [, letters, row, style, type, text] of xml.matchAll(CELL)) {
    rows[row - 1][positionOf(letters)] = valueOf(text, style, type);
  }
  return rows;
}
