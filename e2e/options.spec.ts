import {
  button,
  cells,
  downloaded,
  expectHeaders,
  grid,
  json,
  markers,
  open,
  route,
  rowCount,
  setJson,
} from './designer';
import { expect, test } from './site';

const POWER_TYPE = {
  Id: 'power',
  SdsTypeCode: 'Object',
  Properties: [
    { Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 'DateTime' } },
    { Id: 'Power', Uom: 'kW', SdsType: { SdsTypeCode: 'Double' } },
  ],
};
/** Every quarter of an hour, for three hours: 100 kW, then 200, then 0. */
const EVENTS = Array.from({ length: 13 }, (_, i) => ({
  Time: new Date(Date.UTC(2024, 0, 1, 0, 15 * i)).toISOString(),
  Power: [100, 200, 0, 0][Math.floor(i / 4)],
}));

async function openMeter(page) {
  await open(page);
  await route(page, 'solar/Types/power', 'POST', POWER_TYPE);
  await route(page, 'solar/Streams/meter', 'POST', { Id: 'meter', TypeId: 'power' });
  await route(page, 'solar/Streams/meter/Data', 'POST', EVENTS);
}

async function typeOptions(page, Designer, DefaultInterval = '01:00:00') {
  const { Id } = JSON.parse(await json(page));
  const view = {
    Id,
    Queries: [{ Id: 'q', Value: 'Id:meter' }],
    DataFieldSets: [{ QueryId: 'q', DataFields: [{ Source: 'PropertyId', Keys: ['Power'], Label: 'Power' }] }],
    DefaultInterval,
    Designer,
  };
  await setJson(page, JSON.stringify(view, null, 2));
}

const ENERGY = {
  Between: 'Earlier',
  StopAtDataEnd: true,
  Columns: [
    { From: 'Power', Label: 'Energy', Take: 'Integral', Unit: 'MWh' },
    { Label: 'Cost', Formula: '[Energy] * 80' },
  ],
  Filter: '[Energy] > 0',
};

test('options typed as JSON shape the grid, the origin, the chart and the export', async ({ page }) => {
  await openMeter(page);
  await typeOptions(page, ENERGY);
  await expectHeaders(page, ['Timestamp', 'Energy', 'Cost']);
  await expect(cells(page, 2)).toHaveText(['2024-01-01 01:00:00', '0.2', '16']);
  await expect(rowCount(page)).toHaveText('2 rows');
  await expect(grid(page).getByRole('columnheader', { name: 'Energy' })).toContainText('IntegralMWh');

  await cells(page, 2).nth(1).click();
  await expect(page.getByRole('group', { name: 'Origin of the cell' })).toContainText('2024-01-01 01:00:00');

  await page.getByRole('tab', { name: 'Chart' }).click();
  await expect(page.getByRole('group', { name: 'What to draw' }).getByLabel('Cost')).toBeChecked();

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: /^Table/ }).click();
  await page.getByRole('radio', { name: 'CSV', exact: true }).check({ force: true });
  const { bytes } = await downloaded(page, () => button(page.getByRole('dialog'), 'Export').click());
  expect(bytes.toString()).toMatch(/2024-01-01T00:00:00.0000000Z,0.1,8\r\n2024-01-01T01:00:00.0000000Z,0.2,16\r\n$/);
});

test('a fault in the options is underlined where it stands, and the last table stays', async ({ page }) => {
  await openMeter(page);
  await typeOptions(page, ENERGY);
  await expectHeaders(page, ['Timestamp', 'Energy', 'Cost']);
  const lineOf = async (text) => (await json(page)).split('\n').findIndex((line) => line.includes(text)) + 1;

  await typeOptions(page, { ...ENERGY, Filter: '[Enrgy] > 0' });
  const filterLine = await lineOf('Enrgy');
  await expect.poll(() => markers(page)).toEqual([expect.stringMatching(`^${filterLine}: .*Enrgy.*\\[Energy\\]`)]);
  await expect(cells(page, 2).nth(2)).toHaveText('16');

  await typeOptions(page, { ...ENERGY, MaxGapp: '01:00:00' });
  const nameLine = await lineOf('MaxGapp');
  await expect.poll(() => markers(page)).toEqual([expect.stringMatching(`^${nameLine}: .*MaxGap\\b`)]);
});

test('a filter over a long table shows its first rows at once, and its counting can be stopped', async ({ page }) => {
  await openMeter(page);
  await typeOptions(page, { Filter: '[Power] > 0' }, '00:00:00.000001');
  await expect(cells(page, 1).nth(1)).toHaveText('100');
  await expect(page.getByRole('progressbar', { name: 'Filtering' })).toBeVisible();
  await button(page, 'Stop').click();
  await expect(button(page, 'Go on')).toBeVisible();
  await expect(rowCount(page)).toHaveText(/^[\d,]+ rows in the first \d+%$/);

  await typeOptions(page, { Filter: '[Power] > 0' }, '00:00:00.001');
  await expect(rowCount(page)).toHaveText('7,200,000 rows');
});
