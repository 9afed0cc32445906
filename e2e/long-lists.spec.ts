// Lists that show only their first entries say how many more there are, and can be searched past them.
import { SAMPLES } from '../mocks/samples';
import { button, dialog, dropFiles, expectHeaders, open, zone } from './designer';
import { expect, test } from './site';

/** Three stations of the fleet sample, which have 300 pumps and 3,000 streams. */
async function openPumps(page) {
  await open(page);
  const files = SAMPLES.fleet.slice(0, 4).flatMap((part) => Object.entries(part()));
  await dropFiles(page, Object.fromEntries(files.map(([name, content]) => [name, JSON.stringify(content)])));
  await button(dialog(page), 'Import').click();
  await expectHeaders(page, ['Timestamp', 'Station', 'Pump']);
}

test('the chart and the scatter plot find and draw a group beyond the first 200', async ({ page }) => {
  test.slow();
  await openPumps(page);
  await page.getByRole('tab', { name: 'Chart' }).click();
  const groups = zone(page, 'Groups to draw');
  const search = groups.getByRole('searchbox');
  await expect(groups).toContainText('100 more');
  await search.fill('st002 p99');
  await groups.getByRole('checkbox', { name: 'ST002 P99' }).check();
  await expect(page.getByRole('figure', { name: 'Chart' })).toContainText('ST002 P99: Current');
  await search.clear();
  await expect(groups.getByRole('checkbox').first()).toHaveAccessibleName('ST002 P99');
  await expect(groups.getByRole('checkbox').first()).toBeChecked();

  await page.getByLabel('Plot against').selectOption('Flow');
  await search.fill('ST002 P5');
  await expect(groups.getByRole('checkbox')).toHaveCount(10);
  await button(groups, 'Only these groups').click();
  await expect(page.getByText('points in 10 of 300 groups')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Legend' }).getByRole('listitem').last()).toHaveText('ST002 P59');
  await search.fill('ST009');
  await expect(groups).toContainText('No name has that in it.');
});

test('the rule builder finds an asset beyond the first 100', async ({ page }) => {
  test.slow();
  await openPumps(page);
  await page.getByRole('link', { name: 'Assets' }).click();
  await page.getByRole('tab', { name: 'Rules' }).click();
  await button(page, 'New rule').click();
  await page.getByRole('combobox', { name: 'Search streams' }).fill('Id:ST000.P00.Flow');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: /^ST000.P00.Flow/ }).click();
  await page.getByLabel('Asset id').fill('of {stream}');
  await expect(page.getByText(/^100 shown, and [\d,]+ more/)).toBeVisible();
  await page.getByRole('searchbox', { name: 'Find in the list' }).fill('st002.p99.flow');
  await expect(zone(page, 'Would make').getByRole('rowheader')).toHaveText(['of ST002.P99.Flow']);
  await page.getByRole('searchbox', { name: 'Find in the list' }).fill('ST009');
  await expect(zone(page, 'Would make')).toHaveText('No entry has that in it.');
});
