// What users stored in any format must open whole in every later release. The fixtures are never rewritten.
import { readFileSync } from 'node:fs';
import { button, cells, dialog, dropFiles, expectHeaders, grid, json, open, route } from './designer';
import { expect, test } from './site';

const fixture = (format, name) => readFileSync(new URL(`fixtures/format-${format}/${name}`, import.meta.url));

/** Puts a format's database into the browser, from an address of the site at which the designer does not start. */
async function restoreDatabase(page, format) {
  await page.goto('./icon.svg');
  await page.evaluate(
    async ({ text, version }) => {
      const { log, packs } = JSON.parse(text, (_, value) =>
        value?.typedArray ? window[value.typedArray].from(value.values, Number) : value,
      );
      const opening = indexedDB.open('data-view-designer', version);
      opening.onupgradeneeded = () => {
        const entries = opening.result.createObjectStore('log', { keyPath: 'number' });
        const store = opening.result.createObjectStore('packs');
        for (const entry of log) entries.add(entry);
        for (const [key, pack] of packs) store.add(pack, key);
      };
      await new Promise((done) => (opening.onsuccess = done));
      opening.result.close();
    },
    { text: fixture(format, 'database.json').toString(), version: format },
  );
}

async function expectAllOfFormat1(page) {
  await expect(cells(page, 1)).toHaveText(['2024-01-01 00:00:00', '1.5']);
  const events = await page.evaluate(() =>
    fetch('api/v1/Tenants/default/Namespaces/kept/Streams/P1-Flow/Data?startIndex=2024-01-01&count=9').then(
      (response) => response.text(),
    ),
  );
  expect(events).toBe(
    '[{"Time":"2024-01-01T00:00:00.0000001Z","Flow":1.5,"Count":9007199254740993,"Note":"first"},{"Time":"2024-01-03T00:00:00Z","Count":2}]',
  );
  const paths = [
    'Streams/P1-Flow/Tags',
    'Assets/P1/Resolved',
    'Designer/Drafts/unfinished',
    '../../Communities',
    '../../Designer/Roles',
  ];
  expect(await Promise.all(paths.map((path) => route(page, `kept/${path}`)))).toMatchObject([
    ['duty'],
    { Metadata: [{ Name: 'Rating', Value: 75 }], Streams: [{ Name: 'Flow' }] },
    { Text: '{ "Name": ' },
    expect.arrayContaining([expect.objectContaining({ Id: 'friends' })]),
    expect.arrayContaining(['Engineer']),
  ]);
  // The asset still knows which of its parts a rule made, and which a person entered.
  await route(page, 'kept/AssetRules/pumps', 'DELETE');
  expect(await route(page, 'kept/Assets/P1')).toMatchObject({ Metadata: [{ Value: 75 }], StreamReferences: [] });
}

test('a database of format 1 opens whole', async ({ page }) => {
  await restoreDatabase(page, 1);
  await open(page, '#/kept/views/flow');
  await expectAllOfFormat1(page);
});

test('a workspace file and a share link of format 1 open whole', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'workspace.zip': fixture(1, 'workspace.zip') });
  await button(dialog(page), 'Import').click();
  await expect(button(page, 'View: Pump flow')).toBeVisible();
  await expectAllOfFormat1(page);

  await page.goto('./#/solar/views/inverter-power');
  await route(page, 'kept/DataViews/flow', 'DELETE');
  await page.goto(`./${fixture(1, 'share-link.txt').toString().trim()}`);
  await expectHeaders(page, ['Timestamp', 'Flow m3/h']);
});

const DAILY_ENERGY = 'my-data/DataViews/meter-2024-03';

async function expectViewWithOptions(page) {
  await expect(button(page, 'View: Daily energy')).toBeVisible();
  await expectHeaders(page, ['Timestamp', 'Energy', 'Cost']);
  // The filter drops 29 March and 1 April, and the clocks make 31 March 23 hours long.
  await expect(cells(page, 1)).toHaveText(['2024-03-30 00:00:00+01:00', '180', '90']);
  await expect(cells(page, 2)).toHaveText(['2024-03-31 00:00:00+01:00', '230', '115']);
  await expect(grid(page)).toHaveAttribute('aria-rowcount', '3');
  expect(JSON.parse(await json(page)).Designer).toEqual({
    TimeZone: 'Europe/Berlin',
    CalendarInterval: 'P1D',
    Columns: [
      { From: 'Power', Label: 'Energy', Take: 'Integral' },
      { Label: 'Cost', Formula: '[Energy] * 0.5' },
    ],
    Filter: '[Energy] > 0',
  });
}

async function expectAllOfFormat2(page) {
  await expectViewWithOptions(page);
  expect(await route(page, `${DAILY_ENERGY}/AccessControl`)).toEqual({
    RoleTrusteeAccessControlEntries: [
      { Trustee: { Type: 3, ObjectId: 'Engineer' }, AccessType: 0, AccessRights: 3 },
      { Trustee: { Type: 3, ObjectId: 'Contractor' }, AccessType: 1, AccessRights: 1 },
    ],
  });
  // The source's next file gets the zone and the unit that were chosen for the first.
  await dropFiles(page, { 'meter-2024-04.csv': 'Time,Power\n2024-04-20 00:00,1\n2024-04-21 00:00,2' });
  await expect(dialog(page)).toContainText("read with the settings of 'meter-2024-03', in the zone Europe/Berlin");
  await expect(dialog(page).getByLabel('Unit of Power')).toHaveValue('kW');
  await button(dialog(page), 'Cancel').click();
}

test('a database of format 2 opens whole', async ({ page }) => {
  await restoreDatabase(page, 2);
  await open(page, '#/my-data/views/meter-2024-03');
  await expectAllOfFormat2(page);
});

test('a workspace file and a share link of format 2 open whole', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'workspace.zip': fixture(2, 'workspace.zip') });
  await button(dialog(page), 'Import').click();
  await expectAllOfFormat2(page);

  await page.goto('./#/solar/views/inverter-power');
  await route(page, DAILY_ENERGY, 'DELETE');
  await page.goto(`./${fixture(2, 'share-link.txt').toString().trim()}`);
  await expectViewWithOptions(page);
});
