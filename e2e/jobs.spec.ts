// Eight everyday jobs, each from a first visit and from the screen alone, with the right numbers in few steps.
import { button, cells, choose, dialog, expectHeaders, grid, open, route, rowCount, zone } from './designer';
import { historianExport, labResults, machine, mast, processLog, solarPlant, windFarm } from './job-files';
import { tab } from './screens';
import { expect, test } from './site';
import { Steps } from './steps';
import { exportWorkbook } from './workbook';

async function firstVisit(page) {
  await open(page);
  return new Steps(page);
}

/** The whole table, with numbers rounded to ten digits. */
async function tableOf(page) {
  const { headers, rows } = await exportWorkbook(page);
  return [headers, ...rows.map(rounded)];
}

const rounded = (row) => row.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(10)) : cell));

test('1 and 8: hourly averages of the wind speeds as a workbook, and the same for the next month', async ({ page }) => {
  const steps = await firstVisit(page);
  await steps.drop({ 'mast.csv': mast('2024-01-09', 5) });
  await steps.import();
  await steps.type('Filter fields', 'spd');
  await steps.press('Only these');
  await steps.rows('Interpolated');
  await steps.type('Interval', '1 h');
  await expect(rowCount(page)).toHaveText('4 rows');
  const january = await steps.workbook();
  steps.expectAtMost(10);
  expect(january.headers).toEqual(['Timestamp', 'Spd80m [m/s]', 'Spd40m [m/s]']);
  expect(january.rows.map(rounded)).toEqual([
    ['2024-01-09 15:00:00', 7.25, 5.25],
    ['2024-01-09 16:00:00', null, null],
    ['2024-01-09 17:00:00', 9.25, 7.25],
    ['2024-01-09 18:00:00', 10.25, 8.25],
  ]);

  await page.reload();
  await expect(cells(page, 1).first()).toBeVisible();
  const nextMonth = new Steps(page);
  await nextMonth.drop({ 'mast-2024-02.csv': mast('2024-02-09', 3) });
  await nextMonth.import();
  const february = await nextMonth.workbook();
  nextMonth.expectAtMost(4);
  expect([february.name, february.headers]).toEqual([january.name, january.headers]);
  expect(rounded(february.rows.at(-1))).toEqual(['2024-02-09 18:00:00', 8.25, 6.25]);
  expect(await route(page, 'my-data/DataViews')).toHaveLength(1);
  await choose(page, 'Range presets', 'Last calendar month of the data');
  await expect(cells(page, 1).first()).toHaveText('2024-02-01 00:00:00');
});

test("2: a meter's energy in MWh and its peak for each day in Denver, from watts that the file calls kW", async ({
  page,
}) => {
  const steps = await firstVisit(page);
  await steps.drop({ 'plant.csv': solarPlant() });
  await expect(dialog(page).getByLabel('Time zone')).toBeVisible();
  // Without Enter: the click on Import both ends the typing and imports.
  steps.count++;
  await dialog(page).getByLabel('Time zone').fill('Denver');
  await steps.import();
  await steps.press(/^Only Meter/);
  await steps.rows('Interpolated');
  await steps.type('Interval', '1 day');
  await steps.press(/^Menu of Meter/);
  await steps.type('Recorded in', 'W');
  await steps.pick(/^Take: /, 'Maximum');
  await steps.pick('Also take', 'Integral');
  await steps.select('Shown in', 'MWh');
  await expect(dialog(page).getByRole('button', { name: /^Maximum/ })).toContainText('4 MWh');
  await steps.closePanel();
  steps.expectAtMost(16);
  await expect(cells(page, 1).first()).toHaveText('2024-06-03 00:00:00-06:00');
  expect(await tableOf(page)).toEqual([
    ['Timestamp', expect.stringMatching(/\[W\]$/), expect.stringMatching(/integral \[MWh\]$/)],
    ['2024-06-03 00:00:00', 500_000, 2],
    ['2024-06-04 00:00:00', 750_000, 3],
    ['2024-06-05 00:00:00', 1_000_000, 4],
  ]);
});

test('3: a gap and the lowest reading are found, and hours under 50 go while the empty ones stay', async ({ page }) => {
  const steps = await firstVisit(page);
  await steps.drop({ 'machine.csv': machine() });
  await steps.import();
  await steps.press('Menu of value');
  await expect(button(dialog(page), 'Longest gap 3 days 5 min from 2024-03-02 23:55')).toBeVisible();
  await steps.press('Minimum 4 at 2024-03-06 09:30');
  await expect(grid(page).getByRole('gridcell', { selected: true })).toHaveText('4');
  await steps.rows('Interpolated');
  await steps.type('Interval', '1 h');
  await steps.press('Menu of value');
  await steps.type('Keep rows: value', '50');
  await steps.tick('Keep empty rows too');
  await steps.closePanel();
  steps.expectAtMost(12);
  await expect(rowCount(page)).toHaveText('143 rows');
  const values = (await tableOf(page)).slice(1).map(([, value]) => value);
  expect(values).toEqual([...Array(48).fill(80), ...Array(72).fill(null), ...Array(23).fill(80)]);
});

test('4: ten-minute averages for each turbine, power against wind, and then one turbine in MW', async ({ page }) => {
  const steps = await firstVisit(page);
  await steps.drop({ 'wind.csv': windFarm() });
  await steps.import();
  await steps.tick('Gearbox');
  await steps.rows('Interpolated');
  await steps.type('Interval', '10 min');
  await expect(rowCount(page)).toHaveText('39 rows');
  await steps.click(tab(page, 'Chart'));
  await steps.select('Plot against', 'Wind speed');
  const chart = page.getByRole('figure', { name: 'Chart' });
  await expect(chart.getByRole('img', { name: 'Power (kW) against Wind speed (m/s)' })).toBeVisible();
  await expect(chart.getByRole('listitem')).toHaveText(['GE01', 'GE02', 'GE03']);
  await steps.press('Turbine: all');
  await steps.tick('GE02');
  await steps.closePanel();
  await steps.press('Settings of Power');
  await steps.select('Shown in', 'MW');
  await steps.closePanel();
  steps.expectAtMost(22);
  await expect(chart.getByRole('img', { name: 'Power (MW) against Wind speed (m/s)' })).toBeVisible();
  const table = await tableOf(page);
  expect(table).toHaveLength(14);
  expect(table.slice(0, 3)).toEqual([
    ['Timestamp', 'Turbine', 'Power [MW]', 'Wind speed [m/s]'],
    ['2024-05-01 17:30:00', 'GE02', 0.6, 3],
    ['2024-05-01 17:40:00', 'GE02', 0.8, 4],
  ]);
});

test('5: a row for each lab sample, with the process averaged since the sample before', async ({ page }) => {
  const steps = await firstVisit(page);
  await steps.drop({ 'process.csv': processLog() });
  await steps.import();
  await steps.drop({ 'lab.csv': labResults() });
  await steps.import('Add to process');
  await expectHeaders(page, ['Timestamp', 'Temperature', 'Purity', 'Moisture']);
  await steps.rows('Events');
  await expect(page.getByRole('combobox', { name: 'Column that makes the rows' })).toHaveValue('Purity');
  steps.expectAtMost(12);
  await expect(rowCount(page)).toHaveText('3 rows');
  expect((await tableOf(page)).slice(1)).toEqual([
    ['2024-02-05 14:00:00', 100, 97.1, 0.4],
    ['2024-02-05 22:00:00', 110, 96.3, null],
    ['2024-02-06 06:00:00', 120, 98.2, 0.6],
  ]);
});

test('6: a historian export by unit and hour, without bad rows, with the hours that a valve stood open', async ({
  page,
}) => {
  const steps = await firstVisit(page);
  await steps.drop({ 'historian.csv': historianExport() });
  await steps.tick('Group by unit');
  await steps.import();
  await steps.rows('Interpolated');
  await steps.type('Interval', '1 h');
  await steps.press('Menu of XV102.ST');
  await steps.pick(/^Take: /, 'Duration');
  await expect(page.getByRole('combobox', { name: 'Only while: value' })).toHaveValue('OPEN');
  await steps.closePanel();
  steps.expectAtMost(16);
  await expect(tab(page, 'Problems')).toHaveText('Problems 0');
  const [headers, ...rows] = (await tableOf(page)).map((row) => row.slice(1, 5));
  expect(headers).toEqual(['Unit', 'FIC101.PV', 'XV102.ST [h]', 'TI201.PV']);
  const hoursOf = (n) => [0, n / 4, 0].map((open) => [`U${n}`, 10 + n, open, 50.5]);
  expect(rows).toEqual([1, 2, 3].flatMap(hoursOf));
  await button(page, 'Menu of FIC101.PV').click();
  await expect(dialog(page)).toContainText('Readings left out: 15 of bad quality');
});

test("7: a rule makes an asset for each tank, and its view holds no other rule's", async ({ page }) => {
  const steps = await firstVisit(page);
  await steps.pick(/^Namespace:/, 'tanks');
  await steps.click(page.getByRole('link', { name: 'Assets' }));
  await steps.click(tab(page, 'Rules'));
  await steps.press('New rule');
  await steps.press(/^N-Tank01Level/);
  await steps.click(button(zone(page, 'Expression 1'), 'Part Tank01Level'));
  await steps.press('Split further');
  await expect(button(page, '{part4}')).toHaveText('{part4} 01');
  await expect(page.getByLabel('Asset id')).toHaveAttribute('placeholder', 'Such as Tank {part4}');
  await steps.type('Asset id', 'Tank {part4}');
  await steps.type('Name of reference 1', '{part5}');
  await steps.press('Save');
  await steps.press('Make a view');
  steps.expectAtMost(13);
  await expect(zone(page, 'Query assets')).toContainText('4 assets');
  const assets = new Set((await tableOf(page)).slice(1).map(([, asset]) => asset));
  expect([...assets]).toEqual(['Tank 01', 'Tank 02', 'Tank 11', 'Tank 12']);
});
