// The dialog and the command line share one importer. Each of these files must give the same table through both.
import { cli, scratch } from '../src/cli/testing';
import { workbook } from '../src/files/tables/testing';
import { button, cells, choose, dialog, downloaded, dropFiles, enter, open, pane } from './designer';
import { expect, test } from './site';

const hourly = (header, ...rows) => [header, ...rows.map((row, hour) => `2024-03-04 0${hour}:00,${row}`)].join('\n');

/** Each with text that its exported table must hold. */
const FILES = {
  'long-decimals.csv': [hourly('Time,Temperature', '74.93588199999998', '0.30000000000000004'), '74.93588199999998'],
  'long-integers.csv': [hourly('Time,Counter', '9007199254740993', '-922337203685477581'), '-922337203685477581'],
  'huge-and-tiny.csv': [
    hourly('Time,Decimal', '1.2345678901234567e17', '0.000012345678901234568'),
    '123456789012345660',
  ],
  'unix-nanoseconds.csv': [
    'ts,Level\n1709510400000000000,1.1000000000000001\n1709514000000000000,2',
    '01:00:00.0000000Z,2',
  ],
  'depths.csv': ['Depth [m],Gamma\n1000.1000000000001,5.000000000000001\n1001.1000000000001,7', '5.000000000000001'],
  'commas.csv': ['Zeit;Zähler\r13.03.2024 00:00;1.234,5678901234567\r13.03.2024 01:00;2,5', '1234.5678901234567'],
  'states.csv': [hourly('Time,Flow,Valve', '1.0000000000000002,OPEN', 'Bad Input,007', '3,=1+1'), "'=1+1"],
  'utf-16.txt': [
    Buffer.from(`\uFEFF${hourly('Time,µ', '33.333333333333336', '1')}`.replaceAll(',', '\t'), 'utf16le'),
    'µ',
  ],
  'records.json': [
    '[{"Time":"2024-03-04T00:00:00Z","Load":66.66666666666667},{"Time":"2024-03-04T01:00:00Z","Load":1}]',
    '66.66666666666667',
  ],
  'sheet.xlsx': [
    workbook({
      Data: [
        ['Time', 'Share'],
        [new Date('2024-03-04T00:00Z'), 1 / 3],
        [new Date('2024-03-04T01:00Z'), 2 / 3],
      ],
    }),
    '0.3333333333333333',
  ],
};

async function exportTable(page) {
  await choose(page, 'Export', 'Table…');
  return (await downloaded(page, () => button(dialog(page), 'Export').click())).bytes.toString();
}

test('awkward files give the same table in the page and on the command line', async ({ page }) => {
  test.slow();
  const folder = scratch();
  await open(page);
  for (const [name, [content, expected]] of Object.entries(FILES)) {
    await test.step(name, async () => {
      await dropFiles(page, { [name]: content });
      await button(dialog(page), 'Import').click();
      await expect(button(page, `View: ${name.replace(/\.\w+$/, '')}`)).toBeVisible();
      const table = await exportTable(page);
      const definition = await downloaded(page, () => choose(page, 'Export', /^View with its options/));
      const { out } = await cli(['run', folder.file('view.json', definition.bytes), folder.file(name, content)]);
      expect(table).toContain(expected);
      expect(out).toBe(table);
    });
  }
  folder.remove();
});

test('long numbers are numbers in profiles, origins, the chart and the Streams page', async ({ page }) => {
  await open(page);
  const rows = ['9007199254740993,123456789012345660.5', '9007199254740995,74.93588199999998'];
  await dropFiles(page, { 'meter.csv': hourly('Time,Counter,Decimal', ...rows) });
  await button(dialog(page), 'Import').click();
  await expect(cells(page, 2)).toHaveText(['2024-03-04 01:00:00', '9007199254740995', /^74\.94$/]);
  await expect(page.getByRole('columnheader', { name: 'Counter' })).toContainText('0% empty');
  await cells(page, 1).nth(2).click();
  await expect(page.getByRole('figure', { name: 'Stored events around the cell' })).toBeVisible();
  await page.getByRole('tab', { name: 'Chart' }).click();
  await expect(pane(page, 'Preview').getByRole('figure', { name: 'Chart' })).toBeVisible();
  await page.goto('./#/my-data/data/meter.Counter');
  await expect(cells(page, 1, 'Events')).toHaveText(['2024-03-04 00:00:00', '9007199254740993']);
  await expect(page.getByRole('figure', { name: 'Plot of Value' })).toBeVisible();
});

test("next month's file is read in the zone of the last, also after a reload", async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'plant-2024-01.csv': 'Time,Flow\n2024-01-31 23:00,1' });
  await enter(dialog(page).getByLabel('Time zone'), 'Berlin');
  await expect(dialog(page).getByRole('row', { name: /^Events 1/ })).toBeVisible();
  await button(dialog(page), 'Import').click();
  await expect(cells(page, 1)).toHaveText(['2024-01-31 23:00:00+01:00', '1']);
  await page.reload();
  await expect(cells(page, 1)).toHaveText(['2024-01-31 23:00:00+01:00', '1']);
  await dropFiles(page, { 'plant-2024-02.csv': 'Time,Flow\n2024-02-01 00:00,2' });
  await expect(dialog(page).getByLabel('Time zone')).toHaveValue('Europe/Berlin');
  await button(dialog(page), 'Import').click();
  await expect(cells(page, 2)).toHaveText(['2024-02-01 00:00:00+01:00', '2']);
});
