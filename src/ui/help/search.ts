// The search over all pages of the manual.

export interface SearchEntry {
  place: string;
  /** The title of its page. */
  title: string;
  heading: string;
  text: string;
}

export interface SearchResult extends SearchEntry {
  /** The text around the first word that was found. */
  excerpt: string;
}

const EXCERPT_LENGTH = 120;
const EXCERPT_LEAD = 35;
/** More than this many mentions say only that a section is long. */
const MOST_MENTIONS = 5;
const SHORTEST_COMPOUND = 7;
/** What the first section has over the last. The manual starts with what an analyst needs, and ends with routes. */
const EARLY_BONUS = 15;

export const wordsOf = (query: string): string[] => query.toLowerCase().match(/\S+/g) ?? [];

/** A word is also found where the text has it in two, as `timezone` is in "time zone". */
export function hasAllWords(text: string, words: readonly string[]): boolean {
  const lowered = text.toLowerCase();
  const joined = lowered.replaceAll(' ', '');
  return words.every((word) => lowered.includes(word) || (word.length >= SHORTEST_COMPOUND && joined.includes(word)));
}

const patternOf = (words: readonly string[]): RegExp =>
  new RegExp(`(${words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`, 'gi');

/** The text in pieces, of which every second one is one of the words. */
export const splitAtWords = (text: string, words: readonly string[]): string[] => text.split(patternOf(words));

function scoreOf({ heading, text }: SearchEntry, words: readonly string[]): number {
  const phrase = words.join(' ');
  let score = Math.min(text.match(patternOf(words))?.length ?? 0, MOST_MENTIONS);
  if (heading.toLowerCase() === phrase) score += 40;
  score += 20 * words.filter((word) => hasAllWords(heading, [word])).length;
  if (hasAllWords(text, [phrase])) score += 10;
  return score;
}

function excerptOf(text: string, words: readonly string[]): string {
  const phraseAt = text.toLowerCase().indexOf(words.join(' '));
  const found = phraseAt >= 0 ? phraseAt : text.search(patternOf(words));
  const start = found > EXCERPT_LEAD ? text.lastIndexOf(' ', found - EXCERPT_LEAD) + 1 : 0;
  const end = text.indexOf(' ', start + EXCERPT_LENGTH);
  const excerpt = end < 0 ? text.slice(start) : `${text.slice(start, end)}…`;
  return start > 0 ? `…${excerpt}` : excerpt;
}

/** The sections that hold every word, the best first. */
export function search(entries: readonly SearchEntry[], words: readonly string[]): SearchResult[] {
  if (!words.length) return [];
  return entries
    .map((entry, position) => ({ entry, bonus: EARLY_BONUS * (1 - position / entries.length) }))
    .filter(({ entry }) => hasAllWords(`${entry.heading} ${entry.text}`, words))
    .map(({ entry, bonus }) => ({ entry, score: scoreOf(entry, words) + bonus }))
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => ({ ...entry, excerpt: excerptOf(entry.text, words) }));
}
