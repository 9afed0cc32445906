import AxeBuilder from '@axe-core/playwright';
import { shareFragment } from '../src/ui/designer/share-link';
import { newView } from '../src/model/view';
import { button, cells, dialog, downloaded, expectHeaders, grid, open, route } from './designer';
import { TOURS } from './screens';
import { expect, test } from './site';

/** Controls and dialogs that stick out sideways, other than inside something that is meant to scroll. */
function overflowing() {
  const { scrollWidth, scrollHeight } = document.documentElement;
  const out = scrollWidth > innerWidth || scrollHeight > innerHeight ? ['the page'] : [];
  for (const element of document.querySelectorAll('button, a, input, select, [role=dialog]')) {
    const { left, right, width } = element.getBoundingClientRect();
    if (width <= 1 || element.closest('.monaco-editor, [role=grid], [role=tablist], [role=group][tabindex="0"]'))
      continue;
    const frame = (element.parentElement.closest('[role=dialog], section') ?? document.body).getBoundingClientRect();
    if (left < frame.left - 1 || right > frame.right + 1) out.push(element.outerHTML.slice(0, 150));
  }
  return out;
}

async function seriousFindings(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html.slice(0, 150)} ${any[0]?.message ?? ''}`));
}

test.describe('at 1024 x 700', () => {
  test.use({ viewport: { width: 1024, height: 700 }, reducedMotion: 'reduce' });

  for (const [name, tour] of Object.entries(TOURS)) {
    test(`in ${name}, nothing overflows and axe finds nothing serious, light or dark`, async ({ page }) => {
      test.slow();
      await tour(page, async (screen) => {
        expect.soft(await page.evaluate(overflowing), screen).toEqual([]);
        for (const colorScheme of ['dark', 'light'] as const) {
          await page.emulateMedia({ colorScheme });
          await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
          expect.soft(await seriousFindings(page), `${screen}, ${colorScheme}`).toEqual([]);
        }
      });
    });
  }
});

/** Presses Tab until the focus is on something of this name, and checks that it shows there. */
async function tabTo(page, name, key = 'Tab') {
  const focused = () =>
    page.evaluate(() => (document.activeElement.ariaLabel ?? document.activeElement.textContent).trim());
  for (let presses = 0; presses < 150 && (await focused()) !== name; presses++) await page.keyboard.press(key);
  expect(await focused()).toBe(name);
  expect(await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle), name).not.toBe('none');
}

test('a view is made and exported by keyboard alone, with visible focus and announced drops', async ({ page }) => {
  const { keyboard } = page;
  await open(page);
  await tabTo(page, 'New view');
  await keyboard.press('Enter');
  await expect(page.getByRole('combobox', { name: 'Search for query' })).toBeFocused();
  await keyboard.type('*weather*');
  await keyboard.press('Escape');
  await expect(button(page, 'Drag Site')).toBeVisible();
  await tabTo(page, 'Drag Site');
  await keyboard.press('Enter');
  await expect(page.getByRole('log').filter({ hasText: 'Started dragging' })).toBeAttached();
  await tabTo(page, 'Drop in Group by');
  await keyboard.press('Enter');
  await expect(page.getByRole('log').filter({ hasText: 'Drop complete' })).toBeAttached();
  await expect(button(page, 'Edit Site')).toBeVisible();
  await tabTo(page, 'Add Temperature to Columns', 'Shift+Tab');
  await keyboard.press('Enter');
  await tabTo(page, 'Interval');
  await keyboard.type('1 day\n');
  await expectHeaders(page, ['Timestamp', 'Site', 'Temperature °C']);
  await tabTo(page, 'Export');
  await keyboard.press('Enter');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await keyboard.press('Enter');
  await expect(dialog(page)).toContainText('Export the table');
  await tabTo(page, 'Export');
  const { bytes } = await downloaded(page, () => keyboard.press('Enter'));
  expect(bytes.toString()).toMatch(/^Timestamp,Site,Temperature °C\r\n2024-06-03/);
  await expect(button(page.getByRole('banner'), 'Export')).toBeFocused();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, isMobile: true, hasTouch: true });

  test('a shared view opens with its table in sight', async ({ page }) => {
    await open(page);
    const view = {
      ...newView('shared'),
      ...(await route(page, 'solar/DataViews/daily-output')),
      Name: 'From a colleague',
    };
    await page.goto(`./${shareFragment({ namespace: 'solar', view })}`);
    await expect(page.getByRole('button', { name: 'View: From a colleague' })).toBeVisible();
    await expect(cells(page, 5).nth(1)).toBeInViewport();
    expect((await grid(page).boundingBox()).width).toBe(375);
    expect(await page.evaluate(overflowing)).toEqual([]);
    expect(await seriousFindings(page)).toEqual([]);
  });
});
