import { outcomeOf } from '../../model/fault';
import { isList, parseJson } from '../../model/json';
import { decode } from '../bytes/encoding';

/** Small enough that a piece's text and objects die young, which makes this quicker than parsing the whole. */
const PIECE_BYTES = 60_000;
const OPEN_BRACKET = '['.charCodeAt(0);
const CLOSE_BRACE = '}'.charCodeAt(0);
const COMMA = ','.charCodeAt(0);

/** The place of the next comma that follows a `}`. */
function cutAfter(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(CLOSE_BRACE, from);
  while (at >= 0 && bytes[at + 1] !== COMMA) at = bytes.indexOf(CLOSE_BRACE, at + 1);
  return at < 0 ? bytes.length : at + 1;
}

/**
 * A JSON file's value. A long list of objects comes as several shorter lists. A piece may fail to parse, because the
 * cut fell inside a string or an inner object, or because the file is broken. We then parse the whole file, which gives
 * either the remaining entries or a fault with the right position.
 */
export function* jsonPieces(bytes: Uint8Array, exact: boolean): Generator<{ value: unknown; share: number }> {
  let given = 0;
  let at = bytes.subarray(0, 4).indexOf(OPEN_BRACKET) + 1;
  const isLongList = bytes.length > PIECE_BYTES && at > 0 && decode(bytes.subarray(0, at)).text.trim() === '[';
  const decoder = new TextDecoder();
  while (isLongList) {
    const end = cutAfter(bytes, at + PIECE_BYTES);
    const text = `[${decoder.decode(bytes.subarray(at, end))}${end < bytes.length ? ']' : ''}`;
    if (text.includes('\uFFFD')) break;
    const value = outcomeOf(() => parseJson(text, exact));
    if (!isList(value)) break;
    yield { value, share: end / bytes.length };
    if (end === bytes.length) return;
    given += value.length;
    at = end + 1;
  }
  const value = parseJson(decode(bytes).text, exact);
  yield { value: isList(value) ? value.slice(given) : value, share: 1 };
}
