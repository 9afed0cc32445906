import { type Paced, forEachPaced, mapPaced } from '../../model/paced';
import { fold } from '../../model/text';

export type Tokens = Partial<Record<(typeof TOKENS)[number], string>>;

export const TOKENS = [
  'IdentifyingValue',
  'Key',
  'StreamReferenceName',
  'QueryId',
  'Uom',
  'SummaryType',
  'SummaryDirection',
  'TenantId',
  'TenantName',
  'NamespaceId',
  'NamespaceDescription',
  'CommunityId',
  'CommunityName',
  'DefaultIndexName',
] as const;
const NAMES = new Map<string, keyof Tokens>([
  ...TOKENS.map((token) => [token, token] as const),
  ['DistinguisherValue', 'IdentifyingValue'],
  ['FirstKey', 'Key'],
]);

/** Fills in a label's tokens. What is put in is not scanned again, and other text in braces stays. */
export function fillLabel(label: string, tokens: Tokens): string {
  const filled = label.replace(/\{(\w+)\}/g, (text, name: string) => {
    const token = NAMES.get(name);
    return token ? (tokens[token] ?? '') : text;
  });
  return filled.trim().replace(/\s+/g, ' ');
}

/** Each id is its label, unless any two labels clash: then all get their position. */
export function* idsOf(labels: readonly string[]): Paced<readonly string[]> {
  const folded = new Set<string>();
  yield* forEachPaced(labels, (label) => folded.add(fold(label)));
  if (folded.size === labels.length) return labels;
  return yield* mapPaced(labels, (label, position) => `${label}.${position}`);
}
