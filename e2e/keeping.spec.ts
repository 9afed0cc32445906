import {
  button,
  cells,
  choose,
  dialog,
  downloaded,
  dropFiles,
  expectAlert,
  expectHeaders,
  expectSaved,
  json,
  open,
  route,
  setJson,
} from './designer';
import { expect, test } from './site';

const EVENT = [{ Timestamp: '2024-06-03T08:00:00Z', Value: 4242 }];
const DATA = 'solar/Streams/BILT.Meter.Primary.Inverter.0.PwrIn/Data';
const groupsOf = (view) => view.GroupingFields.map(({ Label }) => Label).join();

test('edits, events and a draft that does not parse are there after a reload, and the samples can be restored', async ({
  page,
}) => {
  await open(page);
  await route(page, DATA, 'PUT', EVENT);
  await button(page, 'Remove SolarRadiation').click();
  await expectSaved(page);
  const broken = `${await json(page)} oops`;
  await setJson(page, broken);
  await expectSaved(page, 'Draft saved');
  await page.reload();
  await expect(cells(page, 1)).toHaveCount(7);
  await expect(cells(page, 1).nth(4)).toHaveText('4242.00');
  expect(await json(page)).toBe(broken);

  await choose(page, /^Namespace:/, 'Restore the samples');
  await button(dialog(page), 'Restore').click();
  await expect(cells(page, 1).nth(4)).toHaveText('211.97');
  await expect(cells(page, 1)).toHaveCount(8);
});

test('closing the page in the middle of an import leaves all of it or none, and the rest untouched', async ({
  page,
  context,
}) => {
  await open(page);
  await route(page, DATA, 'PUT', EVENT);
  const rows = Array.from({ length: 150_000 }, (_, i) => `${1_700_000_000 + i},${i},${i},${i},${i}`);
  await dropFiles(page, { 'big.csv': ['Time,A,B,C,D', ...rows].join('\n') });
  await button(dialog(page), 'Import').click();
  await page.close();

  const again = await context.newPage();
  await open(again, '#/solar/views/inverter-power');
  await expect(cells(again, 1).nth(4)).toHaveText('4242.00');
  const streams = await route(again, 'my-data/Streams');
  const counts = await Promise.all(
    streams.map(async ({ Id }) => (await route(again, `my-data/Designer/Streams/${Id}`)).EventCount),
  );
  expect([[], Array(4).fill(150_000)]).toContainEqual(counts);
});

test('two tabs see each other, and when both change one view, both edits are kept', async ({ page, context }) => {
  await open(page);
  const other = await context.newPage();
  await open(other);
  await button(page, 'Remove Inverter').click();
  await expect(button(other, 'Remove Inverter')).toHaveCount(0);
  await route(other, DATA, 'PUT', EVENT);
  await expect(cells(page, 1).nth(3)).toHaveText('4242.00');

  // Both tabs edit on one signal, well within the pause before either saves.
  const onSignal = (name) =>
    void (new BroadcastChannel('test').onmessage = () => document.querySelector(`[aria-label="${name}"]`).click());
  await page.evaluate(onSignal, 'Remove Site');
  await other.evaluate(onSignal, 'Remove Meter');
  await page.evaluate(() => new BroadcastChannel('test').postMessage(null));
  const versions = async () =>
    (await route(page, 'solar/DataViews')).filter(({ Name }) => Name.startsWith('Inverter power')).map(groupsOf);
  await expect.poll(async () => (await versions()).sort()).toEqual(['Meter', 'Site']);
  const texts = async () => (await Promise.all([page, other].map((tab) => tab.locator('body').textContent()))).join();
  await expect.poll(texts).toContain('Your version is kept as');
});

test('when storage is full the page says so and works on, and the exported workspace has everything', async ({
  page,
  context,
  browser,
  site,
}) => {
  await open(page);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    IDBObjectStore.prototype.add = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await route(page, DATA, 'PUT', EVENT);
  await expectAlert(page, "The browser's storage is full");
  await button(page, 'Remove SolarRadiation').click();
  await expect(cells(page, 1)).toHaveCount(7);
  await expectSaved(page, 'In memory only');
  const { bytes } = await downloaded(page, () => button(page, 'Export the workspace').click());

  const before = await context.newPage();
  await open(before);
  await expect(cells(before, 1).nth(4)).toHaveText('211.97');

  const elsewhere = await (await browser.newContext({ baseURL: site })).newPage();
  await open(elsewhere);
  await dropFiles(elsewhere, { 'workspace.zip': bytes });
  await button(dialog(elsewhere), 'Import').click();
  await expect(dialog(elsewhere)).toHaveCount(0);
  expect(await route(elsewhere, `${DATA}?index=${EVENT[0].Timestamp}`)).toEqual(EVENT);
  expect((await route(elsewhere, 'solar/DataViews/inverter-power')).DataFieldSets[1].DataFields).toHaveLength(1);
  await elsewhere.context().close();
});

test('what a newer version stored is left alone, with a message', async ({ page }) => {
  await page.goto('./icon.svg');
  await page.evaluate(
    () =>
      new Promise(
        (done) => (indexedDB.open('data-view-designer', 99).onsuccess = ({ target }) => done(target.result.close())),
      ),
  );
  await open(page);
  await expectAlert(page, 'newer version');
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([{ name: 'data-view-designer', version: 99 }]);
});

test('a share link opens in another profile as a new view, beside the one with its id', async ({
  page,
  context,
  browser,
  site,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page);
  await button(page, 'Remove Temperature | AmbientTemperature').click();
  await button(page, 'Share').click();
  await expect(page.getByText('Copied a link')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const elsewhere = await (await browser.newContext({ baseURL: site })).newPage();
  await elsewhere.goto(link);
  await expectHeaders(elsewhere, ['Timestamp', 'Site', 'Meter', 'Inverter', 'Power In', 'Power Out', 'Radiation']);
  expect((await route(elsewhere, 'solar/DataViews/inverter-power')).DataFieldSets[1].DataFields).toHaveLength(2);
  await elsewhere.goto(link.slice(0, -20));
  await expectAlert(elsewhere, 'The link is damaged');
  await elsewhere.context().close();
});
