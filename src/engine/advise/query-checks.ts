import { type TypeCode, VIEW_INDEX_CODES } from '../../model/codes';
import { addColumns, changeQuery, setRange } from '../../model/edits';
import { counted, fold, quoted, sameText } from '../../model/text';
import { type DataView, type Query, isProperty } from '../../model/view';
import { fieldsOf } from '../resolve/available';
import { type Item, hasIndex } from '../items/item';
import { itemsOf } from '../resolve/resolve';
import { sourceOf } from '../resolve/sources';
import type { Fields } from '../search/catalog';
import { spelled } from '../search/complete';
import { type Span, type Term, type Token, tokenize } from '../search/tokens';
import { type Check, type Remedy, named } from './finding';
import { nearest } from '../../model/names';

interface Replacement extends Span {
  text: string;
}

const replaced = (text: string, replacements: readonly Replacement[]) =>
  replacements.reduceRight(
    (result, { start, end, text: piece }) => result.slice(0, start) + piece + result.slice(end),
    text,
  );

function* valuesOf(catalog: Fields, field: readonly string[] | undefined): Generator<string> {
  for (const index of catalog.fieldsNamed(field)) for (const [value] of index.values()) yield value;
}

/** The places where a query very likely does not say what was meant. */
function looseSpots({ Value: text = '', Kind }: Query, catalog: Fields): (Replacement & { cause: string })[] {
  const tokens = tokenize(text, Kind);
  const raw = ({ start, end }: Span) => text.slice(start, end);
  const isWord = (i: number) => tokens[i]?.type === 'term' && !raw(tokens[i]).includes('"');
  const isOperator = (i: number) =>
    isWord(i) && /^(and|or|not)$/i.test(raw(tokens[i]!)) && tokens[i - 1]?.type !== 'field' && i + 1 < tokens.length;
  const endsOperand = (i: number) => tokens[i]?.type === ')' || (tokens[i]?.type === 'term' && !isOperator(i));
  const spots: ReturnType<typeof looseSpots> = [];
  for (let i = 0; i < tokens.length; i++) {
    const [token, before] = [tokens[i]!, tokens[i - 1]];
    const word = raw(token);
    let last = i;
    while (before?.type === 'field' && isWord(last) && isWord(last + 1) && last < i + 8) last++;
    for (; last > i && before?.type === 'field'; last--) {
      const phrase = text.slice(token.start, tokens[last]!.end);
      const holders = [...valuesOf(catalog, before.pattern)].filter((value) => fold(value).includes(fold(phrase)));
      if (!holders.length) continue;
      const whole = holders.some((value) => sameText(value, phrase));
      const cause = `a value ends at its first space, so ${quoted(phrase)} needs quotes`;
      spots.push({
        start: token.start,
        end: tokens[last]!.end,
        text: whole ? spelled(phrase) : `*${spelled(phrase)}*`,
        cause,
      });
      break;
    }
    if (last > i) i = last;
    else if (token.type === 'NOT' && endsOperand(i - 1))
      spots.push({ ...token, text: 'AND NOT', cause: '"a NOT b" means "a OR NOT b", which finds nearly everything' });
    else if (isOperator(i) && (endsOperand(i - 1) || sameText(word, 'not'))) {
      const operator = sameText(word, 'not') && endsOperand(i - 1) ? 'AND NOT' : fold(word);
      spots.push({
        ...token,
        text: operator,
        cause: `${quoted(word)} is searched for as a word, since operators are in capitals`,
      });
    } else if (isWord(i) && /^[^*]+[.,;!?]\*$/.test(word)) {
      spots.push({
        ...token,
        text: `"${word.slice(0, -1)}"*`,
        cause: `${quoted(word)} is just the word ${quoted(word.replace(/[.,;!?]+\*$/, ''))}`,
      });
    }
  }
  return spots;
}

export const looseQueries: Check = function* ({ viewer, resolution: { view } }) {
  for (const [q, query] of view.Queries.entries()) {
    const spots = looseSpots(query, sourceOf(viewer, query).catalog);
    if (!spots.length) continue;
    const Value = replaced(query.Value ?? '', spots);
    yield {
      message: `In the query ${quoted(query.Id)}, ${spots[0]!.cause}.`,
      path: ['Queries', q, 'Value'],
      remedies: () => [[[`Search for ${Value}`, changeQuery(view, q, { Value })]]],
    };
  }
};

/** A term with the one word or value that it is a misspelling of. Wildcards at its ends stay. */
function respelled(term: Term, before: Token | undefined, catalog: Fields): Replacement | undefined {
  const values = [...valuesOf(catalog, before?.type === 'field' ? before.pattern : undefined)];
  const typed = term.pattern.join('');
  const words = term.whole ? [] : values.flatMap((value) => value.split(/\s+/));
  const meant = nearest(typed, new Set([...words, ...values].filter((one) => one.length <= typed.length + 2)));
  if (meant === undefined) return undefined;
  const leading = term.pattern[0] === '' ? '*' : '';
  const trailing = term.pattern.at(-1) === '' ? '*' : '';
  return { ...term, text: leading + spelled(meant) + trailing };
}

function* oneThenAll(text: string, changes: readonly Replacement[]): Generator<string> {
  for (const change of changes) yield replaced(text, [change]);
  yield replaced(text, changes);
}

function* nearbyTexts(query: Query, catalog: Fields): Generator<string> {
  const text = query.Value ?? '';
  if (!text.trim()) {
    yield '*';
    return;
  }
  yield replaced(text, looseSpots(query, catalog));
  const keys = [...catalog.builtInNames, ...Array.from(catalog.metadataFields().values(), ({ name }) => name)];
  const rekeyed = replaced(
    text,
    tokenize(text, query.Kind).flatMap((token) => {
      const key =
        token.type === 'field' &&
        !catalog.fieldsNamed(token.pattern).length &&
        nearest(token.pattern.join('').replace(/^METADATA\//, ''), keys);
      return key ? [{ ...token, text: `${spelled(key)}:` }] : [];
    }),
  );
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
    yield {
      message: `The query ${quoted(query.Id)} ${query.Value?.trim() ? `finds no ${query.Kind.toLowerCase()}` : 'is empty, and finds nothing'}.`,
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
    yield {
      message: `The query ${quoted(query.Id)} leaves out ${counted(left.length, 'item')} whose index is not a ${code}: ${named(
        left.slice(0, 3).map(({ id }) => id),
        left.length,
      )}.`,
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
