import { button, cells, enter, grid, newView, open, pane } from './designer';
import { expect, test } from './site';

test('any row of a table of over ten million is one scroll away, and the wheel still moves by rows', async ({
  page,
}) => {
  await open(page);
  await enter(page.getByRole('textbox', { name: 'Interval' }), '250 ms');
  await expect(pane(page, 'Preview')).toContainText('17,971,208 rows');
  await grid(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(cells(page, 17_971_208)).toContainText(['2024-06-09 20:00:00', 'Winterthur', 'Secondary']);
  await grid(page).hover();
  await page.mouse.wheel(0, -26 * 30);
  await expect(cells(page, 17_971_178).first()).toHaveText('2024-06-09 19:59:52.5');
});

test('arrow keys select cells, which copy with every digit, and columns resize', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page);
  await cells(page, 1).nth(2).click();
  for (const key of ['ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowDown', 'Control+c']) await page.keyboard.press(key);
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^0\t211\.9\d{3,}\n0\t221\.\d{3,}$/);
  await page.keyboard.press('Control+End');
  await expect(cells(page, 5000).last()).toHaveAttribute('aria-selected', 'true');

  const header = page.getByRole('columnheader', { name: 'Site' });
  const { x, y, width } = await header.boundingBox();
  await page.mouse.move(x + width - 2, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width + 78, y + 10, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await header.boundingBox()).width).toBe(width + 80);
});

test('a bad range is named, and one click goes to the data', async ({ page }) => {
  await open(page);
  await enter(page.getByRole('textbox', { name: 'End' }), '2024-01-01');
  await expect(pane(page, 'Preview').getByRole('alert')).toContainText('is before the startIndex');
  await button(pane(page, 'Preview'), 'Fit to data').click();
  await expect(page.getByRole('textbox', { name: 'End' })).toHaveValue('2024-06-10 00:00:00');
  await page.getByRole('radio', { name: 'Stored' }).check();
  await expect(cells(page, 2).first()).toHaveText(/^2024-06-03 00:0\d:/);
});

test('the other tabs show items with the reason for leaving one out, groups, columns and statistics', async ({
  page,
}) => {
  await open(page, '#/tanks/views/tank-farm');
  await page.getByRole('tab', { name: /^Groups/ }).click();
  await expect(cells(page, 4, 'Groups')).toHaveText([
    '4',
    'South',
    '12',
    'S-Tank12-Temp, S-Tank12Level',
    'S-Tank12Valve',
  ]);
  await page.getByRole('tab', { name: /^Columns/ }).click();
  await expect(cells(page, 2, 'Columns')).toContainText(['Level', 'North', '02', 'N-Tank02Level', 'Value']);
  await page.getByRole('tab', { name: 'Statistics' }).click();
  await expect(page.getByRole('row', { name: 'sensors 8 0 0' })).toBeVisible();
  await newView(page, 'Tank:01');
  await page.getByRole('tab', { name: /^Items/ }).click();
  await expect(cells(page, 1, 'Items')).toContainText([
    'N-Tank01.Profile',
    "Its index is Double, and the view's is DateTime",
  ]);
});
