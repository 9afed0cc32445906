import {
  button,
  cells,
  dialog,
  drag,
  dragInto,
  enter,
  expectHeaders,
  newView,
  offer,
  open,
  pane,
  route,
  zone,
} from './designer';
import { expect, test } from './site';

const tab = (page, name) => page.getByRole('tab', { name: new RegExp(`^${name}`) });

async function editPart(page, piece, act) {
  await button(zone(page, 'Expression 1'), `Part ${piece}`).click();
  await act(dialog(page));
  await page.keyboard.press('Escape');
  await expect(dialog(page)).toHaveCount(0);
}
const nameToken = (page, piece, name) => editPart(page, piece, (part) => enter(part.getByLabel('Token name'), name));

test('a rule is built from an example and mended, and its assets feed a view', async ({ page }) => {
  await open(page, '#/tanks/views/tank-farm');
  await route(page, 'tanks/AssetRules/tanks', 'DELETE');
  await page.getByRole('link', { name: 'Assets' }).click();
  await tab(page, 'Rules').click();
  await button(page, 'New rule').click();
  await page.getByRole('button', { name: /^N-Tank01Level/ }).click();

  await editPart(page, 'Tank01Level', (part) => button(part, 'Split further').click());
  await editPart(page, 'Tank', (part) => part.getByRole('radio', { name: 'Literal' }).check());
  await nameToken(page, '01', 'number');
  await nameToken(page, 'Level', 'what');
  await editPart(page, 'N', async (part) => {
    await enter(part.getByLabel('Token name'), 'yard');
    await button(part, 'Map these values').click();
    await part.getByLabel('N becomes').fill('North');
    await part.getByLabel('S becomes').fill('South');
  });
  await page.getByLabel('Asset id').click();
  await button(page, '{yard}').click();
  await page.keyboard.type(' ');
  await button(page, '{number}').click();
  await page.getByLabel('Name of reference 1').fill('{what}');
  await expect(page.getByRole('row', { name: 'South 12 Level, Valve' })).toBeVisible();

  await tab(page, 'Unmatched').click();
  await expect(page.getByRole('row', { name: /^S-Tank12-Temp/ }).locator('mark')).toHaveText('-Temp');
  await editPart(page, 'Level', async (part) => {
    await part.getByRole('radio', { name: 'Wildcard' }).check();
    await expect(part).toContainText('-Temp');
    await button(part, 'Map these values').click();
    await part.getByLabel('-Temp becomes').fill('Temp');
  });
  await expect(tab(page, 'Unmatched')).toHaveText('Unmatched 0');
  await button(page, 'Save').click();
  await expect(tab(page, 'Errors')).toHaveText('Errors 0');

  await page.getByRole('link', { name: 'Views' }).click();
  await newView(page, 'South');
  await page.getByLabel('Source of query').selectOption('Assets');
  await expect(pane(page, 'Fields')).toContainText('2 assets');
  await dragInto(page, offer(page, 'Temp › Value'), 'Columns of query');
  await dragInto(page, offer(page, 'Name'), 'Identify by of query');
  await expectHeaders(page, ['Timestamp', 'South 11 Temp Value °C', 'South 12 Temp Value °C']);
  const { Value } = await route(page, 'tanks/Streams/S-Tank12-Temp/Data/First');
  await expect.poll(async () => Number(await cells(page, 1).nth(2).textContent())).toBe(Value);
});

test('a column goes under a role that may not read its streams, and a query can search a community', async ({
  page,
}) => {
  await open(page);
  await page.getByLabel('Preview as role').selectOption('Contractor');
  await expectHeaders(page, ['Timestamp', 'Site', 'Meter', 'Inverter', 'Power In', 'Temperature']);
  await page.getByLabel('Source of weather').selectOption('Community regional-weather');
  await expect(zone(page, 'Query weather')).toContainText('2 streams');
});

test('an asset shows what it inherits, takes a dragged stream, and offers both versions when it is stale', async ({
  page,
}) => {
  const id = 'Rosecliff Primary Inverter 0';
  await page.goto(`./#/solar/assets/${encodeURIComponent(id)}`);
  await expect(page.getByRole('row', { name: /^Nominal Power.*Inherited/ })).toBeVisible();
  await expect(page.getByText('Status: Good, Idle for the night')).toBeVisible();
  await tab(page, 'Streams').click();
  await drag(page, button(page, 'WS_ROSE'), page.getByRole('textbox', { name: 'Stream for Power In' }));
  await expect(page.getByRole('textbox', { name: 'Stream for Power In' })).toHaveValue('WS_ROSE');
  await page.getByRole('textbox', { name: 'Stream for Power Out' }).fill('gone');
  await route(page, `solar/Assets/${id}`, 'PATCH', [{ op: 'add', path: '/Description', value: 'Changed elsewhere' }]);
  await button(page, 'Save').click();
  await expect(dialog(page)).toContainText(/Changed elsewhere[^]*WS_ROSE/);
  await button(dialog(page), 'Save mine').click();
  await expect(page.getByText("Power Out is unresolved. There is no stream 'gone'.")).toBeVisible();

  await tab(page, 'Types').click();
  await button(page, 'Make a view').click();
  await expectHeaders(page, ['Timestamp', 'Asset', 'Power In', 'Power Out']);
});

test("a rule's view holds none of another rule's assets", async ({ page }) => {
  await open(page);
  for (const [id, stream] of Object.entries({ pump: 'WS_BILT', tank: 'WS_ROSE' })) {
    await route(page, `solar/AssetRules/${id}`, 'PUT', {
      Expressions: [{ Field: 'Id', Specifications: [{ Type: 'Literal', Value: stream }] }],
      Outputs: [{ Field: 'Asset', Value: { Id: `${id}.1`, StreamReferences: [{ Name: id, StreamId: stream }] } }],
    });
  }
  await page.getByRole('link', { name: 'Assets' }).click();
  await tab(page, 'Rules').click();
  await page.getByRole('button', { name: /^tank/ }).click();
  await button(page, 'Make a view').click();
  await expect(zone(page, 'Query assets')).toContainText('1 asset');
  await expect(cells(page, 1).nth(1)).toHaveText('tank.1');
});

test('an asset says which rules made it and that a person added to it, and opens a rule', async ({ page }) => {
  await open(page);
  for (const [id, stream] of Object.entries({ east: 'WS_BILT', west: 'WS_ROSE' })) {
    await route(page, `solar/AssetRules/${id}`, 'PUT', {
      Expressions: [{ Field: 'Id', Specifications: [{ Type: 'Literal', Value: stream }] }],
      Outputs: [{ Field: 'Asset', Value: { Id: 'Weather', StreamReferences: [{ Name: id, StreamId: stream }] } }],
    });
  }
  await page.getByRole('link', { name: 'Assets' }).click();
  await expect(pane(page, 'Editor')).toContainText('No rule made this asset.');
  await page.getByRole('button', { name: /^Weather/ }).click();
  const sources = page.getByRole('status').filter({ hasText: 'Made by' });
  await expect(sources).toHaveText('Made by the rules east from 1 stream and west from 1 stream.');
  await route(page, 'solar/Assets/Weather', 'PATCH', [{ op: 'add', path: '/Description', value: 'Mine' }]);
  await expect(sources).toContainText('Parts of it were entered or imported');
  await button(page, 'Open the rule west').click();
  await expect(tab(page, 'Rules')).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByLabel('Rule id')).toHaveValue('west');
});
