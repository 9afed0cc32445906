// Continuation tokens. Each says where the next page starts, and holds only for the table that it was made for.
import { hash } from '../../model/hash';
import { fingerprint } from '../../engine/resolve/fingerprint';
import type { Resolution } from '../../engine/resolve/resolve';
import { type Key, compareKeys } from '../../engine/store/keys';
import { type RowSource, firstRowWhere, indexAt } from '../../engine/table/row-source';
import { invalid } from '../../model/fault';

/** Steps go on at a row's number. Rows at events and filtered rows go on after the last one served, since a write renumbers them. */
export type Continuation = { row: number } | { group: number; section: number; after: Key };

/** What a token is bound to: the items and columns, and whatever else decides the rows. */
export interface TokenScope {
  resolution: Resolution;
  settings: unknown;
}

const checksum = ({ resolution, settings }: TokenScope, payload: string) =>
  hash([fingerprint(resolution), JSON.stringify(settings), payload]).toString(36);

const toHex = (text: string) =>
  Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('');

const fromHex = (hex: string) =>
  new TextDecoder().decode(Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16)));

function continuationAt(source: RowSource, row: number): Continuation {
  if (source.hasFixedRows) return { row };
  const { group, number } = source.sectionAt(row - 1);
  return { group, section: number, after: indexAt(source, row - 1) };
}

export function firstRowOf(source: RowSource, continuation: Continuation): number {
  if ('row' in continuation) return continuation.row;
  const { group, section, after } = continuation;
  return firstRowWhere(source, source.section(group, section), (index) => compareKeys(index, after) > 0);
}

/** The token of the page that starts at `row`. */
export function writeToken(scope: TokenScope, source: RowSource, row: number): string {
  const payload = toHex(JSON.stringify(continuationAt(source, row)));
  return `${payload}-${checksum(scope, payload)}`;
}

export const staleToken = (cause: string) =>
  invalid(`The continuationToken cannot be used: ${cause}.`, 'Start again from the first page.');

export function readToken(scope: TokenScope, token: string): Continuation {
  const [payload = ''] = token.split('-');
  if (token !== `${payload}-${checksum(scope, payload)}`) {
    throw staleToken("it is garbled, or the view's items, columns or range have changed since it was made");
  }
  return JSON.parse(fromHex(payload)) as Continuation;
}
