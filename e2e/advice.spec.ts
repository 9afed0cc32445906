import {
  button,
  cells,
  choose,
  dialog,
  downloaded,
  enter,
  expectHeaders,
  grid,
  json,
  markers,
  newView,
  open,
  pane,
  setJson,
  zone,
} from './designer';
import { expect, test } from './site';

test('one query and one click give a tidy table', async ({ page }) => {
  await open(page);
  await newView(page, '*inverter*');
  await zone(page, 'Suggested layouts')
    .getByRole('button', { name: /Best fit/ })
    .click();
  await expectHeaders(page, ['Timestamp', 'Site', 'Meter', 'Inverter', 'Power In', 'Power Out']);
  await expect(page.getByRole('tab', { name: /^Problems/ })).toHaveText('Problems 0');
  await expect(page.getByRole('columnheader', { name: 'Power In' })).toContainText('0% empty');
  await button(page, 'Suggest').click();
  await expect(dialog(page).getByRole('button', { name: /Best fit/ })).toBeVisible();
});

test('a broken view is mended by quick fixes, in the JSON and above the table, each one undo step', async ({
  page,
}) => {
  await open(page);
  await setJson(page, (await json(page)).replace('["SolarRadiation"]', '["SolarRadation"]'));
  await expect.poll(() => markers(page)).toEqual([expect.stringContaining("No item has the property 'SolarRadation'")]);
  await expect(zone(page, 'Columns of weather').getByRole('img', { name: /No item has/ })).toBeVisible();
  await page.evaluate(() => {
    const [[editor], [marker]] = [window.monaco.editor.getEditors(), window.monaco.editor.getModelMarkers({})];
    editor.setPosition({ lineNumber: marker.startLineNumber, column: marker.startColumn });
    editor.revealLineInCenter(marker.startLineNumber);
    editor.focus();
  });
  await page.keyboard.press('Control+.');
  await expect(page.locator('.action-widget').first()).toContainText('Use SolarRadiation');
  await page.keyboard.press('Enter');
  await expect(cells(page, 1).last()).toHaveText('197');

  await button(page, 'Remove Measurement').click();
  await button(pane(page, 'Preview'), 'Identify by Measurement').click();
  await expectHeaders(page, ['Timestamp', 'Site', 'Meter', 'Inverter', 'Power In']);
  await button(page, 'Undo').click();
  await expectHeaders(page, ['Timestamp.0']);
});

test('a cell tells its origin, extrapolated ones are set apart, and a column lights its field', async ({ page }) => {
  await open(page);
  await cells(page, 1).nth(4).click();
  await expect(zone(page, 'Origin of the cell')).toContainText(
    /BILT.Meter.Primary.Inverter.0.PwrIn.*Interpolated between/,
  );
  await expect(page.getByRole('figure', { name: 'Stored events around the cell' })).toBeVisible();
  await enter(page.getByRole('textbox', { name: 'Start' }), '2024-06-02 23:45:00.000');
  await expect(page.getByRole('textbox', { name: 'Start' })).toHaveValue('2024-06-02 23:45:00');
  await expect(cells(page, 1).nth(4)).toHaveCSS('font-style', 'italic');
  await expect(cells(page, 2).nth(4)).toHaveCSS('font-style', 'normal');
  await page.getByRole('columnheader', { name: 'Meter' }).hover();
  await expect(pane(page, 'Layout').locator('[data-highlighted=true]')).toHaveText('Meter');
  await button(page, 'Edit Value').hover();
  await expect(grid(page).locator('[role=columnheader][data-highlighted=true]')).toContainText([
    'Power In',
    'Power Out',
  ]);
});

test('a zoom of the chart becomes the range', async ({ page }) => {
  await open(page);
  await page.getByRole('tab', { name: 'Chart' }).click();
  const { x, y, width, height } = await page.getByRole('figure', { name: 'Chart' }).locator('.u-over').boundingBox();
  await page.mouse.move(x + width * 0.3, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.5, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await button(page, 'Use as the range').click();
  await expect(page.getByRole('textbox', { name: 'Start' })).toHaveValue(/^2024-06-05 0\d:(00|15|30|45):00/);
  await expect(page.getByRole('textbox', { name: 'End' })).toHaveValue(/^2024-06-06 1/);
});

test('calendar days in a zone reach the export, and never the definition', async ({ page }) => {
  await open(page);
  await enter(page.getByLabel('Time zone'), 'Berlin');
  await expect(page.getByRole('textbox', { name: 'Start' })).toHaveValue('2024-06-03 10:00:00');
  await enter(page.getByRole('textbox', { name: 'Interval' }), '1 day');
  await expect(cells(page, 2).first()).toHaveText('2024-06-04 00:00:00+02:00');
  expect(JSON.parse(await json(page))).toMatchObject({
    DefaultStartIndex: '2024-06-03T00:00:00+02:00',
    DefaultInterval: '00:15:00',
  });
  await choose(page, 'Export', 'Table…');
  const { bytes } = await downloaded(page, () => button(dialog(page), 'Export').click());
  expect(bytes.toString().split('\r\n')[2]).toMatch(/^2024-06-04T00:00:00.0000000\+02:00,Biltmore/);

  await choose(page, 'Range presets', 'Last day of the data');
  await expect(page.getByRole('textbox', { name: 'Start' })).toHaveValue('2024-06-09 02:00:00');
  await choose(page, 'Export', 'Use this view…');
  await expect(dialog(page).getByLabel('Code')).toHaveValue(
    /DataViews\/inverter-power\/Data\/Interpolated.*interval=P1D&timeZone=Europe%2FBerlin[^]*"Power In": "double"/,
  );
  await expect(dialog(page).getByRole('status')).toContainText('The service has no calendar steps');
});

test("a field set's problem shows on that set, and is mended there", async ({ page }) => {
  await open(page);
  const view = JSON.parse(await json(page));
  delete view.DataFieldSets[0].IdentifyingField;
  await setJson(page, JSON.stringify(view));
  const [own, other] = view.DataFieldSets.map(({ QueryId }) => zone(page, `Field set ${QueryId}`));
  await expect(own).toContainText('are told apart by nothing');
  await expect(other.getByRole('button', { name: /problem/ })).toHaveCount(0);
  await own.getByRole('button', { name: /^1 problem of/ }).click();
  await dialog(page)
    .getByRole('button', { name: /^Identify by/ })
    .click();
  await expect(own).not.toContainText('problem');
});

test('a column that is empty in every row is named above the table, with its cause', async ({ page }) => {
  await open(page);
  const view = JSON.parse(await json(page));
  const Columns = [{ From: 'Power In', While: '[Power Out] < -1' }];
  await setJson(page, JSON.stringify({ ...view, Designer: { ...view.Designer, Columns } }));
  await expect(pane(page, 'Preview')).toContainText("'Power In' is empty in every row: the condition");
  await button(pane(page, 'Preview'), "Hide 'Power In'").click();
  await expect(page.getByRole('tab', { name: /^Problems/ })).toHaveText('Problems 0');
});
