// Continuation tokens. Each says where the next page starts, and holds only for the table that it was made for.
import { fingerprint, hash } from '../engine/resolve/fingerprint';
import type { Resolution } from '../engine/resolve/resolve';
import type { RowRequest } from '../engine/table/range';
import type { Bookmark } from '../engine/table/table';
import { invalid } from '../model/fault';

/** Even steps go on at a row's number. Stored rows go on after the last one served, since a write renumbers them. */
export type Continuation = { row: number } | { after: Bookmark };

/** The range is the one in force, so that a change to the view's defaults ends its tokens too. */
function checksum(resolution: Resolution, request: RowRequest, payload: string): string {
  const { view } = resolution;
  const range = [
    request.startIndex ?? view.DefaultStartIndex,
    request.endIndex ?? view.DefaultEndIndex,
    request.stored ? undefined : (request.interval ?? view.DefaultInterval),
  ];
  return hash([fingerprint(resolution), JSON.stringify([request, range]), payload]).toString(36);
}

const toHex = (text: string) =>
  Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('');

const fromHex = (hex: string) =>
  new TextDecoder().decode(Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16)));

export function writeToken(resolution: Resolution, request: RowRequest, continuation: Continuation): string {
  const payload = toHex(JSON.stringify(continuation));
  return `${payload}-${checksum(resolution, request, payload)}`;
}

export const staleToken = (cause: string) =>
  invalid(`The continuationToken cannot be used: ${cause}.`, 'Start again from the first page.');

export function readToken(resolution: Resolution, request: RowRequest, token: string): Continuation {
  const [payload = ''] = token.split('-');
  if (token !== `${payload}-${checksum(resolution, request, payload)}`) {
    throw staleToken("it is garbled, or the view's items, columns or range have changed since it was made");
  }
  return JSON.parse(fromHex(payload)) as Continuation;
}
