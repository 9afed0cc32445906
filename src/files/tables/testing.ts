import { strToU8, zipSync } from 'fflate';
import { Client } from '../../api/testing';

export const csv = (...lines) => lines.join('\n');

/** Imports one file, and gives its streams as `{ id: [[index, value], …] }` with the report, or the refusal. */
export async function imported(content, settings = {}, name = 'plant.csv', client = new Client()) {
  const { status, json } = await client.import({ [name]: content }, {}, { AllTables: settings, DatedViews: true });
  if (status !== 200) return { status, refusal: `${json.Reason} ${json.Resolution}` };
  const streams = {};
  for (const { Id } of await client.get('Streams', { count: 1000 })) {
    const events = await client.get(`Designer/Streams/${encodeURIComponent(Id)}/Events`, { count: 1e6 });
    streams[Id] = events.map((event) => Object.values(event));
  }
  return { status, streams, notes: json.Notes.join('\n'), report: json, client };
}

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function cellXml(value, reference) {
  if (value instanceof Date) return `<c r="${reference}" s="1"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
  if (value?.percent) return `<c r="${reference}" s="2"><v>${value.percent / 100}</v></c>`;
  if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
  return value === null ? '' : `<c r="${reference}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
}

/** A small xlsx file from `{ sheet: rows }`. */
export function workbook(sheets) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const rowXml = (row, r) =>
    `<row r="${r + 1}">${row.map((value, c) => cellXml(value, String.fromCharCode(65 + c) + (r + 1))).join('')}</row>`;
  const files = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="s" Type="${relations}/styles" Target="styles.xml"/>${names.map((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22" applyNumberFormat="1"/><xf numFmtId="10"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(`<?xml version="1.0"?>${xml}`)])),
  );
}
