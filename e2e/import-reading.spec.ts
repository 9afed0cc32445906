// What the import dialog says that it understood, and what it asks.
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { table } from '../src/files/views/testing';
import { button, cells, dialog, dropFiles, enter, open, rowCount } from './designer';
import { expect, test } from './site';

const understood = (page) => dialog(page).getByRole('region', { name: 'What was understood' });

test('the dialog says first what it understood, with a plot of each signal', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'mast.csv': table('Time,Speed [m/s],Temp [°C]', 432, 10, (i) => `${i % 17},${i % 5}`) });
  await expect(understood(page).getByRole('status')).toHaveText(
    '2 signals, every 10 min, 1 to 3 January 2024, taken as UTC',
  );
  await expect(understood(page).getByRole('listitem')).toHaveText(['Speed m/s', 'Temp °C']);
  await enter(dialog(page).getByLabel('Time zone'), 'Europe/Oslo');
  await expect(understood(page)).toContainText('Europe/Oslo');
});

test('dates without a year are asked about', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'trend.csv': 'Time,Flow\n31 Dec 23:00,1\n01 Jan 00:00,2' });
  await expect(button(dialog(page), 'Import')).toBeDisabled();
  await dialog(page).getByLabel('In which year does the table start?').fill('2023');
  await button(dialog(page), 'OK').click();
  await expect(understood(page)).toContainText('31 December 2023 to 1 January 2024');
  await button(dialog(page), 'Import').click();
  await expect(cells(page, 2)).toHaveText(['2024-01-01 00:00:00', '2']);
});

test('rows are not lost as repeats without a question', async ({ page }) => {
  await open(page);
  const rows = [1, 2, 3, 4, 5, 6].map((value) => `2024-06-03 0${value > 3 ? 9 : 8}:00,${value}`);
  await dropFiles(page, { 'log.csv': ['Time,Flow', ...rows].join('\n') });
  await expect(dialog(page)).toContainText('4 of 6 rows would be lost');
  await expect(button(dialog(page), 'Import')).toBeDisabled();
  await button(dialog(page), 'Keep the last of each').click();
  await button(dialog(page), 'Import').click();
  await expect(cells(page, 1)).toHaveText(['2024-06-03 08:00:00', '3']);
});

test('a day over 12 beyond the preview settles the date order', async ({ page }) => {
  await open(page);
  const monthFirst = (minutes) => {
    const [, month, day, clock] = new Date(Date.UTC(2024, 2, 1, 0, minutes)).toISOString().slice(0, 16).split(/[-T]/);
    return `${month}/${day}/2024 ${clock}`;
  };
  const rows = Array.from({ length: 20_000 }, (_, i) => `${monthFirst(i)},${i}`);
  await dropFiles(page, { 'minutes.csv': ['Time,Count', ...rows].join('\n') });
  await expect(understood(page).getByRole('status')).toHaveText(/^1 signal, every (1 )?min\w*, 1 to 14 March 2024/);
  await button(dialog(page), 'Import').click();
  await expect(rowCount(page)).toContainText('20,000');
});

test('a wrong line beyond the preview is asked about before anything is stored', async ({ page }) => {
  await open(page);
  await dropFiles(page, {
    'late.csv': `${table('Time,Flow', 20_000, 1, (i) => i)}\n2024-02-30T00:00,1\n2024-03-01T00:00,2`,
  });
  await expect(dialog(page)).toContainText('20002');
  await expect(button(dialog(page), 'Import')).toBeDisabled();
});

const TIMES = [new Date('2024-06-03T08:00Z'), new Date('2024-06-03T09:00Z')];
const PACKED = {
  'flow.csv.gz': gzipSync('Time,Flow\n2024-06-03 08:00,1.5\n2024-06-03 09:00,2.5'),
  'flow.parquet': parquetWriteBuffer({
    columnData: [
      { name: 'Time', data: TIMES, type: 'TIMESTAMP' },
      { name: 'Flow', data: [1.5, 2.5], type: 'DOUBLE' },
    ],
  }),
};

for (const [name, content] of Object.entries(PACKED)) {
  test(`${name} is read in the page`, async ({ page }) => {
    await open(page);
    await dropFiles(page, { [name]: content });
    await button(dialog(page), 'Import').click();
    await expect(cells(page, 2)).toHaveText(['2024-06-03 09:00:00', '2.5']);
  });
}

test('a table that cannot be read can be left out', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'trend.csv': 'Time,Flow\n31 Dec 23:00,1', 'level.csv': 'Time,Level\n2024-06-03 08:00,7' });
  await expect(button(dialog(page), 'Import')).toBeDisabled();
  await button(dialog(page), 'Leave out this table').click();
  await expect(dialog(page)).toContainText('trend.csv: you left it out');
  await button(dialog(page), 'Import').click();
  await expect(cells(page, 1)).toHaveText(['2024-06-03 08:00:00', '7']);
});

test('several stand-ins may be typed with a blank between them', async ({ page }) => {
  await open(page);
  const readings = [1, -9999, 2, -6999, 3];
  await dropFiles(page, { 'log.csv': table('Time,Flow', readings.length, 10, (i) => readings[i]) });
  await expect(dialog(page)).toContainText('give it under “No reading”');
  await enter(dialog(page).getByLabel('No reading'), '-9999 -6999');
  await expect(dialog(page)).toContainText('2 cells marked as not available');
});
