import { fold } from '../../model/text';

export type Tokens = Partial<Record<(typeof TOKENS)[number], string>>;

const TOKENS = [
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
export function idsOf(labels: readonly string[]): readonly string[] {
  const clash = new Set(labels.map(fold)).size < labels.length;
  return clash ? labels.map((label, position) => `${label}.${position}`) : labels;
}
