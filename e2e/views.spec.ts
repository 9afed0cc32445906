import { strToU8, zipSync } from 'fflate';
import { SAMPLES } from '../mocks/samples';
import {
  button,
  cells,
  choose,
  dialog,
  downloaded,
  dropFiles,
  enter,
  expectHeaders,
  expectSaved,
  grid,
  open,
  route,
} from './designer';
import { expect, test } from './site';

test('views are duplicated, renamed, deleted and brought back, and namespaces switched', async ({ page }) => {
  await open(page);
  await choose(page, /^View:/, 'Duplicate');
  await expect(button(page, 'View: Inverter power and weather copy')).toBeVisible();
  await choose(page, /^View:/, 'Rename');
  await enter(dialog(page).getByRole('textbox'), '<b>Mine</b>');
  await expect(button(page, 'View: <b>Mine</b>')).toHaveText('<b>Mine</b>');
  await choose(page, /^View:/, 'Delete');
  await expect(button(page, 'View: Inverter power and weather')).toBeVisible();
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  await expect(button(page, 'View: <b>Mine</b>')).toBeVisible();
  await choose(page, /^Namespace:/, 'tanks');
  await expectHeaders(page, ['Timestamp', 'Yard', 'Tank', 'Level', 'Level quality']);
});

test('any request from the page reaches the routes through the service worker', async ({ page }) => {
  await open(page);
  const viaXhr = () =>
    new Promise((resolve) => {
      const request = new XMLHttpRequest();
      request.open('GET', 'api/v1/Tenants/default/Namespaces/solar/Streams?query=*weather*');
      request.onloadend = () => resolve(request.getResponseHeader('Total-Count'));
      request.send();
    });
  await expect.poll(() => page.evaluate(viaXhr)).toBe('3');
});

test.describe('with service workers blocked', () => {
  test.use({ serviceWorkers: 'block' });

  test('the table fills, and what a plain fetch writes shows in it', async ({ page }) => {
    await open(page);
    await route(page, 'solar/Streams/BILT.Meter.Primary.Inverter.0.PwrIn/Data', 'PUT', [
      { Timestamp: '2024-06-03T08:00:00Z', Value: 4242 },
    ]);
    await expect(cells(page, 1).nth(4)).toHaveText('4242.00');
  });
});

test('a dropped zip shows what it adds and opens its view; a damaged one says so', async ({ page }) => {
  const zip = zipSync(
    Object.fromEntries(
      Object.entries(SAMPLES.solar[0]()).map(([name, content]) => [`Data/${name}`, strToU8(JSON.stringify(content))]),
    ),
  );
  await open(page);
  await dropFiles(page, { 'plant.zip': zip.slice(0, 5000) });
  await expect(dialog(page).getByRole('alert')).toContainText('plant.zip is a damaged zip');
  await dropFiles(page, { 'plant.zip': zip });
  await expect(dialog(page).getByRole('row', { name: /^Streams 19/ })).toBeVisible();
  await button(dialog(page), 'Import').click();
  await expect(button(page, 'Namespace: plant')).toBeVisible();
  await expect(cells(page, 1).nth(1)).toHaveText('Biltmore');
});

test('the whole table and the definition download', async ({ page }) => {
  await open(page);
  await expectSaved(page);
  await choose(page, 'Export', 'Table…');
  const table = await downloaded(page, () => button(dialog(page), 'Export').click());
  const lines = table.bytes.toString().trim().split('\r\n');
  expect([table.name, lines[0], lines.length]).toEqual([
    'inverter-power.csv',
    'Timestamp,Site,Meter,Inverter,Power In,Power Out,Temperature,Radiation',
    5001,
  ]);

  await choose(page, 'Export', 'Table…');
  await page.getByRole('radio', { name: 'Parquet' }).check();
  expect((await downloaded(page, () => button(dialog(page), 'Export').click())).bytes.toString('latin1')).toMatch(
    /^PAR1[^]*PAR1$/,
  );

  const definition = await downloaded(page, () => choose(page, 'Export', 'Definition'));
  expect(JSON.parse(definition.bytes.toString())).toMatchObject({ Id: 'inverter-power', DefaultInterval: '00:15:00' });
});

test('a long export shows its progress and can be cancelled', async ({ page }) => {
  await open(page);
  await enter(page.getByRole('textbox', { name: 'Interval' }), '1 ms');
  await choose(page, 'Export', 'Table…');
  await button(dialog(page), 'Export').click();
  await expect(dialog(page)).toContainText('of 4,492,800,008 rows');
  await button(dialog(page), 'Cancel').click();
  await button(page, 'Undo').click();
  await expect(cells(page, 2).first()).toHaveText('2024-06-03 08:15:00');
});

test('the fleet is made on request, and its view takes an edit while a long export runs', async ({ page }) => {
  test.slow();
  await open(page);
  await choose(page, 'Namespace: solar', /Add the fleet sample/);
  await button(dialog(page), 'Add').click();
  await expect(page.getByRole('tab', { name: 'Items 100,000' })).toBeVisible({ timeout: 150_000 });
  await expectHeaders(page, ['Timestamp', 'Station', 'Pump', 'Bearing Temperature']);
  const exporting = await page.evaluateHandle(async (root) => {
    const [body, state] = [await (await fetch(`${root}/DataViews/pumps`)).text(), { done: false }];
    void fetch(`${root}/Designer/Export?interval=00:00:10`, { method: 'POST', body }).finally(
      () => (state.done = true),
    );
    return state;
  }, 'api/v1/Tenants/default/Namespaces/fleet');
  await button(page, 'Add Id to Columns').click();
  await expect(grid(page)).toHaveAttribute('aria-colcount', '23');
  expect(await exporting.jsonValue()).toEqual({ done: false });
});

test('a long view name gives way in the top bar before a short namespace does', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await open(page);
  const long = 'Inverter power and weather for every site, meter and inverter';
  await choose(page, /^View:/, 'Rename');
  await enter(dialog(page).getByRole('textbox'), long);
  const isCut = (text) =>
    page
      .getByRole('banner')
      .getByText(text, { exact: true })
      .evaluate((name) => name.scrollWidth > name.clientWidth);
  expect(await isCut(long)).toBe(true);
  expect(await isCut('solar')).toBe(false);
});
