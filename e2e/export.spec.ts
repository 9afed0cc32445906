import { button, cells, choose, dialog, downloaded, expectAlert, expectHeaders, open, route } from './designer';
import { expect, test } from './site';
import { exportWorkbook, readWorkbook } from './workbook';

const ENERGY_VIEW = '#/solar/views/energy-and-run-hours';
const PLACE = ['Timestamp', 'Site', 'Meter', 'Inverter'];
const mark = (page) => page.getByRole('button', { name: /settings? only in this app$/ });
const units = (page) => page.getByRole('checkbox', { name: /^Units in headers/ });
const exportFromDialog = (page) => downloaded(page, () => button(dialog(page), 'Export').click());

/** Opens a copy of the first view with another interval. */
async function openEvery(page, DefaultInterval) {
  await open(page);
  const view = await route(page, 'solar/DataViews/inverter-power');
  await route(page, 'solar/DataViews/long', 'PUT', { ...view, Id: 'long', Name: 'Long', DefaultInterval });
  await open(page, '#/solar/views/long');
  await expect(button(page, 'View: Long')).toBeVisible();
}

test('two clicks save a workbook with local dates and units', async ({ page }) => {
  await open(page, ENERGY_VIEW);
  const { name, headers, rows } = await exportWorkbook(page);
  expect(name).toBe('energy-and-run-hours.xlsx');
  expect(headers).toEqual([...PLACE, 'Energy [MWh]', 'Run hours [h]', 'Load while running [MW]']);
  expect(rows).toHaveLength(56);
  expect(rows[0].slice(0, 5)).toEqual(['2024-06-03 00:00:00', 'Biltmore', 'Primary', '0', expect.any(Number)]);
  await expect(dialog(page)).toHaveCount(0);
});

test('the dialog remembers its settings', async ({ page }) => {
  await open(page, ENERGY_VIEW);
  await choose(page, 'Export', 'Table…');
  await expect(units(page)).not.toBeChecked();
  await page.getByRole('radio', { name: 'Excel workbook' }).check();
  await units(page).uncheck();
  expect(readWorkbook((await exportFromDialog(page)).bytes).headers).toContain('Energy');

  await choose(page, 'Export', 'Table…');
  await page.getByRole('radio', { name: 'CSV for Excel' }).check();
  await units(page).check();
  const first = await exportFromDialog(page);
  expect(first.bytes.toString()).toMatch(/^\uFEFF.*Energy \[MWh\].*\r\n2024-06-03 00:00:00,Biltmore/);

  await page.reload();
  await choose(page, 'Export', 'Table…');
  expect(await exportFromDialog(page)).toEqual(first);
  expect((await exportWorkbook(page)).headers).toContain('Energy');
});

test('a long workbook shows its progress and can be cancelled', async ({ page }) => {
  await openEvery(page, '00:00:05');
  const downloads = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await choose(page, 'Export', 'Excel workbook');
  await expect(dialog(page)).toContainText('of 898,568 rows');
  await button(dialog(page), 'Cancel').click();
  await open(page, ENERGY_VIEW);
  await expect(mark(page)).toBeVisible();
  await exportWorkbook(page);
  expect(downloads).toEqual(['energy-and-run-hours.xlsx']);
});

test('a table too long for a sheet is refused', async ({ page }) => {
  await openEvery(page, '00:00:01');
  await choose(page, 'Export', 'Excel workbook');
  await expectAlert(page, 'a sheet holds 1,048,575');
  await expect(dialog(page)).toHaveCount(0);
});

test("the preview switches to the service's table and back, and exports follow it", async ({ page }) => {
  await open(page, ENERGY_VIEW);
  await mark(page).press('Enter');
  await expect(dialog(page)).toContainText('Europe/London');
  await button(page, "Show the service's table").press('Enter');
  await expectHeaders(page, [...PLACE, 'Power']);
  await expect(cells(page, 1).first()).toHaveText('2024-06-02 23:00:00');
  const { name, headers } = await exportWorkbook(page);
  expect([name, headers]).toEqual(['energy-and-run-hours-service.xlsx', [...PLACE, 'Power [kW]']]);
  await expect(button(page, 'Undo')).toBeDisabled();

  await button(page, 'Back to my table').press('Enter');
  await expectHeaders(page, [...PLACE, 'Energy']);
  await expect(mark(page)).toBeFocused();
});

test("opening another view ends the service's table, and a view without options has no mark", async ({ page }) => {
  await open(page, ENERGY_VIEW);
  await mark(page).click();
  await button(page, "Show the service's table").click();
  await choose(page, /^View:/, 'Daily output');
  await expect(button(page, 'View: Daily output')).toBeVisible();
  await expect(mark(page)).toHaveCount(0);
  await choose(page, /^View:/, 'Energy and run hours');
  await expectHeaders(page, [...PLACE, 'Energy']);
});

test('the definition for the service says what stays behind, and can be saved whole', async ({ page }) => {
  await open(page, ENERGY_VIEW);
  const plain = await downloaded(page, () => choose(page, 'Export', 'Definition'));
  expect(JSON.parse(plain.bytes.toString())).not.toHaveProperty('Designer');
  await expect(page.getByText(/stay behind: time zone, calendar steps/)).toBeVisible();
  const whole = await downloaded(page, () => button(page, 'Save with them').click());
  expect(JSON.parse(whole.bytes.toString())).toHaveProperty('Designer.TimeZone');
});
