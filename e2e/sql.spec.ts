import { DuckDBInstance } from '@duckdb/node-api';
import { scratch } from '../src/cli/testing';
import { button, cells, choose, dialog, downloaded, enter, open, route, setJson } from './designer';
import { expect, test } from './site';

const ENERGY_VIEW = '#/solar/views/energy-and-run-hours';
const textbox = (page, name) => dialog(page).getByRole('textbox', { name, exact: true });
const save = (page, name) => downloaded(page, () => button(dialog(page), name).click());

/** Runs a query in DuckDB, over a file of events that stands under the name `table`. */
async function inDuckDb(query, events, table = 'events') {
  const { file, remove } = scratch();
  const connection = await (await DuckDBInstance.create()).connect();
  try {
    await connection.run(`create view ${table} as from '${file('events.parquet', events.bytes)}'`);
    const result = await connection.runAndReadAll(query);
    return { names: result.columnNames(), rows: result.getRowsJS() };
  } finally {
    connection.closeSync();
    remove();
  }
}

/** The preview's whole table, in the form of DuckDB's answer. */
async function shownTable(page) {
  await choose(page, 'Export', 'Table…');
  await page.getByRole('radio', { name: 'JSON' }).check();
  const objects = JSON.parse((await save(page, 'Export')).bytes.toString());
  const near = (cell) => (typeof cell === 'number' ? expect.closeTo(cell, 3) : cell);
  const rows = objects.map(Object.values).map(([time, ...rest]) => [new Date(time), ...rest.map(near)]);
  return { names: Object.keys(objects[0]), rows };
}

test('the saved query and events give the table of the preview in DuckDB', async ({ page }) => {
  await open(page, ENERGY_VIEW);
  const shown = await shownTable(page);
  expect(shown.rows).toHaveLength(56);
  await choose(page, 'Export', 'SQL…');
  await textbox(page, 'Table of events').fill('"my events"');
  await expect(textbox(page, 'Query')).toHaveValue(/"my events"/);
  const query = await save(page, 'Save the query');
  const events = await save(page, 'Save events.parquet');
  expect([query.name, events.name]).toEqual(['energy-and-run-hours.sql', 'events.parquet']);
  await expect(textbox(page, 'Python')).toHaveValue(/events\.parquet.*my events[^]*energy-and-run-hours\.sql/);
  expect(await inDuckDb(query.bytes.toString(), events, '"my events"')).toEqual(shown);
});

test("the query follows the preview's range and the service's table", async ({ page }) => {
  await open(page, ENERGY_VIEW);
  await enter(page.getByRole('textbox', { name: 'Interval' }), '12 h');
  await page.getByRole('button', { name: /only in this app$/ }).click();
  await button(page, "Show the service's table").click();
  await expect(cells(page, 2).first()).toHaveText('2024-06-03 11:00:00');
  const shown = await shownTable(page);
  const events = await downloaded(page, () => choose(page, 'Export', 'Events'));
  await choose(page, 'Export', 'SQL…');
  await expect(dialog(page)).toContainText("This is the service's table");
  const query = await save(page, 'Save the query');
  expect(query.name).toBe('energy-and-run-hours-service.sql');
  expect(await inDuckDb(query.bytes.toString(), events)).toEqual(shown);
});

test("Spark's query is copied as it is shown", async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, ENERGY_VIEW);
  await choose(page, 'Export', 'SQL…');
  await page.getByRole('radio', { name: 'Spark' }).check();
  await expect(textbox(page, 'Query')).toHaveValue(/`Run hours`/);
  await expect(textbox(page, 'Python')).toHaveValue(/createOrReplaceTempView\("events"\)/);
  await button(page, 'Copy the query').click();
  await expect(page.getByText('Copied the query.')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await textbox(page, 'Query').inputValue());
});

test('a view without SQL shows the reason, and its events are saved with a note', async ({ page }) => {
  await open(page);
  const Properties = [
    { Id: 'Depth', IsKey: true, SdsType: { SdsTypeCode: 'Double' } },
    { Id: 'Gamma', SdsType: { SdsTypeCode: 'Double' } },
  ];
  await route(page, 'solar/Types/log', 'POST', { Properties });
  await route(page, 'solar/Streams/well', 'PUT', { TypeId: 'log' });
  await route(page, 'solar/Streams/well/Data', 'PUT', [{ Depth: 7, Gamma: 2 }]);
  const DataFields = [{ Source: 'PropertyId', Keys: ['Gamma'], Label: 'Gamma' }];
  const byDepth = {
    Id: 'inverter-power',
    IndexTypeCode: 'Double',
    Queries: [{ Id: 'q', Value: 'well' }],
    DataFieldSets: [{ QueryId: 'q', DataFields }],
  };
  await setJson(page, JSON.stringify(byDepth));
  await expect(cells(page, 1)).toHaveText(['7', '2']);
  await choose(page, 'Export', 'SQL…');
  await expect(dialog(page).getByRole('alert')).toContainText('index');
  await expect(button(page, 'Save the query')).toBeDisabled();
  await save(page, 'Save events.parquet');
  await expect(dialog(page)).toContainText("Left out 1 stream without a time index: 'well'.");
});
