import { button, cells, dialog, enter, newView, open, route } from './designer';
import { expect, test } from './site';

async function paste(page, message, outcome) {
  await dialog(page).getByRole('textbox', { name: 'JSON' }).fill(JSON.stringify(message));
  await button(dialog(page), 'Write').click();
  await expect(dialog(page)).toContainText(outcome);
}

test('an enum sent as OMF is shown by name, and a refusal gives its reason', async ({ page }) => {
  await open(page, '#/tanks/data');
  await button(page, 'Paste').click();
  const Gate = { reftypeid: 'Gate', interpolation: 'stepwisecontinuousleading' };
  const types = [
    {
      id: 'Gate',
      enum: {
        values: [
          { name: 'Shut', value: 0 },
          { name: 'Ajar', value: 5 },
        ],
      },
    },
    {
      id: 'Door',
      classification: 'dynamic',
      properties: { Time: { type: 'string', format: 'date-time', isindex: true }, Gate },
    },
  ];
  await paste(page, types, 'The type Door was created.');
  await paste(page, [{ id: 'front-door', typeid: 'Door' }], 'The stream front-door was created.');
  const data = (value) => [{ containerid: 'front-door', values: [{ Time: '2024-01-01T00:00:00Z', Gate: value }] }];
  await paste(page, data('Ajar'), "'Ajar' is not one of the enum's integers");
  await paste(page, data(5), 'front-door: 1 event written.');
  await button(dialog(page), 'Close').click();

  await page.getByRole('link', { name: 'Views' }).click();
  await expect(cells(page, 1).nth(4)).toHaveText('Good');
  await expect(
    page.getByRole('columnheader', { name: 'Level quality' }).getByRole('img', { name: 'Quality property' }),
  ).toBeVisible();
  await newView(page, 'front-door');
  await button(page, 'Add Gate to Columns').click();
  await expect(cells(page, 1)).toHaveText(['2024-01-01 00:00:00', 'Ajar']);
});

test('an edited event and an edited unit reach the view', async ({ page }) => {
  await open(page, '#/tanks/views/tank-farm');
  await page.getByRole('link', { name: 'Streams' }).click();
  await page.getByRole('combobox', { name: 'Search streams' }).fill('Id:N-Tank01Level');
  await expect(page.getByRole('heading', { name: 'N-Tank01Level' })).toBeVisible();
  await page.keyboard.press('Escape');
  await cells(page, 1, 'Events').nth(1).dblclick();
  await enter(dialog(page).getByRole('textbox', { name: 'Value (m)' }), '77.25');
  await expect(cells(page, 1, 'Events').nth(1)).toHaveText('77.25');
  await page.getByRole('tab', { name: 'Settings' }).click();
  await page.getByLabel('Unit of Value').fill('foot');
  await button(page, 'Save').click();
  await expect
    .poll(async () => (await route(page, 'tanks/Streams/N-Tank01Level')).PropertyOverrides)
    .toEqual([{ SdsTypePropertyId: 'Value', Uom: 'foot' }]);
  await page.getByRole('link', { name: 'Views' }).click();
  await expect(cells(page, 1).nth(3)).toHaveText(/^77\.250*$/);
  await expect(page.getByRole('columnheader', { name: 'Level', exact: true })).toHaveText(/^LevelNumber[^mf]*empty$/);
});

test('a type and a stream are created, written to and deleted', async ({ page }) => {
  await open(page, '#/tanks/data');
  await page.getByRole('tab', { name: /^Types/ }).click();
  await button(page, 'New type').click();
  await enter(dialog(page).getByRole('textbox', { name: 'Id', exact: true }), 'Meter');
  await expect(page.getByRole('heading', { name: 'Meter' })).toBeVisible();
  await page.getByRole('tab', { name: 'Streams' }).click();
  await button(page, 'New stream').click();
  await dialog(page).getByRole('combobox').selectOption('Meter');
  await enter(dialog(page).getByRole('textbox'), 'm1');
  await expect(page.getByRole('heading', { name: 'm1' })).toBeVisible();

  await button(page, 'Add event').click();
  await dialog(page).getByLabel('Timestamp').fill('2024-01-01');
  await enter(dialog(page).getByLabel('Value'), 'many');
  await expect(dialog(page).getByRole('alert')).toContainText("property 'Value': 'many' does not fit");
  await enter(dialog(page).getByLabel('Value'), '1');
  await button(page, 'Paste').click();
  await paste(
    page,
    [1, 2].map((day) => ({ Timestamp: `2024-01-0${day}`, Value: 8 })),
    '1 event added and 1 changed',
  );
  await button(dialog(page), 'Close').click();
  await cells(page, 1, 'Events').first().click();
  await button(page, 'Remove').click();
  await button(dialog(page), 'Remove').click();
  await expect(cells(page, 1, 'Events')).toHaveText(['2024-01-02 00:00:00', '8']);

  await button(page, 'Delete the stream').click();
  await button(dialog(page), 'Delete').click();
  await expect(page.getByText('13 streams')).toBeVisible();
});
