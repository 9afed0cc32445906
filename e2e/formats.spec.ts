// What users stored with format 1 must open whole in every later release. The fixtures are never rewritten.
import { readFileSync } from 'node:fs';
import { button, cells, dialog, dropFiles, expectHeaders, open, route } from './designer';
import { expect, test } from './site';

const fixture = (name) => readFileSync(new URL(`fixtures/format-1/${name}`, import.meta.url));

async function expectEverything(page) {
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
  await page.goto('./icon.svg');
  await page.evaluate(async (text) => {
    const { log, packs } = JSON.parse(text, (_, value) =>
      value?.typedArray ? window[value.typedArray].from(value.values, Number) : value,
    );
    const opening = indexedDB.open('data-view-designer', 1);
    opening.onupgradeneeded = () => {
      const [entries, store] = [
        opening.result.createObjectStore('log', { keyPath: 'number' }),
        opening.result.createObjectStore('packs'),
      ];
      for (const entry of log) entries.add(entry);
      for (const [key, pack] of packs) store.add(pack, key);
    };
    await new Promise((done) => (opening.onsuccess = done));
    opening.result.close();
  }, fixture('database.json').toString());
  await open(page, '#/kept/views/flow');
  await expectEverything(page);
});

test('a workspace file and a share link of format 1 open whole', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'workspace.zip': fixture('workspace.zip') });
  await button(dialog(page), 'Import').click();
  await expect(button(page, 'View: Pump flow')).toBeVisible();
  await expectEverything(page);

  await page.goto('./#/solar/views/inverter-power');
  await route(page, 'kept/DataViews/flow', 'DELETE');
  await page.goto(`./${fixture('share-link.txt').toString().trim()}`);
  await expectHeaders(page, ['Timestamp', 'Flow m3/h']);
});
