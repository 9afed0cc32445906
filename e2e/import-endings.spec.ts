import AxeBuilder from '@axe-core/playwright';
import { historian, table } from '../src/files/views/testing';
import {
  button,
  cells,
  choose,
  dialog,
  dropFiles,
  expectHeaders,
  json,
  open,
  pane,
  route,
  rowCount,
  setJson,
} from './designer';
import { expect, test } from './site';

const process = (start = 0) => table('Time,Temp,Flow', 120, 1, (i) => `${i},2`, start);
const lab = table('Time,Purity,Flow', 4, 30, (i) => `${90 + i},7`);
const JOINED = ['Timestamp', 'Temp', 'Flow', 'Purity', 'Flow (lab)'];
const GROUPED = ['Timestamp', 'Unit', 'FIC101.PV', 'TI102.PV', 'XV103.ST'];

async function importFiles(page, files, action = 'Import') {
  await dropFiles(page, files);
  await button(dialog(page), action).click();
  await expect(dialog(page)).toHaveCount(0);
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

test("next month's file ends on the view that was last open over its source", async ({ page }) => {
  await open(page);
  await importFiles(page, { 'process.csv': process() });
  await expectHeaders(page, ['Timestamp', 'Temp', 'Flow']);
  const view = JSON.parse(await json(page));
  const Designer = { ...view.Designer, Rows: 'Interpolated', OnlyListed: true, Columns: [{ From: 'Temp' }] };
  await route(page, 'my-data/DataViews/hourly', 'POST', { ...view, Id: 'hourly', Name: 'Hourly', Designer });
  await page.goto('./#/my-data/views/hourly');
  await expect(button(page, 'View: Hourly')).toBeVisible();
  await setJson(page, JSON.stringify({ ...view, Id: 'hourly', Name: 'Report', DefaultInterval: '01:00:00', Designer }));
  await expect(rowCount(page)).toContainText('2 rows');
  await importFiles(page, { 'lab.csv': lab });
  await importFiles(page, { 'process-2024-02.csv': process(120) });
  await expect(button(page, 'View: Report')).toBeVisible();
  await expect(cells(page, 4)).toHaveText(['2024-01-01 03:00:00', '89.5']);
  expect(await route(page, 'my-data/DataViews')).toHaveLength(3);
});

test('a second file joins the open table from the dialog, and after an undo from Fields', async ({ page }) => {
  await open(page);
  await importFiles(page, { 'process.csv': process() });
  await importFiles(page, { 'lab.csv': lab }, 'Add to process');
  await expectHeaders(page, JOINED);
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('columnheader', { name: 'Purity' })).toHaveCount(0);
  await expectAccessible(page);
  await choose(page, 'Add columns from a file', /^lab/);
  await expectHeaders(page, JOINED);
  await expect(cells(page, 1)).toHaveText(['2024-01-01 00:00:00', '0', '2', '90', '7']);
});

test('files that are dropped together can end in one table', async ({ page }) => {
  await open(page);
  await importFiles(page, { 'process.csv': process(), 'lab.csv': lab }, 'Import as one table');
  await expectHeaders(page, ['Timestamp', 'Purity', 'Flow', 'Temp', 'Flow (process)']);
});

test('tag names become groups in the dialog, and after an undo in Fields', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'historian.csv': historian() });
  await expect(dialog(page)).toContainText("Readings flagged 'Bad' are imported too, but will be left out");
  await dialog(page).getByRole('checkbox', { name: 'Group by unit' }).check();
  await expectAccessible(page);
  await button(dialog(page), 'Import').click();
  await expectHeaders(page, GROUPED);
  await page.keyboard.press('Control+z');
  await expectHeaders(page, ['Timestamp', 'U1_FIC101.PV']);
  await expectAccessible(page);
  await button(pane(page, 'Fields'), 'Group by unit').press('Enter');
  await expectHeaders(page, GROUPED);
  await expect(cells(page, 1)).toHaveText(['2024-01-01 00:00:00', 'U1', '11', '11', 'CLOSED']);
});
