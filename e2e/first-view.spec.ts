// Follows docs/first-view.md with the file that it prints. Under `node scripts/pictures.js` it also takes the manual's pictures.
import { readFileSync, writeFileSync } from 'node:fs';
import { button, dialog, dropFiles, enter, expectHeaders, expectSaved, open, pane, rowCount, zone } from './designer';
import { expect, test } from './site';
import { Steps } from './steps';
import { exportWorkbook } from './workbook';

const DOCS = new URL('../docs/', import.meta.url);
const manual = readFileSync(new URL('first-view.md', DOCS), 'utf8');
const [, csv] = /```csv\n([^`]+)```/.exec(manual);
const [headers, , ...rows] = manual.match(/^\|.*\|$/gm).map((line) => line.slice(2, -2).trim().split(/ +\| /));

// Small enough for a picture's text to be read at the width of a page.
test.use({ viewport: { width: 1280, height: 810 } });

async function takePicture(name, subject) {
  if (!process.env.DESIGNER_PICTURES) return;
  const picture = await subject.screenshot({ animations: 'disabled' });
  writeFileSync(new URL(`images/${name}.png`, DOCS), picture);
}

/** The headers' small plots arrive after the cells. */
const expectProfiles = (page, count) =>
  expect(page.getByRole('columnheader').filter({ hasText: '0% empty' })).toHaveCount(count);

/** The columns' sparklines and the colours of the JSON come last of all. */
async function expectDecorations(page) {
  await expect(zone(page, 'Your columns').locator('li > svg path[d^="M"]')).toHaveCount(3);
  await expect(pane(page, 'JSON').getByText('"Id"', { exact: true }).first()).toBeVisible();
}

const asPrinted = ([time, ...numbers]) => [time.slice(0, 16), ...numbers.map((one) => String(Number(one.toFixed(2))))];

test("the manual's first table can be followed, and gives the numbers that it prints", async ({ page }) => {
  const steps = new Steps(page);
  await open(page);
  await dropFiles(page, { 'pump.csv': csv });
  await enter(dialog(page).getByLabel('Time zone'), 'Berlin');
  await expect(dialog(page)).toContainText('3 signals, every 20 min, 3 June 2024 06:00 to 11:40, Europe/Berlin');
  await takePicture('import', dialog(page));
  await steps.import();
  await expect(rowCount(page)).toHaveText('18 rows');

  await steps.tick('Bearing');
  await steps.rows('Interpolated');
  await steps.type('Interval', '1 h');
  await expect(rowCount(page)).toHaveText('6 rows');
  await expectProfiles(page, 2);
  await expect(page.getByText('Imported 54 events.')).toBeHidden();
  await takePicture('hourly', pane(page, 'Preview'));

  await steps.press('Menu of Power');
  await expect(button(dialog(page), /^Maximum 27/)).toBeVisible();
  await takePicture('column-menu', dialog(page));
  await steps.pick('Also take', 'Maximum');
  await steps.closePanel();

  await steps.press('Calculate a new column');
  await dialog(page).getByRole('combobox', { name: 'Formula' }).fill('[Power] / [Flow]');
  await dialog(page).getByLabel('Name').fill('Energy use');
  await dialog(page).getByLabel('Unit').fill('kWh/m3');
  await steps.press('Add');
  await expectHeaders(page, headers);

  const workbook = await exportWorkbook(page);
  expect(workbook.headers.at(-1)).toBe('Energy use [kWh/m3]');
  expect(workbook.rows.map(asPrinted)).toEqual(rows);

  await expectSaved(page);
  await page.reload();
  await expectProfiles(page, 4);
  await expectDecorations(page);
  await takePicture('designer', page);
});
