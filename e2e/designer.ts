// The steps that tests share, by role and name.
import { readFileSync } from 'node:fs';
import { expect } from './site';

export const pane = (page, name) => page.getByRole('region', { name, exact: true });
export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const grid = (page, name = 'Data') => page.getByRole('grid', { name, exact: true });
export const zone = (page, name) => page.getByRole('group', { name, exact: true });
export const offer = (page, name) =>
  pane(page, 'Fields').getByRole('button', { name: new RegExp(`^${name}(, in use)?$`) });
export const dialog = (page) => page.getByRole('dialog');
export const rowCount = (page) => pane(page, 'Preview').getByRole('status').first();

/** The cells in sight of a row, counted from 1. */
export const cells = (page, row, name = 'Data') =>
  grid(page, name)
    .locator(`[aria-rowindex="${row + 1}"]`)
    .getByRole('gridcell');

export function expectHeaders(page, names) {
  const shown = () =>
    grid(page)
      .getByRole('columnheader')
      .evaluateAll((all) => all.map((header) => header.ariaLabel));
  return expect.poll(async () => (await shown()).slice(0, names.length)).toEqual(names);
}

export async function open(page, hash = '') {
  await page.goto(`./${hash}`);
  await expect(page.getByRole('grid').getByRole('gridcell').first()).toBeVisible();
}

export async function choose(page, menu, item) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item, exact: typeof item === 'string' }).click();
}

export async function newView(page, query) {
  await button(page, 'New view').click();
  await page.getByRole('combobox', { name: 'Search for query' }).fill(query);
  await page.keyboard.press('Escape');
}

export async function enter(locator, text) {
  await locator.fill(text);
  await locator.press('Enter');
}

/** Drags with the mouse to the middle of the target, or to a share of its width. It does not let go. */
export async function hold(page, source, target, share = 0.5) {
  await source.hover();
  const from = await source.boundingBox();
  // A press on the very centre is how screen readers click, and starts no drag.
  await page.mouse.move(from.x + from.width / 2 + 3, from.y + from.height / 2 + 2);
  await page.mouse.down();
  await page.mouse.move(from.x + from.width / 2 + 12, from.y + from.height / 2 + 3, { steps: 3 });
  const to = await target.boundingBox();
  await page.mouse.move(to.x + to.width * share, to.y + to.height / 2, { steps: 6 });
  await page.mouse.move(to.x + to.width * share + 1, to.y + to.height / 2);
}

export async function drag(page, source, target, share = 0.5) {
  await hold(page, source, target, share);
  await page.mouse.up();
}

export const dragInto = (page, source, name) => drag(page, source, zone(page, name), 0.98);

/** Starts a drag at a field's grip with Enter, tabs to the target, and drops with Enter. */
export async function dragByKeyboard(page, grip, target) {
  await grip.press('Enter');
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
  await expect.poll(focused).toMatch(/^(Drop in|Link with|Insert before)/);
  for (let presses = 0; presses < 40 && (await focused()) !== target; presses++) await page.keyboard.press('Tab');
  expect(await focused()).toBe(target);
  await page.keyboard.press('Enter');
}

async function editorReady(page) {
  await page.waitForFunction(() => window.monaco?.editor.getEditors().length);
}

export async function json(page) {
  await editorReady(page);
  return page.evaluate(() => window.monaco.editor.getEditors().at(-1).getValue());
}

export async function setJson(page, text) {
  await editorReady(page);
  await page.evaluate((value) => window.monaco.editor.getEditors().at(-1).getModel().setValue(value), text);
}

export const markers = (page) =>
  page.evaluate(() =>
    window.monaco.editor.getModelMarkers({}).map(({ message, startLineNumber }) => `${startLineNumber}: ${message}`),
  );

/** Calls a route as any script in the page could. */
export function route(page, path, method = 'GET', body = undefined) {
  const call = async ([url, init]) => (await fetch(url, init)).text().then((text) => text && JSON.parse(text));
  return page.evaluate(call, [
    `api/v1/Tenants/default/Namespaces/${path}`,
    { method, body: body && JSON.stringify(body) },
  ]);
}

export async function dropFiles(page, files) {
  const contents = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
  const dataTransfer = await page.evaluateHandle((given) => {
    const data = new DataTransfer();
    for (const [name, base64] of given)
      data.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    return data;
  }, contents);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export const expectSaved = (page, words = 'Saved') =>
  expect(page.getByRole('banner').getByRole('status')).toHaveText(words);

/** Monaco adds empty alerts of its own whenever it has loaded, so an alert is found by its words. */
export const expectAlert = (page, words) => expect(page.getByRole('alert').filter({ hasText: words })).toBeVisible();
