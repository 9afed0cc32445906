import { expect, test } from 'vitest';
import { ENCODINGS } from '../../model/import';
import { readUpTo, streamOf } from './byte-streams';
import { asUtf8, decodeAs, guessEncoding } from './encoding';

const ROWS = '\n2024-05-14 09:00,811.5\n2024-05-14 09:01,813.5\n';
const tables = new Map();

/** The platform only decodes, so we find each character's bytes by decoding all of them. */
function tableOf(encoding) {
  const table = new Map();
  const decoder = new TextDecoder(encoding);
  for (let byte = 0; byte < 256; byte++) table.set(decodeAs(Uint8Array.of(byte), encoding), [byte]);
  for (let pair = 0x8140; pair < 0xffff; pair++) {
    const bytes = [pair >> 8, pair & 255];
    const text = decoder.decode(Uint8Array.from(bytes));
    if (text.length === 1 && !table.has(text)) table.set(text, bytes);
  }
  return table;
}

function encode(text, encoding) {
  if (encoding === 'utf-8' || encoding === 'utf-16le') return new Uint8Array(Buffer.from(text, encoding));
  if (!tables.has(encoding)) tables.set(encoding, tableOf(encoding));
  return Uint8Array.from([...text].flatMap((character) => tables.get(encoding).get(character)));
}

const HEADINGS = [
  ['utf-8', 'Zeit,Größe °C'],
  ['utf-16le', 'Zeit,炉温😀'],
  ['windows-1252', 'Zeit,Größe °C,µg/m³,Preis €,“Süd”'],
  ['windows-1252', 'Päivämäärä,été,Pressão,Direção,µm²'],
  ['windows-1252', 'Time,°C'],
  ['gbk', '时间,炉温'],
  ['gbk', 'Time,一号机组的发电机有功,二号机组的主要出力'],
  ['big5', '時間,爐溫'],
  ['shift_jis', '日時,ポンプ'],
  ['shift_jis', 'Time,ポンプのモーター,タンクのレベル'],
  ['euc-jp', '日時,温度'],
  ['euc-kr', '일시,기온'],
  ['windows-1251', 'Дата;Печь'],
  ['windows-1251', 'Time;Потребление на собственные нужды;Поставка по сети'],
  ['koi8-r', 'Время;Печь'],
  ['ibm866', 'Время;Печь'],
  ['windows-1253', 'Ημερομηνία;Ισχύς'],
  ['windows-1255', 'תאריך,לחץ'],
  ['windows-1256', 'التاريخ,الضغط'],
  ['windows-874', 'เวลา,อุณหภูมิ'],
];

test.each(HEADINGS)('%s is told from the headings %s', async (encoding, headings) => {
  expect(await guessEncoding(encode(headings + ROWS, encoding))).toBe(encoding);
});

test.each(['utf-8', 'gbk'])('a head in %s may end in the middle of a character', async (encoding) => {
  expect(await guessEncoding(encode(`时间,炉温${ROWS}炉`, encoding).subarray(0, -1))).toBe(encoding);
});

test.each(HEADINGS)('%s becomes UTF-8 wherever its chunks end: %s', async (encoding, headings) => {
  const chunks = Array.from(encode(headings, encoding), (byte) => Uint8Array.of(byte));
  const bytes = await readUpTo(asUtf8(streamOf(chunks.values()), encoding), Infinity);
  expect(Buffer.from(bytes).toString()).toBe(headings);
});

test('every encoding on offer can be decoded', () => {
  for (const encoding of ENCODINGS.slice(3)) expect(decodeAs(Buffer.from('a,1'), encoding)).toBe('a,1');
});
