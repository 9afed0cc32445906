import { type TypeCode, VIEW_INDEX_CODES } from '../../model/codes';
import { addColumns, changeQuery, setRange } from '../../model/edits';
import { counted, fold, quoted, sameText } from '../../model/text';
import { type DataView, type Query, isProperty } from '../../model/view';
import { fieldsOf } from '../resolve/available';
import { type Item, hasIndex } from '../items/item';
import { itemsOf } from '../resolve/resolve';
import { sourceOf } from '../resolve/query-sources';
import type { CatalogFields } from '../search/catalog';
import { asQueryText } from '../search/complete';
import { type TextSpan, type Term, type Token, tokenize } from '../search/tokenize';
import { type Check, type Remedy, named } from './finding';
import { nearest } from '../../model/names';

interface Replacement extends TextSpan {
  text: string;
}

const replaced = (text: string, replacements: readonly Replacement[]) =>
  replacements.reduceRight(
    (result, { start, end, text: piece }) => result.slice(0, start) + piece + result.slice(end),
    text,
  );

function* valuesOf(catalog: CatalogFields, field: readonly string[] | undefined): Generator<string> {
  for (const index of catalog.fieldsNamed(field)) for (const [value] of index.values()) yield value;
}

/** A place where a query very likely does not say what was meant, with the text that would. */
interface Mistake extends Replacement {
  cause: string;
}

const MAX_PHRASE_WORDS = 9;

/** Looks for mistakes in a query's tokens. Methods take the position of a token. */
class MistakeFinder {
  private readonly tokens: Token[];

  constructor(
    private readonly text: string,
    kind: Query['Kind'],
    private readonly catalog: CatalogFields,
  ) {
    this.tokens = tokenize(text, kind);
  }

  findAll(): Mistake[] {
    const mistakes: Mistake[] = [];
    for (const [i, token] of this.tokens.entries()) {
      const isInLastMistake = token.start < (mistakes.at(-1)?.end ?? 0);
      if (isInLastMistake) continue;
      const mistake =
        this.unquotedPhrase(i) ?? this.notWithoutAnd(i) ?? this.lowerCaseOperator(i) ?? this.markBeforeWildcard(i);
      if (mistake) mistakes.push(mistake);
    }
    return mistakes;
  }

  /** As in `Site:North Yard`. It takes the longest run of words that some value of the field holds. */
  private unquotedPhrase(first: number): Mistake | undefined {
    const field = this.tokens[first - 1];
    if (field?.type !== 'field') return undefined;
    let wordCount = 0;
    while (wordCount < MAX_PHRASE_WORDS && this.isWord(first + wordCount)) wordCount++;
    const { start } = this.tokens[first]!;
    for (let last = first + wordCount - 1; last > first; last--) {
      const { end } = this.tokens[last]!;
      const phrase = this.text.slice(start, end);
      const values = [...valuesOf(this.catalog, field.pattern)].filter((value) => fold(value).includes(fold(phrase)));
      if (!values.length) continue;
      const isWholeValue = values.some((value) => sameText(value, phrase));
      const text = isWholeValue ? asQueryText(phrase) : `*${asQueryText(phrase)}*`;
      return { start, end, text, cause: `a value ends at its first space, so ${quoted(phrase)} needs quotes` };
    }
    return undefined;
  }

  private notWithoutAnd(i: number): Mistake | undefined {
    const token = this.tokens[i]!;
    if (token.type !== 'NOT' || !this.endsOperand(i - 1)) return undefined;
    return { ...token, text: 'AND NOT', cause: '"a NOT b" means "a OR NOT b", which finds nearly everything' };
  }

  private lowerCaseOperator(i: number): Mistake | undefined {
    if (!this.readsAsOperator(i)) return undefined;
    const word = this.textOf(i);
    const isNot = sameText(word, 'not');
    const followsOperand = this.endsOperand(i - 1);
    if (!isNot && !followsOperand) return undefined;
    return {
      ...this.tokens[i]!,
      text: isNot && followsOperand ? 'AND NOT' : fold(word),
      cause: `${quoted(word)} is searched for as a word, since operators are in capitals`,
    };
  }

  /** As in `Pump.*`, where the search drops the point and the wildcard with it. */
  private markBeforeWildcard(i: number): Mistake | undefined {
    const word = this.textOf(i);
    if (!this.isWord(i) || !/^[^*]+[.,;!?]\*$/.test(word)) return undefined;
    return {
      ...this.tokens[i]!,
      text: `"${word.slice(0, -1)}"*`,
      cause: `${quoted(word)} is just the word ${quoted(word.replace(/[.,;!?]+\*$/, ''))}`,
    };
  }

  private textOf(i: number): string {
    const { start, end } = this.tokens[i]!;
    return this.text.slice(start, end);
  }

  /** Whether the token is a term without quotes. */
  private isWord(i: number): boolean {
    return this.tokens[i]?.type === 'term' && !this.textOf(i).includes('"');
  }

  private readsAsOperator(i: number): boolean {
    const isFieldValue = this.tokens[i - 1]?.type === 'field';
    const isLast = i === this.tokens.length - 1;
    return this.isWord(i) && /^(and|or|not)$/i.test(this.textOf(i)) && !isFieldValue && !isLast;
  }

  private endsOperand(i: number): boolean {
    const type = this.tokens[i]?.type;
    return type === ')' || (type === 'term' && !this.readsAsOperator(i));
  }
}

const likelyMistakes = ({ Value = '', Kind }: Query, catalog: CatalogFields): Mistake[] =>
  new MistakeFinder(Value, Kind, catalog).findAll();

export const looseQueries: Check = function* ({ viewer, resolution: { view } }) {
  for (const [q, query] of view.Queries.entries()) {
    const mistakes = likelyMistakes(query, sourceOf(viewer, query).catalog);
    if (!mistakes.length) continue;
    const Value = replaced(query.Value ?? '', mistakes);
    yield {
      message: `In the query ${quoted(query.Id)}, ${mistakes[0]!.cause}.`,
      path: ['Queries', q, 'Value'],
      remedies: () => [[[`Search for ${Value}`, changeQuery(view, q, { Value })]]],
    };
  }
};

/** A term with the one word or value that it is a misspelling of. Wildcards at its ends stay. */
function respelled(term: Term, before: Token | undefined, catalog: CatalogFields): Replacement | undefined {
  const values = [...valuesOf(catalog, before?.type === 'field' ? before.pattern : undefined)];
  const typed = term.pattern.join('');
  const words = term.whole ? [] : values.flatMap((value) => value.split(/\s+/));
  const meant = nearest(typed, new Set([...words, ...values].filter((one) => one.length <= typed.length + 2)));
  if (meant === undefined) return undefined;
  const leading = term.pattern[0] === '' ? '*' : '';
  const trailing = term.pattern.at(-1) === '' ? '*' : '';
  return { ...term, text: leading + asQueryText(meant) + trailing };
}

function* oneThenAll(text: string, changes: readonly Replacement[]): Generator<string> {
  for (const change of changes) yield replaced(text, [change]);
  yield replaced(text, changes);
}

/** The text with each unknown field name replaced by the known one that is most like it. */
function withKnownFieldNames(text: string, kind: Query['Kind'], catalog: CatalogFields): string {
  const knownNames = [...catalog.builtInNames, ...Array.from(catalog.metadataFields().values(), ({ name }) => name)];
  const replacements = tokenize(text, kind).flatMap((token) => {
    if (token.type !== 'field' || catalog.fieldsNamed(token.pattern).length) return [];
    const meant = nearest(token.pattern.join('').replace(/^METADATA\//, ''), knownNames);
    return meant ? [{ ...token, text: `${asQueryText(meant)}:` }] : [];
  });
  return replaced(text, replacements);
}

/** Texts to try in place of one that finds nothing, the smallest changes first. */
function* nearbyTexts(query: Query, catalog: CatalogFields): Generator<string> {
  const text = query.Value ?? '';
  if (!text.trim()) {
    yield '*';
    return;
  }
  yield replaced(text, likelyMistakes(query, catalog));
  const rekeyed = withKnownFieldNames(text, query.Kind, catalog);
  yield rekeyed;
  const tokens = tokenize(rekeyed, query.Kind);
  const terms = tokens
    .flatMap((token, i) => (token.type === 'term' ? [{ token, field: tokens[i - 1] }] : []))
    .slice(0, 10);
  const widened = terms.map(({ token }) => ({
    ...token,
    text: `*${rekeyed.slice(token.start, token.end).replace(/^\*|\*$/g, '')}*`,
  }));
  yield* oneThenAll(rekeyed, widened);
  const respellings = terms.flatMap(({ token, field }) => respelled(token, field, catalog) ?? []);
  yield* oneThenAll(rekeyed, respellings);
}

export const emptyQueries: Check = function* ({ viewer, resolution: { view, found } }) {
  for (const [q, query] of view.Queries.entries()) {
    if (found[q]!.eligible.length + found[q]!.ineligible.length) continue;
    const Kind = query.Kind === 'Asset' ? 'Stream' : 'Asset';
    const texts = function* (): Generator<Remedy> {
      for (const Value of nearbyTexts(query, sourceOf(viewer, query).catalog))
        yield [`Search for ${Value}`, changeQuery(view, q, { Value })];
    };
    const outcome = query.Value?.trim() ? `finds no ${query.Kind.toLowerCase()}` : 'is empty, and finds nothing';
    yield {
      message: `The query ${quoted(query.Id)} ${outcome}.`,
      path: ['Queries', q, 'Value'],
      remedies: () => [texts(), [[`Search ${Kind.toLowerCase()}s`, changeQuery(view, q, { Kind })]]],
    };
  }
};

/** The index types of the items' streams that a view can have too. */
function indexCodesOf(items: readonly Item[]): TypeCode[] {
  const layouts = new Set(items.flatMap(({ feeds }) => feeds.map(({ stream }) => stream.layout)));
  return VIEW_INDEX_CODES.filter((code) => [...layouts].some((layout) => hasIndex(layout, code)));
}

/** The default range is written in the old index type, so it cannot stay. */
function withIndexType(view: DataView, IndexTypeCode: TypeCode): Remedy {
  const hasRange = [view.DefaultStartIndex, view.DefaultEndIndex, view.DefaultInterval].some(Boolean);
  const title = `Use the index type ${IndexTypeCode}${hasRange ? ', and clear the range' : ''}`;
  return [title, { ...setRange(view, {}), IndexTypeCode }];
}

export const ineligibleItems: Check = function* ({ viewer, resolution: { view, found } }) {
  const code = view.IndexTypeCode;
  for (const [q, query] of view.Queries.entries()) {
    const left = found[q]!.ineligible.filter(
      ({ feeds }) => feeds.length && !feeds.some(({ stream }) => hasIndex(stream.layout, code)),
    );
    if (!left.length) continue;
    const nothingIsEligible = found.every(({ eligible }) => !eligible.length);
    const usableCodes = () => indexCodesOf(left).filter((other) => itemsOf(viewer, query, other).eligible.length);
    const firstIds = left.slice(0, 3).map(({ id }) => id);
    yield {
      message: `The query ${quoted(query.Id)} leaves out ${counted(left.length, 'item')} whose index is not a ${code}: ${named(firstIds, left.length)}.`,
      path: ['Queries', q],
      remedies: () => (nothingIsEligible ? usableCodes().map((other) => [withIndexType(view, other)]) : []),
    };
  }
};

export const queriesWithoutFields: Check = function* ({ resolution: { view, found } }) {
  for (const [q, { Id }] of view.Queries.entries()) {
    const { length } = found[q]!.eligible;
    if (!length || view.DataFieldSets.some(({ QueryId, DataFields }) => sameText(QueryId, Id) && DataFields.length))
      continue;
    yield {
      message: `The query ${quoted(Id)} finds ${counted(length, 'item')}, but feeds no column.`,
      path: ['Queries', q],
      remedies: () => [[['Show its properties', addColumns(view, Id, fieldsOf(found[q]!).filter(isProperty))]]],
    };
  }
};
