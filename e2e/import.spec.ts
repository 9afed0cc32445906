import { button, cells, choose, dialog, downloaded, dropFiles, enter, expectHeaders, open } from './designer';
import { expect, test } from './site';

test('a clean CSV is one drop and one click from its table', async ({ page }) => {
  await open(page);
  await dropFiles(page, {
    'pumps.csv':
      'Time,Pump,Flow [m3/h]\n2024-01-01 00:00,P1,1.5\n2024-01-01 00:00,P2,7\n2024-01-01 01:00,P1,2.5\n2024-01-01 01:00,P2,8',
  });
  await expect(dialog(page).getByLabel('Layout')).toHaveValue('keyed');
  await button(dialog(page), 'Import').click();
  await expectHeaders(page, ['Timestamp', 'Pump', 'Flow']);
  await expect(cells(page, 4)).toHaveText(['2024-01-01 01:00:00', 'P2', '8.0']);
});

test('the dialog asks what the file leaves open, and each guess can be changed', async ({ page }) => {
  await open(page);
  await dropFiles(page, { 'log.csv': 'Datum;Zähler;Code\n01.02.2024;1,5;007\n01.03.2024;2,5;008' });
  await expect(dialog(page)).toContainText("'01.02.2024' may be 1 Feb 2024 or 2 Jan 2024");
  await expect(button(dialog(page), 'Import')).toBeDisabled();
  await button(dialog(page), '1 Feb 2024').click();
  await dialog(page).getByLabel('Type of Code').selectOption('Text');
  await enter(dialog(page).getByLabel('Unit of Zähler'), 'kWh');
  await enter(dialog(page).getByLabel('Time zone'), 'Europe/Berlin');
  await expect(dialog(page).getByRole('row', { name: /^Events 4/ })).toBeVisible();
  await button(dialog(page), 'Import').click();
  await expect(page.getByRole('columnheader', { name: 'Zähler' })).toContainText('kWh');
  await expect(cells(page, 1)).toHaveText(['2024-02-01 00:00:00+01:00', '1.5', '007']);
});

test('HTML and formulas in pasted cells stay text, in the page and in an export', async ({ page }) => {
  await open(page);
  const [header, cell] = ['<img src=x onerror=alert(1)>', '=HYPERLINK("x")'];
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, `Time\t${header}\t@sum\n2024-01-01\t${cell}\t-5`);
  await expect(dialog(page).getByRole('cell', { name: cell })).toBeVisible();
  await button(dialog(page), 'Import').click();
  await expectHeaders(page, ['Timestamp', header, '@sum']);
  await expect(cells(page, 1)).toHaveText(['2024-01-01 00:00:00', cell, '-5']);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
  await choose(page, 'Export', 'Table…');
  const { bytes } = await downloaded(page, () => button(dialog(page), 'Export').click());
  expect(bytes.toString()).toBe(
    `Timestamp,${header},'@sum\r\n2024-01-01T00:00:00.0000000Z,"'=HYPERLINK(""x"")",-5\r\n`,
  );
});
