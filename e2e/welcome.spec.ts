// What a first visit says, and its three ways in.
import { button, cells, choose, dialog, expectHeaders, open } from './designer';
import { expect, test } from './site';

const welcome = (page) => page.getByRole('complementary', { name: 'Welcome' });

test.use({ viewport: { width: 1024, height: 700 } });

test('a first visit says what this is above a filled table, until that is dismissed', async ({ page }) => {
  await open(page);
  await expect(welcome(page)).toContainText('Turn sensor readings into one tidy table');
  await expect(cells(page, 5).first()).toBeInViewport();
  expect((await welcome(page).boundingBox()).height).toBeLessThan(56);
  await button(page, 'Dismiss the welcome').click();
  await expect(welcome(page)).toHaveCount(0);
  await page.reload();
  await expect(cells(page, 1).first()).toBeVisible();
  await expect(welcome(page)).toHaveCount(0);
});

test('one click asks for a file, and the welcome makes way for its table', async ({ page }) => {
  await open(page);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Your own file').click()]);
  const buffer = Buffer.from('Time,Flow\n2024-01-01 10:00,1.5\n2024-01-01 11:00,2.5\n');
  await chooser.setFiles({ name: 'flow.csv', mimeType: 'text/csv', buffer });
  await button(dialog(page), 'Import').click();
  await expectHeaders(page, ['Timestamp', 'Flow']);
  await expect(welcome(page)).toHaveCount(0);
});

test('one click opens a sample, even one that was deleted', async ({ page }) => {
  await open(page);
  await expect(button(page, 'Tanks sample')).toHaveAccessibleDescription('Levels, valves');
  await button(page, 'Tanks sample').click();
  await expect(button(page, 'View: Tank farm')).toBeVisible();
  await choose(page, /^Namespace:/, 'Delete this namespace');
  await button(dialog(page), 'Delete').click();
  await expect(button(page, 'Namespace: solar')).toBeVisible();
  await button(page, 'Tanks sample').click();
  await expect(button(page, 'View: Tank farm')).toBeVisible();
  await button(page, 'Solar sample').click();
  await expectHeaders(page, ['Timestamp', 'Site', 'Meter']);
});

test('one click asks for a tenant', async ({ page }) => {
  await open(page);
  await button(page, 'Your tenant').click();
  await expect(dialog(page).getByLabel('Bearer token')).toBeVisible();
});

test('the welcome leads to the first page of the manual', async ({ page }) => {
  await open(page);
  await button(page, 'Show me how').click();
  await expect(page.getByRole('heading', { name: 'A first table in five minutes' })).toBeVisible();
});
