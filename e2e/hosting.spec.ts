import { zipSync, strToU8 } from 'fflate';
import { button, cells, dialog, dropFiles, expectHeaders, expectSaved, json, open, route } from './designer';
import { expect, serveSite, test } from './site';

const kept = (page) =>
  page.evaluate(async () =>
    (await caches.keys()).filter((name) => name.startsWith('data-view-designer')).map((name) => name.split(' ').at(-1)),
  );
const isControlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test('the policy allows neither eval nor inline scripts, and a workbook is read under it', async ({ page }) => {
  await open(page);
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'self';/);
  expect(policy).not.toMatch(/script-src|unsafe-eval/);
  // Large enough that an unzipper would hand it to a worker of its own.
  const rows = Array.from(
    { length: 20_000 },
    (_, i) => `<row r="${i + 2}"><c r="A${i + 2}"><v>${45_000 + i / 4}</v></c><c r="B${i + 2}"><v>${i}</v></c></row>`,
  );
  const text = (place, value) => `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const parts = {
    'xl/workbook.xml': '<workbook xmlns:r="r"><sheets><sheet name="Log" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData><row r="1">${text('A1', 'Time')}${text('B1', 'Flow')}</row>${rows.join('')}</sheetData></worksheet>`,
  };
  await dropFiles(page, {
    'log.xlsx': zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  });
  await button(dialog(page), 'Import').click();
  await expectHeaders(page, ['Timestamp', 'Flow']);
});

test('the site is fetched for use offline only once the first table is up', async ({ page }) => {
  await page.addInitScript(() => {
    const container = navigator.serviceWorker;
    const register = container.register.bind(container);
    container.register = (...args) => {
      window.hadTable ??= !!document.querySelector('[role=gridcell]');
      return register(...args);
    };
    // On a busy machine the page would otherwise give up waiting for a table.
    const later = window.setTimeout;
    window.setTimeout = (work, delay, ...args) => later(work, delay === 5000 ? 60_000 : delay, ...args);
  });
  await open(page);
  await isControlled(page);
  expect(await page.evaluate(() => window.hadTable)).toBe(true);
});

test('after one visit it opens with the server gone, the editor and the routes too', async ({ page, context }) => {
  const { url, stop } = await serveSite();
  await page.goto(url);
  await isControlled(page);
  await json(page);
  await page.close();
  stop();
  const offline = await context.newPage();
  await offline.goto(url);
  await expect(cells(offline, 1).first()).toBeVisible();
  expect(await json(offline)).toContain('inverter-power');
  await offline.getByRole('link', { name: 'Assets' }).click();
  await expect(button(offline, 'New asset')).toBeVisible();
  const status = () =>
    new Promise((resolve) => {
      const request = new XMLHttpRequest();
      request.open('GET', 'api/v1/Tenants/default/Namespaces');
      request.onloadend = () => resolve(request.status);
      request.send();
    });
  await expect.poll(() => offline.evaluate(status)).toBe(200);
  expect(await offline.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(1);
  // Looking for a new deployment fails, and the page's own look, which came first, must not have been an uncaught error.
  await expect(offline.evaluate(async () => (await navigator.serviceWorker.ready).update())).rejects.toThrow();
});

test('a new deployment takes the place of the old, offline too, and leaves stored work alone', async ({ page }) => {
  let version = 'v1';
  const { url, stop } = await serveSite((name, content) =>
    name === 'index.html'
      ? String(content).replace(/<title>.*</, `<title>${version}<`)
      : name === 'mockServiceWorker.js'
        ? String(content).replace(/"version":"\w+"/, `"version":"${version}"`)
        : content,
  );
  await page.goto(url);
  await isControlled(page);
  await button(page, 'Add Meter to Columns').first().click();
  await expectSaved(page);
  const view = await route(page, 'solar/DataViews/inverter-power');
  for (const [next, caches] of [
    ['v2', ['v1', 'v2']],
    ['v3', ['v2', 'v3']],
  ] as const) {
    version = next;
    await page.reload();
    await expect(page).toHaveTitle(next);
    await expect.poll(() => kept(page)).toEqual(caches);
    await expect
      .poll(() =>
        page.evaluate(async () => {
          const { installing, waiting } = await navigator.serviceWorker.ready;
          return !installing && !waiting;
        }),
      )
      .toBe(true);
  }
  stop();
  await page.reload();
  await expect(page).toHaveTitle('v3');
  expect(await route(page, 'solar/DataViews/inverter-power')).toEqual(view);
});

test('the editor is not asked for before the first cell shows', async ({ page }) => {
  await page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector('[role=gridcell]')) return;
      performance.mark('first cell');
      observer.disconnect();
    }).observe(document, { subtree: true, childList: true });
  });
  await open(page);
  await page.locator('.monaco-editor').first().waitFor();
  const editorLoads = await page.evaluate(() => {
    const [{ startTime: shown }] = performance.getEntriesByName('first cell');
    const loads = performance.getEntriesByType('resource').filter(({ name }) => name.includes('/monaco-editor-'));
    return loads.map(({ startTime }) => (startTime < shown ? 'before' : 'after'));
  });
  expect(new Set(editorLoads)).toEqual(new Set(['after']));
});

test('the first table does not wait for MSW, which still answers the routes afterwards', async ({ page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/\/assets\/msw-/, (held) => released.then(() => held.continue()));
  await open(page);
  await expect(cells(page, 1).first()).toHaveText(/^2024-/);
  release();
  await isControlled(page);
  const streams = await page.evaluate(async () =>
    (await fetch('api/v1/Tenants/default/Namespaces/solar/Streams')).json(),
  );
  expect(streams.length).toBeGreaterThan(0);
});
