import {
  type Snippet,
  type SnippetTable,
  backslashed,
  commented,
  serviceCaveats,
  typedColumns,
  urlOf,
} from './snippets-table';

export function curlSnippet(table: SnippetTable): Snippet {
  const caveats = serviceCaveats(table);
  // The names stand in a quoted here-document, because an interactive zsh runs what stands in a comment.
  const columns = typedColumns(table).map(({ name, type }) => `  ${backslashed(name)} ${type}`);
  const code = `${commented('#', caveats)}# Writes the table as CSV to standard output. Put your bearer token in TOKEN.
# CSV carries no types, so give these to whatever reads it. An empty cell is null, and "" is empty text.
: <<'COLUMNS'
${columns.join('\n')}
COLUMNS
(
  url='${urlOf(table, 'csvh')}'
  work=$(mktemp -d); trap 'rm -r "$work"' EXIT
  from=1
  while [ -n "$url" ]; do
    curl -gsS --fail-with-body -H "Authorization: Bearer $TOKEN" -D "$work/head" -o "$work/page" "$url" || { cat "$work/page" >&2; exit 1; }
    tail -n +$from "$work/page"
    from=2
    url=$(sed -n 's/.*<\\([^>]*\\)>; rel="next".*/\\1/p' "$work/head")
  done
)
`;
  return { code, caveats };
}
