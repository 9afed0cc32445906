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

/** For each type, the function `read_<type>` from a column's cells to its array. A snippet holds those that it needs. */
const READERS: Record<ColumnType, string> = {
  time: `def read_time(cells):
    # At the very ends of the calendar, local time would fall outside it.
    at_an_end = any(cell and cell.startswith(("0001-01-01", "9999-12-31")) for cell in cells)
    try:
        return pd.to_datetime(cells, format="ISO8601", utc=True).tz_convert("UTC" if at_an_end else ZONE).array
    except pd.errors.OutOfBoundsDatetime:  # Text keeps the times that pandas cannot hold.
        return pd.array(cells, dtype="string")`,
  double: `def read_double(cells):
    # The mask keeps null apart from NaN.
    values = np.array([0 if cell is None else float(cell) for cell in cells], dtype="float64")
    return pd.arrays.FloatingArray(values, np.array([cell is None for cell in cells], dtype="bool"))`,
  integer: `def read_integer(cells):
    return pd.array(cells, dtype="Int64")`,
  unsigned: `def read_unsigned(cells):
    return pd.array(cells, dtype="UInt64")`,
  decimal: `def read_decimal(cells):
    return pd.Series([None if cell is None else Decimal(cell) for cell in cells], dtype="object")`,
  number: `def read_number(cells):
    numbers = (cell for cell in cells if isinstance(cell, (int, Decimal)))
    return read_double(cells) if all(map(fits_float, numbers)) else read_mixed(cells)`,
  boolean: `def read_boolean(cells):
    return pd.array(cells, dtype="boolean")`,
  text: `def read_text(cells):
    return pd.array([None if cell is None else str(cell) for cell in cells], dtype="string")`,
  mixed: `def fits_float(number):
    return Decimal(repr(float(number))) == number


def read_mixed(cells):
    plain = [float(cell) if isinstance(cell, Decimal) and fits_float(cell) else cell for cell in cells]
    return pd.Series(plain, dtype="object")`,
};

export function pythonSnippet(table: SnippetTable): Snippet {
  const request = convertedByClient(table);
  const caveats = serviceCaveats(request);
  const columns = typedColumns(table);
  const used = new Set<ColumnType>([...columns.map(({ type }) => type), 'mixed']);
  if (used.has('number')) used.add('double');
  const code = `${commented('#', caveats)}# Needs pandas 2 or later, and requests. Put your bearer token in the environment variable TOKEN.
import os
from decimal import Decimal

import numpy as np
import pandas as pd
import requests

URL = "${urlOf(request, 'table')}"
ZONE = ${backslashed(snippetZone(table))}
TYPES = {
${columns.map(({ name, type }) => `    ${backslashed(name)}: "${type}",`).join('\n')}
}


${[...used].map((type) => READERS[type]).join('\n\n\n')}


READERS = {${[...used].map((type) => `"${type}": read_${type}`).join(', ')}}

headers = {"Authorization": "Bearer " + os.environ.get("TOKEN", "none")}
url = URL
rows = []
while url:
    response = requests.get(url, headers=headers, timeout=300)
    if not response.ok:
        raise RuntimeError(f"{response.status_code}: {response.text}")
    page = response.json(parse_float=Decimal)
    rows += page["Rows"]
    url = response.links.get("next", {}).get("url")

names = [column["Name"] for column in page["Columns"]]
table = pd.DataFrame(
    {name: READERS[TYPES.get(name, "mixed")]([row[i] for row in rows]) for i, name in enumerate(names)}
)
`;
  return { code, caveats };
}
