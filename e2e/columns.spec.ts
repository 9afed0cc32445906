// The controls for the table's columns, its filter and its rows.
import {
  button,
  cells,
  dialog,
  drag,
  enter,
  expectAlert,
  expectHeaders,
  json,
  open,
  pane,
  route,
  rowCount,
  zone,
} from './designer';
import { expect, test } from './site';

const property = (Id, SdsTypeCode, Uom = undefined) => ({ Id, Uom, SdsType: { SdsTypeCode } });
const PUMP_TYPE = {
  Id: 'pump',
  SdsTypeCode: 'Object',
  Properties: [
    { ...property('Time', 'DateTime'), IsKey: true },
    property('Power', 'Double', 'kW'),
    property('Flow', 'Double', 'm3/h'),
    property('State', 'String'),
  ],
};
/** Every half hour for a day. The pump runs from 06:00 to 18:00. */
const eventsOf = (power) =>
  Array.from({ length: 48 }, (_, i) => {
    const runs = i >= 12 && i < 36;
    const Time = new Date(Date.UTC(2024, 0, 1, 0, 30 * i)).toISOString();
    return { Time, Power: runs ? power : 0, Flow: i, State: runs ? 'Running' : 'Idle' };
  });
const COLUMNS = ['Power', 'Flow', 'State'];
const VIEW = {
  Id: 'pumps',
  Queries: [{ Id: 'q', Value: 'TypeId:pump' }],
  GroupingFields: [{ Source: 'Id', Label: 'Pump' }],
  DataFieldSets: [
    { QueryId: 'q', DataFields: COLUMNS.map((key) => ({ Source: 'PropertyId', Keys: [key], Label: key })) },
  ],
  DefaultInterval: '01:00:00',
  Designer: { Take: 'Average', Between: 'Earlier', StopAtDataEnd: true, Columns: COLUMNS.map((From) => ({ From })) },
};

async function openPumps(page) {
  await open(page);
  await route(page, 'solar/Types/pump', 'POST', PUMP_TYPE);
  for (const [Id, power] of [
    ['P1', 100],
    ['P2', 40],
  ]) {
    await route(page, `solar/Streams/${Id}`, 'POST', { Id, TypeId: 'pump' });
    await route(page, `solar/Streams/${Id}/Data`, 'POST', eventsOf(power));
  }
  await route(page, 'solar/DataViews/pumps', 'POST', VIEW);
  await open(page, '#/solar/views/pumps');
  await expectHeaders(page, ['Timestamp', 'Pump', ...COLUMNS]);
}

const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const picker = (page, name) => page.getByRole('combobox', { name, exact: true });
const tick = (page, name) => page.getByRole('checkbox', { name, exact: true });
const optionsOf = async (page) => JSON.parse(await json(page)).Designer;

async function chooseTake(page, opener, take) {
  await page.getByRole('button', { name: opener }).click();
  await page.getByRole('menuitem', { name: take, exact: true }).click();
}

async function closePanel(page) {
  await dialog(page).focus();
  await page.keyboard.press('Escape');
  await expect(dialog(page)).toHaveCount(0);
}

test('columns are ticked, searched, dragged and hidden, and groups are picked from a list', async ({ page }) => {
  await openPumps(page);
  await expect(zone(page, 'Your columns').locator('path').first()).toHaveAttribute('d', /^M.*L/);
  await page.getByRole('searchbox', { name: 'Filter fields' }).fill('ow');
  await button(page, 'Only these').click();
  await expect(cells(page, 1)).toHaveText(['2024-01-01 00:00:00', 'P1', '0', '0.5']);
  await page.getByRole('searchbox', { name: 'Filter fields' }).fill('');

  const state = zone(page, 'Your columns').getByRole('listitem').filter({ hasText: 'State' });
  await drag(page, state, button(page, 'Settings of Flow'));
  await expectHeaders(page, ['Timestamp', 'Pump', 'Power', 'State', 'Flow']);
  await button(page, 'Drag the column Flow').press('Enter');
  await expect(button(page, 'Put before Power')).toBeVisible();
  await button(page, 'Put before Power').press('Enter');
  await expectHeaders(page, ['Timestamp', 'Pump', 'Flow', 'Power', 'State']);

  await button(page, 'Hide the column Flow').click();
  await expect(tick(page, 'Flow')).not.toBeChecked();
  await tick(page, 'State').uncheck();
  await button(page, 'Pump: all').click();
  await tick(page, 'P2').check();
  await expect(cells(page, 7)).toHaveText(['2024-01-01 06:00:00', 'P2', '40']);
  await expect(rowCount(page)).toHaveText('24 rows');
  await closePanel(page);
  await button(page, 'Undo').click();
  await expect(rowCount(page)).toHaveText('48 rows');
});

test("a column's panel gives energy, run hours and a second take, and refuses what cannot be", async ({ page }) => {
  await openPumps(page);
  await enter(box(page, 'Interval'), '1 day');
  await button(page, 'Settings of Power').click();
  await page.getByRole('button', { name: 'Take: Average' }).click();
  await expect(page.getByRole('menuitem', { name: 'Integral' })).toContainText('kWh');
  await page.getByRole('menuitem', { name: 'Integral' }).click();
  await picker(page, 'Shown in').selectOption('MWh');
  await enter(box(page, 'Name'), 'Flow');
  await expect(dialog(page).getByRole('alert')).toContainText('Flow');
  await enter(box(page, 'Name'), 'Energy');
  await expectHeaders(page, ['Timestamp', 'Pump', 'Energy']);
  await chooseTake(page, 'Also take', 'Maximum');
  await enter(box(page, 'Highest valid value'), 'many');
  await expect(dialog(page).getByRole('alert')).toContainText('“many” is not a number');
  await enter(box(page, 'Highest valid value'), '50');
  await closePanel(page);

  await button(page, 'Settings of State').click();
  await chooseTake(page, /^Take: /, 'Duration');
  await expect(picker(page, 'Only while: value')).toHaveValue('Running');
  await expect(cells(page, 1)).toHaveText(['2024-01-01 00:00:00', 'P1', '1.20', '0', '23.5', '12']);
  await picker(page, 'Only while: value').selectOption('Idle');
  await expect(cells(page, 2)).toHaveText(['2024-01-01 00:00:00', 'P2', '0.48', '40', '23.5', '11.5']);
});

test('formulas complete names, point at a fault, and follow a renamed column', async ({ page }) => {
  await openPumps(page);
  await button(page, 'Add a formula').click();
  await picker(page, 'Formula').pressSequentially('[po');
  await page.getByRole('option', { name: /^Power/ }).click();
  await page.keyboard.type(' / [State]');
  await expectAlert(page, /At position 11.*text/);
  await expect(dialog(page).locator('mark')).toHaveText('[State]');
  await picker(page, 'Formula').fill('[Power] / [Flow]');
  await enter(box(page, 'Name'), 'Specific');
  await expectHeaders(page, ['Timestamp', 'Pump', ...COLUMNS, 'Specific']);

  await picker(page, 'Keep rows where').pressSequentially('[Specific] > 5');
  await expect(cells(page, 1).last()).toHaveText('8.000');
  await expect(rowCount(page)).toHaveText('4 rows');
  await button(page, 'Settings of Power').click();
  await enter(box(page, 'Name'), 'Load');
  await expect.poll(async () => (await optionsOf(page)).Columns.at(-1).Formula).toBe('[Load] / [Flow]');
  await button(dialog(page), 'Remove').click();
  await expect(page.getByText("A formula or the filter uses 'Load', so that is only hidden.")).toBeVisible();
  await expect(rowCount(page)).toHaveText('4 rows');

  await button(page, 'Pick a condition').click();
  await picker(page, 'Keep rows: column').selectOption('Flow');
  await enter(box(page, 'Keep rows: value'), '15');
  await tick(page, 'Keep empty rows too').check();
  await expect(rowCount(page)).toHaveText('2 rows');
  await button(page, 'Done').click();
  await expect(picker(page, 'Keep rows where')).toHaveValue('[Specific] > 5 AND ([Flow] >= 15 OR ISNULL([Flow]))');
});

test('the bar above the table sets shifts and rows at changes, and many columns are set at once', async ({ page }) => {
  await openPumps(page);
  await button(page, 'Usual steps').click();
  await page.getByRole('menuitem', { name: '12 h shift' }).click();
  await enter(box(page, 'First shift'), '6');
  await expect(cells(page, 2)).toHaveText(['2024-01-01 06:00:00', 'P1', '100', '23.5', 'Running']);

  await button(page, 'Range presets').click();
  await page.getByRole('menuitem', { name: 'Follow the data' }).click();
  await page.getByRole('radio', { name: 'Changes' }).click();
  await picker(page, 'Column that makes the rows').selectOption('State');
  await chooseTake(page, /^Take for all columns/, 'Maximum');
  await expect(rowCount(page)).toHaveText('6 rows');
  await expect(cells(page, 2)).toHaveText(['2024-01-01 06:00:00', 'P1', '100', '35', 'Running']);

  await tick(page, 'Select Power').check();
  await tick(page, 'Select Flow').check();
  await button(pane(page, 'Layout'), 'Set 2 columns').click();
  await chooseTake(page, /^Take: /, 'Sum');
  await expect(cells(page, 2)).toHaveText(['2024-01-01 06:00:00', 'P1', '2400', '564', 'Running']);
});

test("the table's columns follow a relabelled field and a removed one, within the same undo step", async ({ page }) => {
  await openPumps(page);
  await picker(page, 'Keep rows where').fill('[Power] > 50');
  await expect(rowCount(page)).toHaveText('12 rows');
  await button(page, 'Edit Power').click();
  await dialog(page).getByLabel('Label').pressSequentially('Net ');
  await closePanel(page);
  await expect(picker(page, 'Keep rows where')).toHaveValue(/^\[(Net Power|PowerNet)\] > 50$/);
  await button(page, 'Remove Flow').click();
  await expect(cells(page, 1)).toHaveText(['2024-01-01 06:00:00', 'P1', '100', 'Running']);
  await button(page, 'Undo').click();
  await expect(cells(page, 1)).toHaveText(['2024-01-01 06:00:00', 'P1', '100', '12.5', 'Running']);
});
