// A view's zone, calendar step and kind of rows are part of its one document.
import { readFileSync } from 'node:fs';
import { cli, scratch } from '../src/cli/testing';
import {
  button,
  cells,
  choose,
  dialog,
  downloaded,
  enter,
  expectSaved,
  json,
  open,
  pane,
  route,
  setJson,
} from './designer';
import { expect, test } from './site';

const fixture = (name) => readFileSync(new URL(`fixtures/format-1-looking/${name}`, import.meta.url), 'utf8');
const optionsOf = async (page) => JSON.parse(await json(page)).Designer;

test('the range bar, the JSON and undo all work on the one document', async ({ page }) => {
  await open(page);
  await enter(page.getByLabel('Time zone'), 'Berlin');
  await enter(page.getByRole('textbox', { name: 'Interval' }), '1 month');
  await page.getByRole('radio', { name: 'Stored' }).check();
  await expect
    .poll(() => optionsOf(page))
    .toEqual({ TimeZone: 'Europe/Berlin', CalendarInterval: 'P1M', Rows: 'Stored' });
  for (let i = 0; i < 3; i++) await button(page, 'Undo').click();
  await expect.poll(() => optionsOf(page)).toBeUndefined();
  await expect(cells(page, 1).first()).toHaveText('2024-06-03 08:00:00');

  const view = JSON.parse(await json(page));
  await setJson(
    page,
    JSON.stringify({ ...view, DefaultStartIndex: '2024-06-04', Designer: { TimeZone: 'Asia/Tokyo' } }),
  );
  await expect(page.getByLabel('Time zone')).toHaveValue('Asia/Tokyo');
  await expect(page.getByRole('textbox', { name: 'Start' })).toHaveValue('2024-06-04 00:00:00');
  await expect(cells(page, 1).first()).toHaveText('2024-06-04 00:00:00+09:00');
  await setJson(page, JSON.stringify({ ...view, Designer: { TimeZone: 'Asia/Toky' } }));
  await expect(pane(page, 'Preview').getByRole('alert')).toContainText(
    "Designer.TimeZone: The timeZone 'Asia/Toky' is not known",
  );
});

test('run gives the very table of the page from its workspace file, and the service gets no options', async ({
  page,
}) => {
  await open(page);
  const view = JSON.parse(await json(page));
  const Designer = { TimeZone: 'Europe/Berlin', CalendarInterval: 'P1D' };
  await setJson(
    page,
    JSON.stringify({ ...view, DefaultStartIndex: undefined, DefaultEndIndex: '2024-06-06', Designer }),
  );
  await expect(cells(page, 1).first()).toHaveText('2024-06-03 00:00:00+02:00');
  await expectSaved(page);
  const save = (item) => downloaded(page, () => choose(page, 'Export', item));
  const whole = await save(/^View with its options/);
  expect(JSON.parse(whole.bytes).Designer).toEqual(Designer);
  expect(JSON.parse((await save(/^Definition/)).bytes)).not.toHaveProperty('Designer');
  const workspace = await save(/^Workspace/);
  await choose(page, 'Export', 'Table…');
  const table = await downloaded(page, () => button(dialog(page), 'Export').click());

  const folder = scratch();
  const { out } = await cli(['run', folder.file('view.json', whole.bytes), folder.file('w.zip', workspace.bytes)]);
  folder.remove();
  expect(out).toBe(table.bytes.toString());
});

const expectDenverDays = (page) => expect(cells(page, 2).first()).toHaveText('2024-06-04 00:00:00-06:00');

test('the zones and calendar steps that format 1 kept in the browser move into the views', async ({ page }) => {
  await open(page);
  // Choosing days had also moved the view's own start to local midnight.
  const view = await route(page, 'solar/DataViews/inverter-power');
  await route(page, 'solar/DataViews/inverter-power', 'PUT', {
    ...view,
    DefaultStartIndex: '2024-06-03T00:00:00-06:00',
  });
  const draft = await route(page, 'solar/Designer/Drafts/daily-output');
  await route(page, 'solar/Designer/Drafts/daily-output', 'PUT', { Text: '{ "Name": ', Base: draft });
  await page.evaluate(
    (entries) => entries.forEach(([key, value]) => localStorage.setItem(key, value)),
    JSON.parse(fixture('local-storage.json')),
  );
  await page.reload();
  await expectDenverDays(page);
  expect(await page.evaluate(() => Object.keys(localStorage).join())).not.toContain('looking');
  // A view that had no entry was shown in the zone of its namespace. Its unfinished text gets that too.
  expect(await route(page, 'solar/Designer/Drafts/daily-output')).toMatchObject({
    View: { Designer: { TimeZone: 'America/Denver' } },
    Text: '{\n  "Designer": {"TimeZone":"America/Denver"}, "Name": ',
  });
  expect(await route(page, 'tanks/DataViews/tank-farm')).not.toHaveProperty('Designer');

  await enter(page.getByLabel('Time zone'), 'UTC');
  await expectSaved(page);
  await page.reload();
  await expect(cells(page, 2).first()).toHaveText('2024-06-04 00:00:00');
});

test('a link of format 1 opens with its zone and calendar step', async ({ page }) => {
  await open(page, fixture('share-link.txt').trim());
  await expectDenverDays(page);
  await expect(cells(page, 2)).toHaveText([/./, 'Biltmore', 'Primary', '0', '109.77', '104.78', '12.888', '103']);
});
