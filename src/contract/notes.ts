// A file has no room for remarks, so a route that answers with one puts them into a header.

export const NOTES_HEADER = 'Designer-Notes';

/** A header holds only Latin letters, so the notes are written as a query string: `note=…&note=…`. */
export function notesHeader(notes: readonly string[]): Record<string, string> {
  if (!notes.length) return {};
  return { [NOTES_HEADER]: new URLSearchParams(notes.map((note) => ['note', note])).toString() };
}

export const notesOf = (headers: Headers): string[] =>
  new URLSearchParams(headers.get(NOTES_HEADER) ?? '').getAll('note');
