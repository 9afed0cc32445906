// Code that fetches every page of a view, with the values and types that the preview shows.
import { curlSnippet } from './snippets-curl';
import { powerQuerySnippet } from './snippets-power-query';
import { pythonSnippet } from './snippets-python';
import { rSnippet } from './snippets-r';
import type { Snippet, SnippetTable } from './snippets-table';

export const SNIPPETS = {
  Python: pythonSnippet,
  R: rSnippet,
  'Power Query': powerQuerySnippet,
  curl: curlSnippet,
} satisfies Record<string, (table: SnippetTable) => Snippet>;

export type Language = keyof typeof SNIPPETS;
