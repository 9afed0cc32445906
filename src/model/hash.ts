/** FNV-1a. It tells changes apart; it keeps no secret. */
export function hash(parts: Iterable<string | number | undefined>): number {
  let state = 0x811c9dc5;
  for (const part of parts) {
    if (typeof part === 'string') {
      for (let i = 0; i < part.length; i++) state = Math.imul(state ^ part.charCodeAt(i), 0x01000193);
    }
    state = Math.imul(state ^ (typeof part === 'number' ? part : 0xffff), 0x01000193);
  }
  return state >>> 0;
}
