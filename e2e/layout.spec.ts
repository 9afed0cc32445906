import {
  button,
  cells,
  dialog,
  drag,
  dragByKeyboard,
  dragInto,
  enter,
  expectHeaders,
  grid,
  hold,
  newView,
  offer,
  open,
  pane,
  route,
  zone,
} from './designer';
import { expect, test } from './site';

const FIELDS = ['Id', 'Name', 'AmbientTemperature', 'CloudCover', 'SolarRadiation', 'Temperature', 'Site', 'Tags'];
const COLUMNS = 'Columns of query';
const chip = (page, name) => button(pane(page, 'Layout'), `Edit ${name}`);

const BY_MOUSE = {
  add: (page, name) => dragInto(page, offer(page, name), COLUMNS),
  move: (page, name, target) => dragInto(page, chip(page, name), target),
  link: (page, name, other) => drag(page, chip(page, name), chip(page, other)),
  press: (locator) => locator.click(),
};
const BY_KEYBOARD = {
  add: (page, name) => dragByKeyboard(page, button(pane(page, 'Fields'), `Drag ${name}`), `Drop in ${COLUMNS}`),
  move: (page, name, target) => dragByKeyboard(page, button(pane(page, 'Layout'), `Drag ${name}`), `Drop in ${target}`),
  link: (page, name, other) => dragByKeyboard(page, button(pane(page, 'Layout'), `Drag ${name}`), `Link with ${other}`),
  press: (locator) => locator.press('Enter'),
};

for (const [how, { add, move, link, press }] of Object.entries({ mouse: BY_MOUSE, keyboard: BY_KEYBOARD })) {
  test(`the weather view is built from an empty one by ${how}`, async ({ page }) => {
    await page.setViewportSize({ width: 2400, height: 1000 });
    await open(page);
    await newView(page, '*weather*');
    await expect(pane(page, 'Fields')).toContainText('3 streams');
    for (const name of FIELDS) {
      await add(page, name);
      await expect(chip(page, name)).toBeVisible();
    }
    await expectHeaders(page, ['Timestamp.0', 'Id.1', 'Name.2', 'AmbientTemperature.3']);

    await move(page, 'Site', 'Group by');
    await expectHeaders(page, ['Timestamp', 'Site', 'Id', 'Name', 'AmbientTemperature °C']);
    await move(page, 'Site', 'Identify by of query');
    await expectHeaders(page, ['Timestamp', 'Biltmore Id', 'Biltmore Name']);

    await link(page, 'Temperature', 'AmbientTemperature');
    await expect(chip(page, 'AmbientTemperature | Temperature')).toBeVisible();
    for (const name of ['Id', 'Name']) await press(button(page, `Remove ${name}`));
    await expectHeaders(page, [
      'Timestamp',
      'Biltmore AmbientTemperature °C',
      'Biltmore CloudCover',
      'Biltmore SolarRadiation W/m2',
      'Biltmore Tags',
    ]);
    await expect(grid(page)).toHaveAttribute('aria-colcount', '13');

    const first = (id) => route(page, `solar/Streams/${id}/Data/First`);
    const [biltmore, winterthur] = [await first('WS_BILT'), await first('WS_WINT')];
    const row = await cells(page, 1).allTextContents();
    expect([row[0], Number(row[1]), row[2], row[4]]).toEqual([
      '2024-06-03 00:00:00',
      biltmore.Temperature,
      '',
      'Weather, High Resolution, Gen1',
    ]);
    expect([Number(row[9]), Number(row[10])]).toEqual([winterthur.AmbientTemperature, winterthur.CloudCover]);
  });
}

test('a target that cannot take a field says why, and takes nothing', async ({ page }) => {
  await open(page);
  await hold(page, offer(page, 'Value'), zone(page, 'Group by'));
  await expect(zone(page, 'Group by')).toContainText('A property changes from row to row');
  await expect(zone(page, 'Columns of weather')).toContainText("belongs to the query 'inverters'");
  await page.mouse.up();
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('fields are reordered by dragging, and placed, relabelled and unlinked by clicking', async ({ page }) => {
  await open(page);
  await drag(page, chip(page, 'Meter'), zone(page, 'Group by'), 0.004);
  await expectHeaders(page, ['Timestamp', 'Meter', 'Site', 'Inverter']);

  await offer(page, 'Nominal Power MW').click();
  await page.getByRole('menuitem', { name: 'Add to Group by' }).click();
  await chip(page, 'Value').click();
  await dialog(page).getByRole('textbox', { name: 'Label' }).fill('{IdentifyingValue} in');
  await button(dialog(page), 'Uom').click();
  await expect(dialog(page)).toContainText('“Power In in kW”, “Power Out in kW”');
  await page.keyboard.press('Escape');

  await chip(page, 'Temperature | AmbientTemperature').click();
  await button(page, 'Unlink AmbientTemperature').click();
  await page.keyboard.press('Escape');
  await expectHeaders(page, [
    'Timestamp',
    'Meter',
    'Site',
    'Inverter',
    'Nominal Power MW',
    'Power In in kW',
    'Power Out in kW',
    'Temperature',
    'Temperature AmbientTemperature',
  ]);
});

test('the query box completes, counts, and marks an error while the table stays', async ({ page }) => {
  await open(page);
  const box = page.getByRole('combobox', { name: 'Search for inverters' });
  await box.fill('');
  await box.pressSequentially('Measu');
  await page.getByRole('option', { name: /^Measurement:/ }).click();
  await page.getByRole('option', { name: /^Power Out/ }).click();
  await expect(box).toHaveValue('Measurement:"Power Out"');
  await expect(zone(page, 'Query inverters')).toContainText('8 streams');

  await box.fill('Measurement:"Power Out" AND (Site:*');
  await expect(zone(page, 'Query inverters').getByRole('alert')).toContainText(
    'At position 29 of the query, the bracket is not closed',
  );
  await expect(pane(page, 'Preview').getByRole('alert')).toContainText('Stale');
  await expect(cells(page, 1).nth(1)).toHaveText('Biltmore');
});

test('summaries are explained and added together, and the shape is a switch', async ({ page }) => {
  await open(page, '#/solar/views/daily-output');
  await chip(page, 'Value · Maximum').click();
  await page.getByText('Add several summaries').click();
  await page.getByRole('checkbox', { name: /^Count/ }).check();
  await page.getByRole('checkbox', { name: /^Total Not a plain sum/ }).check();
  await button(page, 'Add 2 summaries').click();
  await expectHeaders(page, [
    'Timestamp',
    'Site',
    'Meter',
    'Inverter',
    'Power WeightedMean',
    'Power Maximum',
    'Power Count',
    'Power Total',
  ]);
  const day = await route(
    page,
    'solar/Streams/BILT.Meter.Primary.Inverter.0.PwrOut/Data?startIndex=2024-06-03&endIndex=2024-06-04',
  );
  await expect(cells(page, 1).nth(5)).toHaveText(Math.max(...day.map(({ Value = 0 }) => Value)).toFixed(2));
  await expect(cells(page, 1).nth(6)).toHaveText(String(day.length));

  await page.getByRole('radio', { name: 'Narrow' }).check();
  await expectHeaders(page, ['Timestamp', 'Site', 'Meter', 'Inverter', 'Field', 'Value']);
  await expect(cells(page, 8).nth(4)).toHaveText('Power Maximum');
  await enter(page.getByRole('textbox', { name: 'Interval' }), '2 days');
  await expect(pane(page, 'Preview')).toContainText('128 rows');
});
