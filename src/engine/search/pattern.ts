/** Folded text with wildcards: `parts` are what stands between them. `a` has one part, `a*` two and `*a*` three. */
export type Pattern = readonly string[];

export function matches(pattern: Pattern, text: string): boolean {
  const [first = '', second = ''] = pattern;
  if (pattern.length === 1) return text === first;
  if (pattern.length === 3) return text.includes(second);
  return text.length >= first.length + second.length && text.startsWith(first) && text.endsWith(second);
}

export const isTrailingMark = (character: string | undefined): boolean => !!character && '.,;!?'.includes(character);

function withoutMarks(word: string): string {
  let end = word.length;
  while (isTrailingMark(word[end - 1])) end--;
  return word.slice(0, end);
}

export function matchesWord(pattern: Pattern, text: string): boolean {
  // Nearly every value fails here, before it is split.
  for (const part of pattern) if (!text.includes(part)) return false;
  return text.split(/\s+/).some((word) => matches(pattern, withoutMarks(word)));
}
