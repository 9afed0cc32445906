// Code that fetches every page of a view. Whatever a user typed ends up percent-encoded inside one string literal.

/** Leaves no character that any of the four languages gives a meaning inside its quotes. */
const encoded = (text: string) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);

export interface Wanted {
  /** Of the namespace. */
  address: string;
  viewId: string;
  stored: boolean;
  parameters: Record<string, string | undefined>;
}

function urlOf({ address, viewId, stored, parameters }: Wanted, form: string): string {
  const base = address
    .trim()
    .replace(/\/+$/, '')
    .replace(/[^\w\-.~:/%[\]@]/gu, encoded);
  const query = Object.entries({ ...parameters, form }).flatMap(([name, value]) =>
    value ? [`${name}=${encoded(value)}`] : [],
  );
  return `${base}/DataViews/${encoded(viewId)}/Data/${stored ? 'Stored' : 'Interpolated'}?${query.join('&')}`;
}

export const SNIPPETS = {
  curl: (wanted: Wanted) => `# Writes the table as CSV to standard output. Put your bearer token in TOKEN.
(
  url='${urlOf(wanted, 'csvh')}'
  work=$(mktemp -d); trap 'rm -r "$work"' EXIT
  from=1
  while [ -n "$url" ]; do
    curl -gsS --fail-with-body -H "Authorization: Bearer $TOKEN" -D "$work/head" -o "$work/page" "$url" || { cat "$work/page" >&2; exit 1; }
    tail -n +$from "$work/page"
    from=2
    url=$(sed -n 's/.*<\\([^>]*\\)>; rel="next".*/\\1/p' "$work/head")
  done
)
`,
  Python: (wanted: Wanted) => `import io
import os

import pandas as pd
import requests

url = "${urlOf(wanted, 'csvh')}"
headers = {"Authorization": "Bearer " + os.environ.get("TOKEN", "none")}
pages = []
while url:
    response = requests.get(url, headers=headers, timeout=300)
    response.raise_for_status()
    pages.append(pd.read_csv(io.BytesIO(response.content), keep_default_na=False, na_values=["", "NaN"]))
    url = response.links.get("next", {}).get("url")
table = pd.concat(pages, ignore_index=True)
`,
  R: (wanted: Wanted) => `library(httr2)

url <- "${urlOf(wanted, 'csvh')}"
pages <- list()
while (!is.null(url)) {
  response <- request(url) |> req_auth_bearer_token(Sys.getenv("TOKEN", "none")) |> req_perform()
  pages[[length(pages) + 1]] <- read.csv(text = resp_body_string(response), check.names = FALSE, na.strings = "")
  url <- resp_link_url(response, "next")
}
table <- do.call(rbind, pages)
`,
  'Power Query': (wanted: Wanted) => `let
    Token = "none",
    Page = (url as text) =>
        let
            Response = Web.Contents(url, [Headers = [Authorization = "Bearer " & Token]]),
            Link = Record.FieldOrDefault(Value.Metadata(Response)[Headers], "Link", ""),
            Next = List.First(List.Select(Text.Split(Link, ","), each Text.Contains(_, "rel=""next""")), null),
            Rows = Table.PromoteHeaders(Csv.Document(Response, [Encoding = 65001, QuoteStyle = QuoteStyle.Csv]))
        in
            if Link = "" and Table.RowCount(Rows) >= 250000 then
                error "This host hides the Link header, and the table has more than one page. Shorten the range."
            else
                [Rows = Rows, Next = if Next = null then null else Text.BetweenDelimiters(Next, "<", ">")],
    Pages = List.Generate(
        () => Page("${urlOf(wanted, 'csvh')}&count=250000"),
        each _ <> null,
        each if [Next] = null then null else Page([Next]),
        each [Rows])
in
    Table.Combine(Pages)
`,
};
