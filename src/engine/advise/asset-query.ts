// Queries that find exactly the assets of one rule. The service cannot search by rule, so they describe the assets.
import { conflict } from '../../model/fault';
import type { Rule } from '../../model/rule';
import { counted, fold, quoted } from '../../model/text';
import type { Item } from '../items/item';
import { assetItems } from '../resolve/query-sources';
import { assetCatalog } from '../search/asset-catalog';
import { MAX_QUERY_LENGTH, parseQuery } from '../search/parse';
import type { Namespace } from '../store/workspace';
import { assetsByOutput } from '../rules/run-rules';
import { idTerm, prefixTerms, termsOfOutput } from '../rules/terms';

/** Each query brings its own columns, so a view of more would be of no use. */
const MAX_QUERIES = 25;
const OR = ' OR ';
const EVERYTHING = '*';

interface RuleQueries {
  /** Together they find each of the rule's assets once. There are several only where one would be too long. */
  texts: string[];
  /** Whether the assets are described by the rule's templates, so that those it makes later are found too. */
  isPattern: boolean;
}

type Assets = ReadonlySet<Item>;
type Find = (query: string) => Assets;

function searchIn(assets: readonly Item[]): Find {
  const catalog = assetCatalog(assets);
  return (query) => new Set(query.length > MAX_QUERY_LENGTH ? [] : catalog.find(parseQuery(query, 'Asset')!));
}

const idsOf = (assets: Iterable<Item>) => Array.from(assets, ({ id }) => id);
const without = (assets: Iterable<Item>, removed: Assets) => [...assets].filter((asset) => !removed.has(asset));
const bracketed = (query: string, partCount: number) => (partCount > 1 ? `(${query})` : query);

/** Terms that all of an output's assets match, chosen one by one to let through as few foreign assets as possible. */
function describingTerms(terms: readonly string[], made: readonly Item[], own: Assets, find: Find): string[] {
  const fitting = terms
    .map((term) => ({ term, found: find(term) }))
    .filter(({ found }) => made.every((asset) => found.has(asset)));
  const chosen: string[] = [];
  let foreign = without(find(EVERYTHING), own);
  while (fitting.length) {
    const narrowed = fitting.map(({ term, found }) => ({ term, left: foreign.filter((asset) => found.has(asset)) }));
    const best = narrowed.reduce((a, b) => (b.left.length < a.left.length ? b : a));
    if (chosen.length && best.left.length === foreign.length) break;
    chosen.push(best.term);
    foreign = best.left;
  }
  return chosen;
}

/** The alternatives of a query that finds all of a rule's assets, and perhaps more. */
function patternOf(rule: Rule, byOutput: readonly Item[][], own: Assets, find: Find): string[][] {
  const alternatives = new Map<string, string[]>();
  for (const [o, made] of byOutput.entries()) {
    if (!made.length) continue;
    const terms = describingTerms(termsOfOutput(rule.Outputs[o]!), made, own, find);
    if (!terms.length) return [[EVERYTHING]];
    alternatives.set(terms.join(), terms);
  }
  return [...alternatives.values()];
}

/** The query for a pattern, without what the exceptions find. Brackets make it independent of operator precedence. */
function queryOf(pattern: readonly string[][], exceptions: readonly string[] = []): string {
  const alternatives = pattern.map((terms) => bracketed(terms.join(' AND '), pattern.length > 1 ? terms.length : 1));
  const query = alternatives.join(OR);
  if (!exceptions.length) return query;
  return `${bracketed(query, pattern.length)} AND NOT ${bracketed(exceptions.join(OR), exceptions.length)}`;
}

/**
 * Terms from other rules' templates that exclude unwanted assets but none of this rule's, and the assets they leave.
 */
function exceptionsByTemplate(others: readonly Rule[], unwanted: readonly Item[], own: Assets, find: Find) {
  const terms: string[] = [];
  let remaining = unwanted;
  for (const term of new Set(others.flatMap(({ Outputs }) => Outputs.flatMap(termsOfOutput)))) {
    if (!remaining.length) break;
    const found = find(term);
    const left = without(remaining, found);
    if (left.length === remaining.length || [...found].some((asset) => own.has(asset))) continue;
    terms.push(term);
    remaining = left;
  }
  return { terms, remaining };
}

/** Joins terms by `OR` into as few queries as their length allows. */
function joinedByOr(terms: readonly string[]): string[] {
  const queries: string[] = [];
  for (const term of terms) {
    const last = queries.at(-1);
    if (last && last.length + OR.length + term.length <= MAX_QUERY_LENGTH)
      queries[queries.length - 1] = last + OR + term;
    else queries.push(term);
  }
  return queries;
}

/** Ways to ask for the assets, from the most readable and lasting to the last resort. */
function* candidates(rule: Rule, others: readonly Rule[], byOutput: Item[][], find: Find): Generator<RuleQueries> {
  const own = new Set(byOutput.flat());
  const pattern = patternOf(rule, byOutput, own, find);
  const unwanted = without(find(queryOf(pattern)), own);
  const { terms, remaining } = exceptionsByTemplate(others, unwanted, own, find);
  const patternExcept = (byId: string[]) => ({ texts: [queryOf(pattern, [...terms, ...byId])], isPattern: true });
  // "Everything but these" would take in whatever asset is made next, by anyone.
  const describesNothing = queryOf(pattern) === EVERYTHING && unwanted.length > 0;
  if (!describesNothing && remaining.length <= own.size) yield patternExcept(idsOf(remaining).map(idTerm));
  yield { texts: [idsOf(own).map(idTerm).join(OR)], isPattern: false };
  yield patternExcept(prefixTerms(idsOf(remaining), idsOf(own)));
  const foreign = without(find(EVERYTHING), own);
  yield { texts: joinedByOr(prefixTerms(idsOf(own), idsOf(foreign))), isPattern: false };
}

function findsExactly(texts: readonly string[], own: Assets, find: Find): boolean {
  const found = texts.flatMap((text) => [...find(text)]);
  return found.length === own.size && new Set(found).size === own.size && found.every((asset) => own.has(asset));
}

/** Queries for a rule's assets, which have been run and found to give just those. It yields its progress. */
export function* queriesOfRule(namespace: Namespace, rule: Rule): Generator<number, RuleQueries> {
  const idsByOutput = yield* assetsByOutput(namespace, rule);
  const assets = assetItems(namespace);
  const byOutput = idsByOutput.map((ids) => assets.filter(({ id }) => ids.has(fold(id))));
  const own = new Set(byOutput.flat());
  if (!own.size)
    throw conflict(`The rule ${quoted(rule.Id)} has made no asset.`, 'Start it, or mend it until a stream matches.');
  const find = searchIn(assets);
  const others = namespace.rules.sorted().filter(({ Id }) => Id !== rule.Id);
  for (const candidate of candidates(rule, others, byOutput, find)) {
    yield 1;
    if (candidate.texts.length <= MAX_QUERIES && findsExactly(candidate.texts, own, find)) return candidate;
  }
  throw conflict(
    `Only their ids tell the ${counted(own.size, 'asset')} of ${quoted(rule.Id)} from others, and those are too many to list.`,
    "Give the rule's outputs a tag or an asset type of their own.",
  );
}
