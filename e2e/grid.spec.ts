import AxeBuilder from '@axe-core/playwright';
import { button, cells, dialog, expectHeaders, grid, json, open, route, setJson } from './designer';
import { expect, test } from './site';

const SPARES = Array.from({ length: 30 }, (_, i) => `Spare${i + 1}`);
const NAMES = ['Power', 'Wind', ...SPARES];
const UNITS = { Power: 'kW', Wind: 'm/s' };
const TYPE = {
  Id: 'turbine',
  SdsTypeCode: 'Object',
  Properties: [
    { Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 'DateTime' } },
    ...NAMES.map((Id) => ({ Id, Uom: UNITS[Id], SdsType: { SdsTypeCode: 'Double' } })),
  ],
};

/** Hourly for twenty days, without the three from 6 January. The lowest power is on 13 January at 12:00. */
function eventsOf(turbine) {
  const hours = Array.from({ length: 480 }, (_, hour) => hour).filter((hour) => hour < 120 || hour >= 192);
  return hours.map((hour) => {
    const Wind = 8 + 5 * Math.sin(hour / 9 + turbine) + Math.sin(hour * 7);
    const Power = hour === 300 && turbine === 1 ? -40 : Math.round(Math.min(2000, Wind ** 3 * (1 + turbine / 5)));
    return { Time: new Date(Date.UTC(2024, 0, 1, hour)).toISOString(), Power, Wind, Spare30: hour };
  });
}

const viewWith = (Id, Designer) => ({
  Id,
  Queries: [{ Id: 'q', Value: 'TypeId:turbine' }],
  GroupingFields: [{ Source: 'Id', Label: 'Turbine' }],
  DataFieldSets: [{ QueryId: 'q', DataFields: NAMES.map((Label) => ({ Source: 'PropertyId', Keys: [Label], Label })) }],
  DefaultInterval: '01:00:00',
  Designer,
});

/** Gives a function that changes the view's options. */
async function openTurbines(page, options = { Rows: 'Stored' }) {
  await open(page);
  await route(page, 'solar/Types/turbine', 'POST', TYPE);
  for (const turbine of [1, 2, 3]) {
    await route(page, `solar/Streams/T${turbine}`, 'POST', { Id: `T${turbine}`, TypeId: 'turbine' });
    await route(page, `solar/Streams/T${turbine}/Data`, 'POST', eventsOf(turbine));
  }
  const { Id } = JSON.parse(await json(page));
  const setOptions = (Designer) => setJson(page, JSON.stringify(viewWith(Id, Designer), null, 2));
  await setOptions(options);
  await expectHeaders(page, ['Timestamp', 'Turbine', 'Power']);
  return setOptions;
}

const selected = (page) => grid(page).getByRole('gridcell', { selected: true });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const header = (page, name) => grid(page).getByRole('columnheader', { name, exact: true });

async function expectAccessible(page, selector) {
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
  expect(violations).toEqual([]);
}

test("a column's longest gap and minimum lead to their rows", async ({ page }) => {
  const setOptions = await openTurbines(page);
  await button(page, 'Menu of Power').click();
  await button(dialog(page), 'Longest gap 3 days 1 h from 2024-01-05 23:00').click();
  await expect(cells(page, 120).nth(2)).toHaveAttribute('aria-selected', 'true');
  await expect(cells(page, 121).first()).toHaveText('2024-01-09 00:00:00');
  await button(page, 'Menu of Power').click();
  await button(dialog(page), 'Minimum -40 kW at 2024-01-13 12:00').click();
  await expect(selected(page)).toHaveText('-40');
  await expect(grid(page)).toBeFocused();

  await setOptions({ Take: 'Average' });
  await expect(header(page, 'Power')).toContainText('Average');
  await page.keyboard.press('Alt+ArrowDown');
  await button(dialog(page), 'Longest gap 3 days from 2024-01-06 00:00').press('Enter');
  await expect(cells(page, 121).nth(2)).toHaveAttribute('aria-selected', 'true');
});

test('a menu keeps its keys, and stays open through a rename, a move and a table without rows', async ({ page }) => {
  const setOptions = await openTurbines(page);
  await cells(page, 1).nth(3).click();
  await page.keyboard.press('Alt+ArrowDown');
  await button(dialog(page), 'Pin').press('ArrowDown');
  await expect(cells(page, 1).nth(3)).toHaveAttribute('aria-selected', 'true');
  await expect(dialog(page)).toContainText('1,224 rows');
  await expectAccessible(page, '[role=dialog]');

  const Columns = [{ From: 'Wind', Label: 'Speed' }];
  await setOptions({ Rows: 'Stored', Columns });
  await expect(dialog(page)).toHaveAccessibleName('Menu of Speed');
  await expect(cells(page, 1).nth(2)).toHaveAttribute('aria-selected', 'true');
  await setOptions({ Rows: 'Stored', Columns, Filter: '[Speed] > 99' });
  await expect(dialog(page)).toContainText('0 rows');
});

test('a pinned column stays beside the index, and keys and copying follow the screen', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const setOptions = await openTurbines(page);
  await cells(page, 2).first().click();
  for (const key of ['End', 'Alt+ArrowDown']) await page.keyboard.press(key);
  await button(dialog(page), 'Pin').click();
  await expectHeaders(page, ['Timestamp', 'Turbine', 'Spare30']);
  await expect(grid(page)).toBeFocused();
  await expect(header(page, 'Spare30')).toBeInViewport();
  for (const key of ['Home', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Control+c']) await page.keyboard.press(key);
  await expect.poll(() => clipboard(page)).toBe('2024-01-01 01:00:00\tT1\t1');

  await setOptions({ Rows: 'Stored', Columns: [{ From: 'Power' }, { From: 'Spare30', Label: '=Hour' }] });
  await button(page, 'Menu of Turbine').click();
  await button(dialog(page), 'Unpin').click();
  await expectHeaders(page, ['Timestamp', '=Hour', 'Turbine']);
  await header(page, '=Hour').click();
  await header(page, 'Turbine').click({ modifiers: ['Shift'] });
  await page.keyboard.press('Control+c');
  await expect.poll(() => clipboard(page)).toMatch(/^'=Hour\tTurbine\n0\tT1\n[^]*\n479\tT3$/);
  await expectAccessible(page, '[role=grid]');
});

test('a menu closes by Escape, its cross and its arrow without selecting, and a click outside acts', async ({
  page,
}) => {
  await openTurbines(page);
  const closers = [
    () => page.keyboard.press('Escape'),
    () => button(page, 'Close the menu').click(),
    () => button(page, 'Menu of Power').click(),
  ];
  for (const close of closers) {
    await button(page, 'Menu of Power').click();
    await expect(dialog(page)).toBeFocused();
    await close();
    await expect(dialog(page)).toHaveCount(0);
    await expect(grid(page)).toBeFocused();
    await expect(selected(page)).toHaveCount(0);
  }
  await button(page, 'Menu of Power').click();
  await dialog(page).getByLabel('Name', { exact: true }).fill('Output');
  await button(page, 'Menu of Turbine').click();
  await expect(dialog(page)).toHaveAccessibleName('Menu of Turbine');
  await expectHeaders(page, ['Timestamp', 'Turbine', 'Output']);
  await page.getByRole('radio', { name: 'Interpolated' }).click();
  await expect(page.getByRole('radio', { name: 'Interpolated' })).toBeChecked();
  await expect(dialog(page)).toHaveCount(0);
});

test('the plus after the last header adds a formula, which comes into sight beside the group', async ({ page }) => {
  await openTurbines(page);
  await grid(page).press('Tab');
  await expect(button(page, 'Calculate a new column')).toBeInViewport();
  await page.keyboard.press('Enter');
  await dialog(page).getByLabel('Formula', { exact: true }).fill('[Power] * 2');
  await button(dialog(page), 'Add').click();
  await expect(header(page, 'Formula')).toBeInViewport({ ratio: 1 });
  await expect(header(page, 'Turbine')).toBeInViewport({ ratio: 1 });
  await expect(button(page, 'Calculate a new column')).toBeFocused();
  await expectAccessible(page, '[aria-label=Preview]');
});

test('a table that begins with empty rows offers to start at its first value', async ({ page }) => {
  const setOptions = await openTurbines(page);
  await setOptions({ Take: 'Average', OnlyListed: true, Columns: [{ From: 'Spare30', Valid: { Min: 38 } }] });
  await button(page, 'Menu of Spare30').click();
  await expect(dialog(page)).toContainText('Readings left out: 114 outside the valid range');
  await button(page, 'Close the menu').click();
  await button(page, 'Turbine: all').click();
  await dialog(page).getByRole('checkbox', { name: 'T2', exact: true }).click();
  await dialog(page).press('Escape');
  await expect(cells(page, 1).nth(1)).toHaveText('T2');
  await button(page, 'Start at the first value').click();
  await expect(cells(page, 1)).toHaveText(['2024-01-02 14:00:00', 'T2', '38']);
  await expect(button(page, 'Start at the first value')).toHaveCount(0);
});

test('one column is charted from its menu, and then against another by group', async ({ page }) => {
  const setOptions = await openTurbines(page);
  await button(page, 'Menu of Power').click();
  await button(dialog(page), 'Chart').click();
  const chart = page.getByRole('figure', { name: 'Chart' });
  await expect(chart).toContainText('T3: Power');
  await expect(chart).not.toContainText('Wind');

  await page.getByRole('combobox', { name: 'Plot against' }).selectOption('Wind');
  await expect(chart.getByRole('img', { name: 'Power (kW) against Wind (m/s)' })).toBeVisible();
  await expect(chart.getByRole('listitem')).toHaveText(['T1', 'T2', 'T3']);
  await expect(page.getByText('1,224 points')).toBeVisible();
  await expectAccessible(page, '[aria-label=Preview]');

  await setOptions({ Rows: 'Stored', Filter: '[Turbine] = "T2"' });
  await expect(chart.getByRole('listitem')).toHaveText(['T2']);
  await page.getByRole('combobox', { name: 'Plot against' }).selectOption('time');
  await page.getByRole('searchbox', { name: 'Find columns to draw' }).fill('spare3');
  await button(page, 'Only these columns').click();
  await expect(chart.getByRole('row')).toContainText(['Time', 'Spare3', 'Spare30']);
});

test('a menu that is opened after typing selects no cell', async ({ page }) => {
  await openTurbines(page, {});
  await page.getByLabel('Interval', { exact: true }).fill('1 day');
  await page.keyboard.press('Enter');
  await button(page, 'Menu of Power').click();
  await expect(dialog(page)).toBeVisible();
  await expect(selected(page)).toHaveCount(0);
});

test('with Shift, a tick under Fields takes the columns since the last one', async ({ page }) => {
  await openTurbines(page);
  const list = page.getByRole('group', { name: 'Your columns' });
  await button(list, 'Untick all').click();
  await list.getByRole('checkbox', { name: 'Wind', exact: true }).click();
  await list.getByRole('checkbox', { name: 'Spare2', exact: true }).click({ modifiers: ['Shift'] });
  await expectHeaders(page, ['Timestamp', 'Turbine', 'Wind', 'Spare1', 'Spare2']);
  await expect(list).toContainText('3 of 32');
});
