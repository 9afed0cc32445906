import type { Expression, Specification } from '../../model/rule';
import { fold, quoted } from '../../model/text';
import type { Stream } from '../store/records';
import type { Namespace } from '../store/workspace';
import { fieldReader } from './paths';
import { splitter } from './split';

const captures = ({ Type, Name }: Specification): boolean => (Type === 'Group' || Type === 'Wildcard') && !!Name;

/** Where and why a stream does not match a rule. */
export interface Miss {
  /** How many specifications had matched, over all expressions. */
  progress: number;
  text: string;
  offset: number;
  reason: string;
}

const CHARACTER_WORDS = { Any: 'characters', Letter: 'letters', Digit: 'digits', Alphanumeric: 'letters or digits' };

function expectation({ Type, Name, Value, CharacterType = 'Any', CharacterLength }: Specification): string {
  if (Type !== 'Group') return quoted(Value ?? '');
  const what = CHARACTER_WORDS[CharacterType];
  return `${CharacterLength ? `${CharacterLength} ` : ''}${what} for {${Name}}`;
}

type CaptureListener = (name: string, text: string) => void;

const compile = ({ Field, Specifications }: Expression) => ({
  Field,
  Specifications,
  read: fieldReader(Field),
  split: splitter(Specifications),
  mappings: Specifications.map(
    ({ ValueMappings = {} }) => new Map(Object.entries(ValueMappings).map(([from, to]) => [fold(from), to])),
  ),
});

/** Adds the named pieces to `tokens`. Gives the position of the first piece that must have a mapping and has none. */
function capture(
  { Specifications, mappings }: ReturnType<typeof compile>,
  pieces: readonly string[],
  tokens: Map<string, string>,
  onCapture: CaptureListener | undefined,
): number | undefined {
  let firstUnmapped: number | undefined;
  for (const [s, specification] of Specifications.entries()) {
    if (!captures(specification)) continue;
    const piece = pieces[s]!;
    const name = specification.Name!;
    const mapped = mappings[s]!.get(fold(piece));
    onCapture?.(name, piece);
    tokens.set(fold(name), mapped ?? piece);
    const needsMapping = mappings[s]!.size > 0 && specification.StrictValueMappings !== false;
    if (needsMapping && mapped === undefined) firstUnmapped ??= s;
  }
  return firstUnmapped;
}

/** Matches streams against checked expressions. A match gives the tokens by folded name. */
export function matcher(expressions: readonly Expression[], onCapture?: CaptureListener) {
  const compiled = expressions.map(compile);
  return (namespace: Namespace, stream: Stream): Map<string, string> | Miss => {
    const tokens = new Map<string, string>();
    let progress = 0;
    for (const expression of compiled) {
      const { Field, Specifications, read, split } = expression;
      const text = read(namespace, stream);
      if (text === undefined) return { progress, text: '', offset: 0, reason: `It has no single value for ${Field}.` };
      const result = split(text);
      if ('failed' in result) {
        const expected = Specifications[result.failed];
        const reason = `${Field}: expected ${expected ? expectation(expected) : 'the end'}.`;
        return { progress: progress + result.failed, text, offset: result.offset, reason };
      }
      progress += Specifications.length;
      const { pieces } = result;
      const unmapped = capture(expression, pieces, tokens, onCapture);
      if (unmapped !== undefined) {
        const reason = `${Field}: ${quoted(pieces[unmapped])} has no mapping for {${Specifications[unmapped]!.Name}}.`;
        return { progress, text, offset: pieces.slice(0, unmapped).join('').length, reason };
      }
    }
    return compiled.length ? tokens : { progress, text: '', offset: 0, reason: 'The rule has no expression.' };
  };
}
