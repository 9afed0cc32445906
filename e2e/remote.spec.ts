import { once } from 'node:events';
import { createServer } from 'node:http';
import { inflateRawSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { startApi } from '../src/cli/testing';
import { button, choose, dialog, downloaded, enter, expectAlert, expectSaved, open, route } from './designer';
import { connect, pullView, pullWithOmissions } from './service';
import { expect, test } from './site';

const TOKEN = 'very-secret-token';
const [START, END] = ['2024-06-04T09:07:00Z', '2024-06-04T13:07:00Z'];
let service;
test.beforeEach(
  async () => void (service = await startApi(['sample', '--namespace', 'plant'], { DESIGNER_TOKEN: TOKEN })),
);
test.afterEach(() => service.stop());

const there = (path, method = 'GET', body = undefined) =>
  fetch(`${service.address}/${path}`, { method, body, headers: { Authorization: `Bearer ${TOKEN}` } });

for (const id of ['inverter-power', 'inverter-assets']) {
  test(`a window of ${id}, pulled across origins, gives the server's very table`, async ({ page }) => {
    await open(page);
    await pullView(page, service.address, TOKEN, id, [START, END]);
    const rows = `DataViews/${id}/Data/Interpolated?startIndex=${START}&endIndex=${END}`;
    const table = await (await there(rows)).json();
    expect([table[0].Timestamp, table.at(-1).Timestamp]).toEqual([START, END]);
    expect(await route(page, `plant/${rows}`)).toEqual(table);
  });
}

test('compare finds a changed event, a refresh mends it, and push shows what it replaces', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page);
  await pullView(page, service.address, TOKEN, 'inverter-power');
  const [{ Id }] = await (await there('Streams?query=TypeId:*inverter*')).json();
  await there(
    `Streams/${encodeURIComponent(Id)}/Data`,
    'PUT',
    '[{ "Timestamp": "2024-06-04T12:00:00Z", "Value": 4321 }]',
  );
  await button(page, 'Compare').click();
  await expect(dialog(page).getByRole('row', { name: /2024-06-04T12:00:00Z.* 4321$/ })).toBeVisible();
  await button(dialog(page), 'Close').click();

  // The namespace remembers its address over a reload, and the token is asked for again.
  await page.reload();
  await choose(page, 'Service', /Refresh/);
  await enter(page.getByLabel('Bearer token'), 'stale');
  await expectAlert(page, 'answered 401');
  await button(page, 'Give another token').click();
  await enter(page.getByLabel('Bearer token'), TOKEN);
  await button(dialog(page), 'Pull').click();
  await expect(dialog(page)).toBeHidden();
  await button(page, 'Compare').click();
  await expect(dialog(page)).toContainText('No difference');
  await button(dialog(page), 'Close').click();

  await enter(page.getByRole('textbox', { name: 'Interval' }), '20 min');
  await expectSaved(page);
  await button(page, 'Push').click();
  await expect(dialog(page).locator('.monaco-diff-editor .char-insert').first()).toBeAttached();
  await expect(dialog(page)).toContainText(/00:15:00[^]*00:20:00/);
  expect((await (await there('DataViews/inverter-power')).json()).DefaultInterval).toBe('00:15:00');
  await button(dialog(page), 'Replace').click();
  await expect(dialog(page)).toBeHidden();
  expect((await (await there('DataViews/inverter-power')).json()).DefaultInterval).toBe('00:20:00');

  const { bytes } = await downloaded(page, () => choose(page, 'Export', /Workspace/));
  const definition = await downloaded(page, () => choose(page, 'Export', /Definition/));
  await button(page, 'Share').click();
  await expect(page.getByText('Copied a link')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const kept = [
    JSON.stringify(await context.storageState({ indexedDB: true })),
    await page.evaluate(() => JSON.stringify(sessionStorage) + location.href + document.body.innerHTML),
    ...Object.values(unzipSync(bytes)).map((part) => Buffer.from(part).toString()),
    definition.bytes.toString(),
    inflateRawSync(Buffer.from(link.split('#share=2.')[1], 'base64url')).toString(),
  ];
  expect([kept[0], kept[2]].filter((text) => text.includes(service.address))).toHaveLength(2);
  expect(kept.filter((text) => text.includes(TOKEN))).toEqual([]);
});

test('a pull ends by saying what it left out, and an asset that names a stream twice outlasts a reload', async ({
  page,
}) => {
  await open(page);
  await pullWithOmissions(page);
  await expect(dialog(page)).toContainText('Pulled 2 streams with 1 event, and 1 asset.');
  const missing = dialog(page).getByRole('region', { name: 'Not on the service (6)' });
  await expect(missing.getByText("Stream 'spare 1'")).toBeVisible();
  await missing.getByText('2 more').click();
  await expect(missing.getByText("Stream 'spare 6'")).toBeVisible();
  await expect(dialog(page).getByRole('region', { name: /does not fit the index/ })).toContainText(
    "Events of stream 'depth'",
  );
  await button(dialog(page), 'Close').click();

  await page.reload();
  await expect(button(page, 'Service')).toBeVisible();
  const { Streams } = await route(page, 'wells/Assets/pump/Resolved');
  expect(Streams.map(({ Name, StreamId }) => `${Name}: ${StreamId}`)).toEqual(['In: flow', 'Out: flow']);
});

test('where the browser is kept out, the page gives the command', async ({ page }) => {
  const closed = createServer((_, response) => response.end('[]'));
  await once(closed.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${closed.address().port}/api/v1/Tenants/t/Namespaces/n`;
  await open(page);
  await connect(page, address, TOKEN);
  await enter(page.getByLabel('Stream query'), "Name:it's");
  await expect(page.getByRole('group', { name: 'Command' })).toContainText(
    `data-view-designer pull ${address} --query 'Name:it'\\''s' --start`,
  );
  await expect(dialog(page)).not.toContainText(TOKEN);
  closed.close().closeAllConnections();
});
