import { Job, inputOf } from '../staging/input';

export const fileOf = (bytes, name = 'file') => inputOf({ name, blob: new Blob([bytes]) });

export async function rowsOf(table) {
  const rows = [];
  for await (const batch of table.rows(new Job())) for (const row of batch) rows.push(row);
  return rows;
}

/** With null for every empty cell. */
export const cellsOf = async (table) =>
  (await rowsOf(table)).map(({ cells }) => Array.from(cells, (cell) => cell ?? null));
