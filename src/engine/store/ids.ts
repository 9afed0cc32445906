import { invalid } from '../../model/fault';
import type { Dated } from '../../model/stream';
import { quoted, sameText } from '../../model/text';
import { now } from '../time/instant';

/** What is wrong with an id, if anything. */
export function idFlaw(id: string, maxLength: number): string | undefined {
  if (!id.trim()) return 'is blank';
  if (id.length > maxLength) return `is longer than ${maxLength} characters`;
  if (id.includes('/')) return 'holds a /';
  if (id.includes('\0')) return 'holds a null character';
  if (/\p{Surrogate}/u.test(id)) return 'holds half of a character';
  // A URL cannot name these: they are read as steps of the path.
  if (id === '.' || id === '..') return 'is only dots';
  return id === id.trim() ? undefined : 'has white space at an end';
}

export const idRule = (maxLength: number): string =>
  `Use 1 to ${maxLength} characters, with no / and no white space at either end.`;

export function checkId(id: string | undefined, maxLength: number): string {
  const flaw = id === undefined ? 'is missing' : idFlaw(id, maxLength);
  if (id === undefined || flaw) throw invalid(`The Id ${id ? `${quoted(id)} ` : ''}${flaw}.`, idRule(maxLength));
  return id;
}

/** The id of a resource that was sent to the path of `pathId`. */
export function idFromPathAndBody(pathId: string, bodyId: string | undefined): string {
  if (bodyId === undefined || sameText(pathId, bodyId)) return bodyId ?? pathId;
  throw invalid(
    `The Id in the body, ${quoted(bodyId)}, differs from the one in the path, ${quoted(pathId)}.`,
    'Use the same id in both.',
  );
}

export function datesAfterChange(before?: Dated): Dated {
  const time = now();
  return { CreatedDate: before?.CreatedDate ?? time, ModifiedDate: time };
}

/** What a create or replace did. */
export type Outcome = 'created' | 'replaced' | 'same';
