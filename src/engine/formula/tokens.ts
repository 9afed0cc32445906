import { quoted } from '../../model/text';
import { type Place, faultAt } from './syntax';

export interface Token extends Place {
  kind: 'number' | 'text' | 'column' | 'word' | 'symbol' | 'end';
  /** Without quotes or brackets. A word is in capitals. */
  value: string;
}

const PATTERNS: readonly { kind: Token['kind']; pattern: RegExp; value: (written: string) => string }[] = [
  { kind: 'number', pattern: /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/iy, value: (written) => written },
  { kind: 'text', pattern: /"([^"]|"")*"(?!")/y, value: (written) => written.slice(1, -1).replaceAll('""', '"') },
  {
    kind: 'column',
    pattern: /\[([^\]]|\]\])*\](?!\])/y,
    value: (written) => written.slice(1, -1).replaceAll(']]', ']'),
  },
  { kind: 'word', pattern: /[\p{L}_][\p{L}\p{N}_]*/uy, value: (written) => written.toUpperCase() },
  { kind: 'symbol', pattern: /<>|!=|<=|>=|[-+*/^=<>(),]/y, value: (written) => (written === '!=' ? '<>' : written) },
];

/** For characters that people bring along from other languages. */
const HINTS = new Map([
  ['&', 'Write AND.'],
  ['|', 'Write OR.'],
  ['!', 'Write NOT.'],
  ['%', 'Divide by 100 for a percentage, or use MOD for a remainder.'],
  [';', 'Put commas between the arguments.'],
  ["'", 'Put text in double quotes.'],
]);

function unreadable(text: string, offset: number) {
  const rest = { offset, length: text.length - offset };
  if (text[offset] === '"')
    return faultAt(rest, 'the text has no closing quote', 'End it with ", and write "" for a quote inside.');
  if (text[offset] === '[')
    return faultAt(rest, 'the name has no closing bracket', 'End it with ], and write ]] for one inside.');
  const character = String.fromCodePoint(text.codePointAt(offset)!);
  const place = { offset, length: character.length };
  return faultAt(place, `${quoted(character)} has no meaning`, HINTS.get(character) ?? 'Remove it.');
}

function tokenAt(text: string, offset: number): Token {
  for (const { kind, pattern, value } of PATTERNS) {
    pattern.lastIndex = offset;
    const written = pattern.exec(text)?.[0];
    if (written) return { kind, value: value(written), offset, length: written.length };
  }
  throw unreadable(text, offset);
}

/** The last token is always the end. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  while (offset < text.length) {
    if (/\s/.test(text[offset]!)) {
      offset++;
      continue;
    }
    const token = tokenAt(text, offset);
    tokens.push(token);
    offset += token.length;
  }
  tokens.push({ kind: 'end', value: '', offset, length: 0 });
  return tokens;
}
