import { faultOf } from '../../model/fault';
import { isList, parseJson } from '../../model/json';
import { decode } from './encoding';

/** Small enough that a piece's text and objects die young, which makes this quicker than parsing the whole. */
const PIECE_BYTES = 60_000;
const [OPEN, CLOSE, COMMA] = Array.from('[},', (character) => character.charCodeAt(0)) as [number, number, number];

/** The place of the next comma that follows a `}`. */
function cutAfter(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(CLOSE, from);
  while (at >= 0 && bytes[at + 1] !== COMMA) at = bytes.indexOf(CLOSE, at + 1);
  return at < 0 ? bytes.length : at + 1;
}

/**
 * A JSON file's value; a long list of objects comes as several shorter ones. A cut inside a string or an inner object
 * leaves a piece that does not parse. Then, as for any fault, the whole is parsed and gives the rest or the true place.
 */
export function* jsonPieces(bytes: Uint8Array, exact: boolean): Generator<{ value: unknown; share: number }> {
  let given = 0;
  let at = bytes.subarray(0, 4).indexOf(OPEN) + 1;
  const isLongList = bytes.length > PIECE_BYTES && at > 0 && decode(bytes.subarray(0, at)).text.trim() === '[';
  const decoder = new TextDecoder();
  while (isLongList) {
    const end = cutAfter(bytes, at + PIECE_BYTES);
    const text = `[${decoder.decode(bytes.subarray(at, end))}${end < bytes.length ? ']' : ''}`;
    let value: unknown;
    if (text.includes('\uFFFD') || faultOf(() => (value = parseJson(text, exact))) || !isList(value)) break;
    yield { value, share: end / bytes.length };
    if (end === bytes.length) return;
    given += value.length;
    at = end + 1;
  }
  const value = parseJson(decode(bytes).text, exact);
  yield { value: isList(value) ? value.slice(given) : value, share: 1 };
}
