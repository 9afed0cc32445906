// Jobs that a newcomer does from end to end.
import {
  button,
  cells,
  choose,
  dialog,
  drag,
  dragInto,
  dropFiles,
  enter,
  expectHeaders,
  expectSaved,
  json,
  newView,
  offer,
  open,
  pane,
  setJson,
} from './designer';
import { tab } from './screens';
import { expect, test } from './site';

const box = (page, name) => page.getByRole('textbox', { name, exact: true });

async function summarise(page, chip, label) {
  await button(page, `Edit ${chip}`).click();
  await dialog(page).getByLabel('Label').fill(label);
  await dialog(page).getByRole('combobox', { name: 'Summary' }).selectOption('Weighted mean');
  await page.keyboard.press('Escape');
}

test("the manual's layout by hand can be followed, and a zone then gives local days", async ({ page }) => {
  await open(page);
  await newView(page, '*weather*');
  await dragInto(page, offer(page, 'Site'), 'Group by');
  await dragInto(page, offer(page, 'Temperature'), 'Columns of query');
  await expect(page.getByRole('columnheader').last()).toContainText('33% empty');
  await drag(page, offer(page, 'AmbientTemperature'), button(page, 'Edit Temperature'));
  await summarise(page, 'Temperature | AmbientTemperature', 'Mean {Uom}');
  await enter(box(page, 'Interval'), '1 day');
  await enter(box(page, 'Start'), '2024-06-04');
  await enter(box(page, 'End'), '2024-06-05');
  await expect(cells(page, 1)).toHaveText(['2024-06-04 00:00:00', 'Biltmore', /^17.5[56]/]);
  await enter(page.getByLabel('Time zone'), 'Berlin');
  await expect(cells(page, 2).first()).toHaveText('2024-06-05 00:00:00+02:00');
  expect(
    await cells(page, 2)
      .first()
      .evaluate((cell) => cell.scrollWidth <= cell.clientWidth),
  ).toBe(true);
});

test('daily means in local time outlast a reload, and reach a colleague who has the file', async ({
  page,
  context,
  browser,
}) => {
  const hours = [0, 1, 2, 2, ...Array.from({ length: 21 }, (_, i) => i + 3)];
  const files = {
    'hall.csv': `Time,Heat\n${hours.map((h) => `2024-10-27 ${String(h).padStart(2, '0')}:00,4\n`).join('')}2024-10-28 00:00,4\n`,
  };
  const load = async (where) => {
    await dropFiles(where, files);
    await expect(dialog(where)).toContainText('If these are local times');
    await enter(dialog(where).getByLabel('Time zone'), 'Berlin');
    await expect(dialog(where)).toContainText('placed by row order');
    await button(dialog(where), 'Import').click();
  };
  const expectDays = (where) => expect(cells(where, 2)).toHaveText(['2024-10-28 00:00:00+01:00', '4']);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page);
  await load(page);
  await expectHeaders(page, ['Timestamp', 'Heat']);
  await setJson(page, (await json(page)).replace('"Stored"', '"Interpolated"'));
  await enter(box(page, 'Interval'), '1 day');
  await expectDays(page);
  await expectSaved(page);
  await choose(page, /^Namespace:/, 'solar');
  await expect(page.getByLabel('Time zone')).toHaveValue('UTC');
  await page.goto('./#/my-data/views/hall');
  await page.reload();
  await expectDays(page);

  await button(page, 'Share').click();
  await expect(page.getByText('Copied a link')).toBeVisible();
  const colleague = await browser.newPage();
  await colleague.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(pane(colleague, 'Preview')).toContainText('There is no data in my-data yet');
  await load(colleague);
  await expectDays(colleague);
  await colleague.close();
});

test('a pasted definition with slips in its own words is mended, and loses nothing', async ({ page }) => {
  const pasted = `{ "Queries": [{ "Id": "weather", "Value": "*weather*" }] "GroupingFeilds": [{ "Source": "Metadata", "Keys": ["Site"], "Label": "Site" }],
    "DataFieldSets": [{ "QueryId": "wether", "DataFields": [{ "Source": "PropertyId", "Keys": ["SolarRadiation"], "Label": "Sun" }] }] }`;
  await open(page);
  await newView(page, 'weathr');
  await tab(page, 'Problems').click();
  await expect(page.getByRole('tabpanel').getByRole('button').first()).toBeVisible();
  await setJson(page, pasted);
  await expect(page.getByRole('tabpanel')).toHaveText(/^The JSON is broken at line 1.*a comma is expected.$/);
  await setJson(page, pasted.replace('] "', '], "'));
  await expect(page.getByRole('tabpanel')).toContainText('Was GroupingFields meant?');
  await tab(page, 'Data').click();
  await button(page, 'Use the query weather, and rename GroupingFeilds to GroupingFields').click();
  await expectHeaders(page, ['Timestamp', 'Site', 'Sun']);
  expect(await json(page)).not.toContain('Feilds');
});

test('a saved rule makes a view of its assets', async ({ page }) => {
  await page.goto('./#/tanks/assets');
  await tab(page, 'Rules').click();
  await expect(tab(page, 'Makes')).toBeVisible();
  await button(page, 'Make a view').click();
  await expectHeaders(page, ['Timestamp', 'Asset', 'Level']);
});
