// The manual inside the site.
import { button, dialog, dropFiles, open, pane } from './designer';
import { tab } from './screens';
import { expect, serveSite, test } from './site';

const help = (page) => page.getByRole('dialog', { name: /^Help/ });
const helpLink = (within) => within.getByRole('link', { name: /^Help on this/ });
const searchBox = (page) => page.getByRole('searchbox', { name: 'Search the manual' });
const link = (page, name) => help(page).getByRole('link', { name, exact: true }).first();

async function expectAt(page, name) {
  const heading = help(page).getByRole('heading', { name, exact: true }).first();
  await expect(heading).toBeFocused();
  await expect(heading).toBeInViewport();
}

test('each pane and page opens Help at its section, and gets the focus back', async ({ page }) => {
  await open(page);
  const address = page.url();
  for (const name of ['Fields', 'Layout', 'JSON', 'Preview']) {
    await helpLink(pane(page, name)).press('Enter');
    await expectAt(page, `The ${name} pane`);
    await page.keyboard.press('Escape');
    await expect(help(page)).toHaveCount(0);
    await expect(helpLink(pane(page, name))).toBeFocused();
  }
  expect(page.url()).toBe(address);
  await page.getByRole('link', { name: 'Streams' }).click();
  await page.getByRole('link', { name: 'Help on this page' }).click();
  await expectAt(page, 'The Streams page');
  await page.getByRole('banner').getByRole('link', { name: 'Assets' }).click();
  await helpLink(page.getByRole('region', { name: /^Assets/ })).click();
  await expectAt(page, /^Assets/);
});

test('a problem opens Help at its code, and can be fixed while Help stays open', async ({ page }) => {
  await open(page);
  await button(page, 'Remove Measurement').click();
  await tab(page, 'Problems').click();
  const problem = page.getByRole('tabpanel').getByRole('status').filter({ hasText: 'of the table can have values' });
  await helpLink(problem).click();
  await expectAt(page, 'sparse-table');
  await button(page, 'Identify by Measurement').first().click();
  await expect(tab(page, 'Problems')).toHaveText('Problems 0');
  await button(page, 'Close Help').click();
  await expect(button(page, 'Help')).toBeFocused();
});

test('a long fix is shown whole', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await open(page);
  await button(page, 'Remove Measurement').click();
  await tab(page, 'Problems').click();
  const fix = page.getByRole('button', { name: /^Replace all fields/ });
  const isCut = (element) => [element, ...element.children].some((part) => part.scrollWidth > part.clientWidth);
  expect(await fix.evaluate(isCut)).toBe(false);
});

test('Help opens beside an import, which goes on afterwards', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'flow.csv': 'Time,Flow\n2024-01-01 10:00,1.5\n2024-01-01 11:00,2.5\n' });
  const importing = page.getByRole('dialog', { name: 'Import flow.csv' });
  await helpLink(importing).click();
  await expectAt(page, /^Importing/);
  await searchBox(page).click();
  await page.keyboard.type('workbook\n');
  await expect(help(page).getByRole('article')).toContainText(/workbook/i);
  await page.keyboard.press('Escape');
  await expect(helpLink(importing)).toBeFocused();
  await button(importing, 'Import').click();
  await expect(button(page, 'View: flow')).toBeVisible();
});

test('links lead to pages and anchors, and Back returns to where the reader was', async ({ page }) => {
  await open(page);
  await button(page, 'Help').click();
  await link(page, 'Problems').click();
  await expectAt(page, 'Problems');
  await link(page, 'glossary').click();
  await expectAt(page, 'Glossary');
  await button(page, 'Close Help').click();
  await button(page, 'Help').click();
  await expectAt(page, 'Glossary');
  await button(page, 'Back').click();
  await expectAt(page, 'Problems');
  await button(page, 'Back').click();
  await expect(link(page, 'Problems')).toBeInViewport();
  await expect(button(page, 'Back')).toBeDisabled();
});

test("the first page's example can be copied and pasted in, with Help open", async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, '#help=first-view.md');
  await button(help(page), 'Copy').first().click();
  await expect(button(help(page), 'Copied')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+V');
  await button(page.getByRole('dialog', { name: /^Import/ }), 'Import').click();
  await expect(button(page, 'Namespace: my-data')).toBeVisible();
  await expect(help(page)).toBeVisible();
});

test('a link to Help works in a new tab', async ({ page }) => {
  await open(page, '#help=designing.md#the-json-pane');
  await expectAt(page, 'The JSON pane');
  await expect(page).toHaveURL(/#\/solar\/views\/inverter-power$/);
});

test('a search covers all pages, and leads to the line that it found', async ({ page }) => {
  await open(page);
  await button(page, 'Help').click();
  await searchBox(page).fill('no such wordage');
  await expect(help(page).getByRole('status')).toHaveText('0 sections found');
  await page.keyboard.press('Escape');
  await expect(searchBox(page)).toBeFocused();
  await page.keyboard.type('glossary\n');
  await expectAt(page, 'Glossary');
  await searchBox(page).fill('TimeAverage');
  await help(page)
    .getByRole('link', { name: /^Takes / })
    .first()
    .click();
  await expect(
    help(page)
      .getByRole('row', { name: /TimeAverage/ })
      .first(),
  ).toBeInViewport();
  await button(page, 'Back').click();
  await expect(searchBox(page)).toHaveValue('TimeAverage');
  await expect(help(page).getByRole('list', { name: 'Results' })).toBeVisible();
});

test('the shortcuts are one key away, unless that key is typed into a box', async ({ page }) => {
  await open(page);
  await page.getByRole('searchbox', { name: 'Filter fields' }).press('?');
  await expect(page.getByRole('searchbox', { name: 'Filter fields' })).toHaveValue('?');
  await expect(dialog(page)).toHaveCount(0);
  await tab(page, 'Data').press('?');
  await expectAt(page, 'Keyboard shortcuts');
  await expect(help(page).getByRole('row', { name: /Undo/ })).toContainText('Ctrl+Z');
  await page.keyboard.press('Escape');
  await expect(tab(page, 'Data')).toBeFocused();
});

test('Help, its pictures and the schema are there offline, though never opened before', async ({ page, context }) => {
  const { url, stop } = await serveSite();
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.close();
  stop();
  const offline = await context.newPage();
  await offline.goto(url);
  await button(offline, 'Help').click();
  await link(offline, 'A first table').click();
  const picture = help(offline).getByRole('article').getByRole('img').first();
  await picture.scrollIntoViewIfNeeded();
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await button(offline, 'Contents').click();
  await link(offline, 'The definition').click();
  const schema = help(offline)
    .getByRole('link', { name: /schema/i })
    .first();
  expect(await schema.evaluate(async ({ href }) => (await fetch(href)).json())).toHaveProperty('properties.Queries');
});
