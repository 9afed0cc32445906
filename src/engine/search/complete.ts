import type { Completions } from '../../model/designer';
import { fold, sortedBy } from '../../model/text';
import type { CatalogFields } from './catalog';

const MAX_COMPLETIONS = 30;
const PLAIN = /^[^\s():"*\\]*[^\s():"*\\.,;!?]$/;

export const inQuotes = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Text as a query must spell it to mean just that. */
export const asQueryText = (text: string): string =>
  PLAIN.test(text) && !['AND', 'OR', 'NOT'].includes(text) ? text : inQuotes(text);

/** The word that ends at the end of `text`, and the field that it is a value of. The text need not parse. */
function lastWord(text: string) {
  let start = 0;
  let field: string | undefined;
  let quoted = false;
  /** The field that each open bracket is scoped to. */
  const scopes: (string | undefined)[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '\\') at++;
    else if (character === '"') quoted = !quoted;
    else if (!quoted && /[\s():]/.test(character)) {
      if (character === '(') scopes.push(field ?? scopes.at(-1));
      if (character === ')') scopes.pop();
      field = character === ':' ? text.slice(start, at) : undefined;
      start = at + 1;
    }
  }
  const bare = (word: string) => fold(word.replace(/\\(.)|["*]/g, '$1'));
  const scope = field ?? scopes.at(-1);
  return { start, typed: bare(text.slice(start)), field: scope === undefined ? undefined : bare(scope), quoted };
}

type Completion = Completions['Items'][number];

/** More are gathered than are shown, so that ranking has a choice. */
const MAX_GATHERED = MAX_COMPLETIONS * 10;

/** Adds the values of a field that hold the typed text, each after `prefix`. */
function addValues(
  completions: Completion[],
  catalog: CatalogFields,
  field: string,
  typed: string,
  prefix: string,
): void {
  for (const index of catalog.fieldsNamed([fold(field)])) {
    for (const [value, Count] of index.values()) {
      if (completions.length >= MAX_GATHERED) return;
      if (!value || !fold(value).includes(typed)) continue;
      completions.push({ Kind: 'Value', Label: prefix + value, Text: prefix + asQueryText(value), Count });
    }
  }
}

/** Adds the field names that hold the typed text, and from two characters on also `Field:value` terms. */
function addFieldsAndTerms(completions: Completion[], catalog: CatalogFields, typed: string): void {
  const metadata = [...catalog.metadataFields().values()];
  const builtIn = catalog.builtInNames.map((name) => ({ name, itemCount: 0 }));
  for (const { name, itemCount } of [...metadata, ...builtIn]) {
    if (!fold(name).includes(typed)) continue;
    completions.push({ Kind: 'Field', Label: name, Text: `${asQueryText(name)}:`, Count: itemCount || undefined });
  }
  if (typed.length < 2) return;
  for (const field of [...metadata.map(({ name }) => name), 'Tags', 'Id']) {
    addValues(completions, catalog, field, typed, `${asQueryText(field)}:`);
  }
}

/** Lower is better: fields before values before ids, and within each those that start with the typed text. */
function rankOf({ Kind, Label }: Completion, typed: string): number {
  let rank = Kind === 'Field' ? 0 : 2;
  if (Label.startsWith('Id:')) rank += 2;
  if (!fold(Label).startsWith(typed)) rank += 1;
  return rank;
}

/** What could stand at `offset`: field names, or the values of the field that is being typed. */
export function complete(catalog: CatalogFields, text: string, offset: number): Completions {
  const { start, typed, field, quoted } = lastWord(text.slice(0, offset));
  const rest = (quoted ? /^[^"]*"/ : /^[^\s():]*/).exec(text.slice(offset))?.[0] ?? '';
  const completions: Completion[] = [];
  if (field === undefined) addFieldsAndTerms(completions, catalog, typed);
  else addValues(completions, catalog, field, typed, '');
  const Items = sortedBy(completions, ({ Label }) => Label).sort((a, b) => rankOf(a, typed) - rankOf(b, typed));
  return { From: start, To: offset + rest.length, Items: Items.slice(0, MAX_COMPLETIONS) };
}
