import {
  type ColumnType,
  INVISIBLE,
  type Snippet,
  type SnippetTable,
  commented,
  hexOf,
  serviceCaveats,
  typedColumns,
  urlOf,
} from './snippets-table';

/** The most rows that a page may have. */
const PAGE_ROWS = 250_000;

/** For each type, the function that converts a cell, and the column's type. */
const CONVERSIONS: Record<ColumnType, string> = {
  time: 'ToTime, type nullable datetimezone',
  double: 'ToNumber, type nullable number',
  integer: 'each _, Int64.Type',
  unsigned: 'each _, type nullable number',
  decimal: 'each _, type nullable number',
  number: 'ToNumber, type nullable number',
  boolean: 'each _, type nullable logical',
  text: 'Text.From, type nullable text',
  mixed: 'each _, type any',
};

/** In M a quote is doubled, and `#(` starts an escape. */
function literal(text: string): string {
  const plain = text.replaceAll('"', '""').replaceAll('#(', '#(#)(');
  return `"${plain.replace(INVISIBLE, (character) => `#(${hexOf(character)})`)}"`;
}

export function powerQuerySnippet(table: SnippetTable): Snippet {
  const caveats = serviceCaveats(table);
  if (table.columns.some(({ TypeCodes }) => TypeCodes.some((code) => /(Int64|Decimal)$/.test(code))))
    caveats.push('Power Query may round a number of more than 15 digits when it loads the table.');
  const columns = typedColumns(table).map(({ name, type }) => `        {${literal(name)}, ${CONVERSIONS[type]}}`);
  const code = `${commented('//', caveats)}let
    Token = "none",
    Url = "${urlOf(table, 'table')}&count=${PAGE_ROWS}",
    Types = {
${columns.join(',\n')}
    },
    ToTime = (cell) => if cell = null then null else DateTimeZone.FromText(cell),
    ToNumber = (cell) =>
        if cell = "NaN" then #nan
        else if cell = "Infinity" then #infinity
        else if cell = "-Infinity" then -#infinity
        else cell,
    Page = (url as text) =>
        let
            Response = Web.Contents(url, [Headers = [Authorization = "Bearer " & Token]]),
            Link = Record.FieldOrDefault(Value.Metadata(Response)[Headers], "Link", ""),
            NextLink = List.First(List.Select(Text.Split(Link, ","), each Text.Contains(_, "rel=""next""")), null),
            Body = Json.Document(Response, 65001),
            PageRows = #table(List.Transform(Body[Columns], each [Name]), Body[Rows])
        in
            if Link = "" and Table.RowCount(PageRows) >= ${PAGE_ROWS} then
                error "This host hides the Link header, and the table has more than one page. Shorten the range."
            else
                [Rows = PageRows, Next = if NextLink = null then null else Text.BetweenDelimiters(NextLink, "<", ">")],
    Pages = List.Generate(
        () => Page(Url),
        each _ <> null,
        each if [Next] = null then null else Page([Next]),
        each [Rows])
in
    Table.TransformColumns(Table.Combine(Pages), Types, null, MissingField.Ignore)
`;
  return { code, caveats };
}
