import {
  type ColumnType,
  type Snippet,
  type SnippetTable,
  backslashed,
  commented,
  convertedByClient,
  serviceCaveats,
  snippetZone,
  typedColumns,
  urlOf,
} from './snippets-table';

/** R may read a script in another encoding, so only ASCII stands as it is. Like jsonlite, it ends at a null character. */
const literal = (text: string) => backslashed(text.split('\0')[0]!, /[^ -~]/gu);

const EXACT_NUMBERS = `function(cells) if (all(fits_double(cells))) as_double(cells) else cells`;

/** For each type, a function from a column's cells, all as text, to its vector. A snippet holds those that it needs. */
const READERS: Record<Exclude<ColumnType, 'mixed'>, string> = {
  time: String.raw`function(cells) {
    # Text keeps the times that are finer than the microseconds of POSIXct.
    if (any(grepl("[.][0-9]{6}[1-9]", cells))) return(cells)
    whole <- sub("[.][0-9]+", "", sub("Z$", "+00:00", cells))
    seconds <- as.POSIXct(sub(":([0-9]{2})$", "\\1", whole), format = "%Y-%m-%dT%H:%M:%S%z", tz = "UTC")
    fraction <- as.numeric(sub("^.{19}([.][0-9]+)?.*", "0\\1", cells))
    .POSIXct(as.numeric(seconds) + fraction, tz = zone)
  }`,
  double: 'as_double',
  integer: EXACT_NUMBERS,
  unsigned: EXACT_NUMBERS,
  decimal: EXACT_NUMBERS,
  number: EXACT_NUMBERS,
  boolean: 'as.logical',
  text: 'identity',
};

const NUMBER_FUNCTIONS = String.raw`# jsonlite rounds to the nearest double, which as.numeric does not always do.
as_double <- function(cells) {
  finite <- grepl("^-?[0-9]", cells)
  values <- as.numeric(replace(cells, finite, NA))
  values[finite] <- as.numeric(unlist(parse_json(paste0("[", paste(cells[finite], collapse = ","), "]"))))
  values
}

# Whether a double keeps every digit. A number that it would change stays text.
fits_double <- function(cells) {
  digits <- function(text) gsub("^0+|0+$", "", gsub("[eE].*|[^0-9]", "", text))
  values <- as_double(cells)
  kept <- digits(sprintf("%.*e", pmax(nchar(digits(cells)) - 1L, 0L, na.rm = TRUE), values))
  !is.finite(values) | (kept == digits(cells) & !(grepl("^-?[0-9]+$", cells) & abs(values) > 2^53))
}`;

const FETCHING = String.raw`# Each page is parsed twice: as it is, and with its numbers in quotes, so that they keep every digit.
quote_numbers <- function(json) gsub(r"{"(?:[^"\\]++|\\.)*+"(*SKIP)(*FAIL)|(-?[0-9][-+.eE0-9]*)}", r"{"\1"}", json, perl = TRUE, useBytes = TRUE)
rows <- list()
text_rows <- list()
while (!is.null(url)) {
  response <- request(url) |>
    req_auth_bearer_token(Sys.getenv("TOKEN", "none")) |>
    req_error(body = function(response) if (resp_has_body(response)) resp_body_string(response)) |>
    req_perform()
  json <- resp_body_string(response, "UTF-8")
  quoted <- quote_numbers(json)
  Encoding(quoted) <- "UTF-8"
  page <- parse_json(json)
  rows <- c(rows, page$Rows)
  text_rows <- c(text_rows, parse_json(quoted)$Rows)
  url <- resp_link_url(response, "next")
}

read_column <- function(name, i) {
  texts <- vapply(text_rows, function(row) if (is.null(row[[i]])) NA_character_ else as.character(row[[i]]), "")
  type <- types[match(name, types[, 1]), 2]
  if (type %in% names(readers)) return(readers[[type]](texts))
  # A mixed column is a list, in which each cell has its own type.
  cells <- lapply(rows, function(row) if (is.null(row[[i]])) NA else row[[i]])
  numbers <- which(vapply(cells, is.numeric, TRUE))
  long <- numbers[!fits_double(texts[numbers])]
  replace(cells, long, texts[long])
}
column_names <- vapply(page$Columns, function(column) column$Name, "")
table <- list2DF(Map(read_column, column_names, seq_along(column_names)))`;

export function rSnippet(table: SnippetTable): Snippet {
  const request = convertedByClient(table);
  const caveats = serviceCaveats(request);
  const columns = typedColumns(table);
  const used = new Set(columns.map(({ type }) => type).filter((type) => type !== 'mixed'));
  const code = `${commented('#', caveats)}# Needs R 4.1 or later. Put your bearer token in the environment variable TOKEN.
library(httr2)
library(jsonlite)

url <- "${urlOf(request, 'table')}"
zone <- ${literal(snippetZone(table))}
types <- rbind(
${columns.map(({ name, type }) => `  c(${literal(name)}, "${type}")`).join(',\n')}
)

${NUMBER_FUNCTIONS}

readers <- list(
${[...used].map((type) => `  ${type} = ${READERS[type]}`).join(',\n')}
)

${FETCHING}
`;
  return { code, caveats };
}
