import type { Completions } from '../../model/designer';
import { fold, sortedBy } from '../../model/text';
import type { Fields } from './catalog';

const MAX_COMPLETIONS = 30;
const PLAIN = /^[^\s():"*\\]*[^\s():"*\\.,;!?]$/;

export const inQuotes = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Text as a query must spell it to mean just that. */
export const spelled = (text: string): string =>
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

/** What could stand at `offset`: field names, or the values of the field that is being typed. */
export function complete(catalog: Fields, text: string, offset: number): Completions {
  const { start, typed, field, quoted } = lastWord(text.slice(0, offset));
  const rest = (quoted ? /^[^"]*"/ : /^[^\s():]*/).exec(text.slice(offset))?.[0] ?? '';
  const offers: Completions['Items'] = [];
  const offerValues = (name: string, prefix: string) => {
    for (const index of catalog.fieldsNamed([fold(name)])) {
      for (const [value, Count] of index.values()) {
        if (offers.length >= MAX_COMPLETIONS * 10) return;
        const Label = prefix + value;
        if (value && fold(value).includes(typed))
          offers.push({ Kind: 'Value', Label, Text: prefix + spelled(value), Count });
      }
    }
  };
  if (field !== undefined) offerValues(field, '');
  else {
    const metadata = [...catalog.metadataFields().values()];
    for (const { name, itemCount } of [...metadata, ...catalog.builtInNames.map((name) => ({ name, itemCount: 0 }))]) {
      if (!fold(name).includes(typed)) continue;
      offers.push({ Kind: 'Field', Label: name, Text: `${spelled(name)}:`, Count: itemCount || undefined });
    }
    const searched = typed.length > 1 ? [...metadata.map(({ name }) => name), 'Tags', 'Id'] : [];
    for (const name of searched) offerValues(name, `${spelled(name)}:`);
  }
  const rank = ({ Kind, Label }: Completions['Items'][number]) =>
    (Kind === 'Field' ? 0 : 2) + (fold(Label).startsWith(typed) ? 0 : 1) + (Label.startsWith('Id:') ? 2 : 0);
  const Items = sortedBy(offers, ({ Label }) => Label).sort((a, b) => rank(a) - rank(b));
  return { From: start, To: offset + rest.length, Items: Items.slice(0, MAX_COMPLETIONS) };
}
