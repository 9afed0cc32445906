// Search terms that describe assets. They use only syntax that the service has too, so not our `Id:(a OR b)`.
import { isList, isObject, member } from '../../model/json';
import type { Rule } from '../../model/rule';
import { fold } from '../../model/text';
import { inQuotes } from '../search/complete';
import { TOKEN } from './check-rule';

/** Marks where a token stood. No id can hold this character. */
const GAP = '\0';
/** A metadata name stands in a query without quotes, so only a plain one can be searched for. */
const PLAIN_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_ .-]*$/u;

/** The terms that every text made from a template matches: its start, its end, and what lies between its tokens. */
function termsOfTemplate(field: string, template: unknown): string[] {
  if (typeof template !== 'string' || !template) return [];
  const pieces = template.replace(TOKEN, GAP).split(GAP);
  if (pieces.length === 1) return [`${field}:${inQuotes(template)}`];
  return pieces.flatMap((piece, i) => {
    const before = i > 0 ? '*' : '';
    const after = i < pieces.length - 1 ? '*' : '';
    return piece ? [`${field}:${before}${inQuotes(piece)}${after}`] : [];
  });
}

/** The terms that an output's template suggests for its assets, the most telling first. */
export function termsOfOutput({ Value: template }: Rule['Outputs'][number]): string[] {
  const at = (owner: unknown, name: string) => (isObject(owner) ? member(owner, name) : undefined);
  const listAt = (name: string) => {
    const list = at(template, name);
    return isList(list) ? list : [];
  };
  const metadataTerms = (entry: unknown) => {
    const name = at(entry, 'Name') ?? at(entry, 'Id');
    const isPlain = typeof name === 'string' && PLAIN_NAME.test(name);
    return isPlain ? termsOfTemplate(`Metadata/${name}`, at(entry, 'Value')) : [];
  };
  return [
    ...termsOfTemplate('AssetTypeId', at(template, 'AssetTypeId')),
    ...termsOfTemplate('Id', at(template, 'Id')),
    ...listAt('Tags').flatMap((tag) => termsOfTemplate('Tags', tag)),
    ...termsOfTemplate('Name', at(template, 'Name')),
    ...listAt('Metadata').flatMap(metadataTerms),
    ...listAt('StreamReferences').flatMap((entry) => termsOfTemplate('StreamReferenceName', at(entry, 'Name'))),
    ...termsOfTemplate('Description', at(template, 'Description')),
  ];
}

export const idTerm = (id: string): string => `Id:${inQuotes(id)}`;

/** The starts of an id, shortest first. None ends inside a character. */
function* prefixesOf(id: string): Generator<string> {
  let prefix = '';
  for (const character of id) {
    prefix += character;
    yield prefix;
  }
}

/** Few and short terms that find all the `wanted` ids and none of the `unwanted`, by how the ids start. */
export function prefixTerms(wanted: readonly string[], unwanted: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const id of unwanted) for (const prefix of prefixesOf(fold(id))) taken.add(prefix);
  const terms = new Map<string, string>();
  for (const id of wanted) {
    const prefix = [...prefixesOf(id)].find((start) => !taken.has(fold(start)));
    const term = prefix === undefined ? idTerm(id) : `${idTerm(prefix)}*`;
    terms.set(fold(term), term);
  }
  return [...terms.values()];
}
