// The pieces of a worksheet's XML.

export const XML_START = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const SHEET_END = '</sheetData></worksheet>';

/** Positions in the `cellXfs` of the workbook's styles. */
export const STYLE = { plain: 0, header: 1, rightHeader: 2, time: 3, fineTime: 4, wholeNumber: 5 };

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** What XML cannot hold, even as an entity, and an underscore that would be read as the start of an escape. */
// eslint-disable-next-line no-control-regex -- Control characters are what it is for.
const UNWRITABLE = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF\p{Surrogate}]|_(?=x[\dA-Fa-f]{4})/gu;

/** The format's own escape, which Excel turns back into the character. */
const escapeOf = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

const escaped = (text: string) =>
  text.replace(UNWRITABLE, escapeOf).replace(/[&<>\r]/g, (character) => ENTITIES[character]!);

/** `A` for 0, and `AA` for 26. */
export function columnLetters(position: number): string {
  const last = String.fromCharCode(65 + (position % 26));
  return position < 26 ? last : columnLetters(Math.floor(position / 26) - 1) + last;
}

const styleAttribute = (style: number) => (style === STYLE.plain ? '' : ` s="${style}"`);

/** Text stands in its cell, and not in a shared list that would have to stay in memory. It is never a formula. */
export const textCell = (address: string, text: string, style = STYLE.plain): string =>
  `<c r="${address}"${styleAttribute(style)} t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;

export const numberCell = (address: string, value: number, style = STYLE.plain): string =>
  `<c r="${address}"${styleAttribute(style)}><v>${value}</v></c>`;

export const booleanCell = (address: string, value: boolean): string =>
  `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;

/** A sheet up to its first row, which is frozen. Widths are in characters, and `rowCount` includes the header. */
export function sheetStart(widths: readonly number[], rowCount: number): string {
  const columns = widths.map((width, c) => `<col min="${c + 1}" max="${c + 1}" width="${width}" customWidth="1"/>`);
  return [
    `${XML_START}<worksheet xmlns="${SPREADSHEET_NAMESPACE}">`,
    `<dimension ref="A1:${columnLetters(widths.length - 1)}${rowCount}"/>`,
    '<sheetViews><sheetView workbookViewId="0">',
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>',
    '</sheetView></sheetViews>',
    `<cols>${columns.join('')}</cols><sheetData>`,
  ].join('');
}
