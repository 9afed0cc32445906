import { button, cells, expectHeaders, expectSaved, json, markers, open, pane, route, setJson, zone } from './designer';
import { expect, test } from './site';

const HEADERS = ['Timestamp', 'Site', 'Meter', 'Inverter', 'Power In'];

test('the JSON and the pickers follow each other, under one undo history', async ({ page }) => {
  await open(page);
  const edited = JSON.parse(await json(page));
  edited.GroupingFields[0].Label = 'Plant';
  edited.GroupingFields.reverse();
  const typed = `// as typed\n${JSON.stringify(edited)}`;
  await setJson(page, typed);
  await expectHeaders(page, ['Timestamp', 'Inverter', 'Meter', 'Plant']);
  await expect(zone(page, 'Group by')).toHaveText('InverterMeterSite');
  await expectSaved(page);
  expect(await json(page)).toBe(typed);

  await button(page, 'Remove Meter').click();
  await expect.poll(async () => JSON.parse(await json(page)).GroupingFields.length).toBe(2);
  await page.keyboard.press('Control+z');
  await expect.poll(() => json(page)).toBe(typed);
  await pane(page, 'JSON').getByRole('code').click();
  await page.keyboard.press('Control+z');
  await expectHeaders(page, HEADERS);
  await button(page, 'Redo').click();
  await expectHeaders(page, ['Timestamp', 'Inverter', 'Meter', 'Plant']);
});

test('while the text is invalid the last table stays, and the fault is marked in its place', async ({ page }) => {
  await open(page);
  const text = await json(page);
  await setJson(page, text.replace('"Queries": [', '"Queries" ['));
  await expect(pane(page, 'Preview').getByRole('alert')).toContainText(/Stale.*line 8, column 13: a colon is expected/);
  await expectHeaders(page, HEADERS);
  await expect(cells(page, 1).nth(1)).toHaveText('Biltmore');

  await setJson(page, text.replace('"QueryId": "inverters"', '"QueryId": "nowhere"'));
  await expect.poll(() => markers(page)).toEqual([expect.stringMatching(/^22: There is no query 'nowhere'/)]);
  await expectSaved(page, 'Draft saved');
  expect((await route(page, 'solar/DataViews/inverter-power')).DataFieldSets[0].QueryId).toBe('inverters');
});

test('the editor completes the keys that the streams really have, and leaves the cursor alone', async ({ page }) => {
  await open(page);
  await setJson(page, (await json(page)).replace('["SolarRadiation"]', '[""]'));
  await page.evaluate(() => {
    const [editor] = window.monaco.editor.getEditors();
    const position = editor.getModel().getPositionAt(editor.getValue().indexOf('[""]') + 2);
    editor.setPosition(position);
    editor.revealPositionInCenter(position);
    editor.focus();
  });
  await page.keyboard.type('Clo');
  await page.keyboard.press('Control+Space');
  await page.locator('.suggest-widget').getByText('CloudCover').click();
  await expect(button(page, 'Edit CloudCover')).toBeVisible();
  await page.keyboard.type(', "X"');
  await expect(button(page, 'Edit CloudCover | X')).toBeVisible();
});

test('the editor explains a property, and takes $schema without a warning', async ({ page }) => {
  await open(page);
  const text = await json(page);
  await setJson(page, text.replace('{', '{ "$schema": "./data-view.schema.json", "Unheard": 1,'));
  await expect.poll(() => markers(page)).toEqual([expect.stringContaining('This property is not known')]);
  await pane(page, 'JSON').getByText('"Queries"').hover();
  await expect(page.getByRole('tooltip').filter({ hasText: 'The searches that find the streams' })).toBeVisible();
});

test('a new id in the JSON renames the view, and one that is taken overwrites nothing', async ({ page }) => {
  await open(page);
  const text = await json(page);
  await setJson(page, text.replace('"inverter-power"', '"mine"'));
  await expect(page).toHaveURL(/#\/solar\/views\/mine$/);
  await setJson(page, text.replace('"inverter-power"', '"daily-output"'));
  await expectSaved(page, 'Draft saved');
  const names = (await route(page, 'solar/DataViews')).map(({ Id, Name }) => `${Id}: ${Name}`);
  expect(names.filter((name) => /power|output/.test(name))).toEqual([
    'daily-output: Daily output',
    'mine: Inverter power and weather',
  ]);
  await button(page, 'Undo').click();
  await expectHeaders(page, HEADERS);
});
