// Every page and dialog, as tours that stop at each. `look` is called with a name for what is on screen.
import { startApi } from '../src/cli/testing';
import { button, cells, choose, dialog, dropFiles, enter, json, newView, offer, open, setJson, zone } from './designer';
import { windFarm } from './job-files';
import { connect, pullWithOmissions } from './service';
import { expect } from './site';

export const tab = (page, name) => page.getByRole('tab', { name: new RegExp(`^${name}`) });

/** Opens a dialog, menu or flyout, looks at it, and closes it. */
async function peek(page, look, name, opening) {
  await (typeof opening === 'function' ? opening() : opening.click());
  await expect(dialog(page)).toBeVisible();
  await look(name);
  await dialog(page).focus();
  await page.keyboard.press('Escape');
  await expect(dialog(page)).toHaveCount(0);
}

export const TOURS = {
  async 'the designer'(page, look) {
    await open(page);
    await json(page);
    await cells(page, 2).nth(4).click();
    await expect(page.getByText(/interpolated/).first()).toBeVisible();
    await look('a cell and its origin');
    for (const name of ['Chart', 'Items', 'Groups', 'Columns', 'Statistics', 'Problems']) {
      await tab(page, name).click();
      if (name === 'Chart') await expect(page.locator('canvas').last()).toBeVisible();
      await look(name);
    }
    await tab(page, 'Data').click();
    await button(page, 'Remove Measurement').click();
    await expect(tab(page, 'Problems')).not.toHaveText('Problems 0');
    await look('a problem');
    await setJson(page, '{');
    await look('broken JSON');
    await newView(page, '*weather*');
    await expect(zone(page, 'Suggested layouts')).toBeVisible();
    await look('suggestions');
    await page.getByRole('combobox', { name: 'Search for query' }).fill('Si');
    await expect(page.getByRole('listbox')).toBeVisible();
    await look('completions');
  },

  async 'the welcome and Help'(page, look) {
    await open(page);
    await expect(page.getByRole('complementary', { name: 'Welcome' })).toBeVisible();
    await look('the welcome');
    await button(page, 'Help').click();
    await expect(dialog(page).getByRole('heading').first()).toBeFocused();
    await look('the contents');
    await dialog(page).getByRole('link', { name: 'A first table' }).first().click();
    await look('a page with pictures');
    await page.getByRole('searchbox', { name: 'Search the manual' }).fill('TimeAverage');
    await expect(page.getByRole('list', { name: 'Results' })).toBeVisible();
    await look('a search');
    await page.keyboard.press('Enter');
    await look('what it found');
    await button(page, 'Make Help larger').click();
    await look('Help at its larger size');
  },

  async 'the columns of a file'(page, look) {
    await open(page);
    await dropFiles(page, { 'wind.csv': windFarm() });
    await button(dialog(page), 'Import').click();
    await page.getByRole('radio', { name: 'Interpolated' }).click();
    await expect(button(page, 'Settings of Power')).toBeVisible();
    await look('an imported file');
    for (const name of ['Take for all columns: average', 'Turbine: all', 'Add a formula', 'Pick a condition'])
      await peek(page, look, name, button(page, name));
    await peek(page, look, "a header's menu", async () => {
      await button(page, 'Menu of Power').click();
      await button(page, 'Add a condition').click();
      await dialog(page).getByText('More').click();
    });
  },

  async "the designer's dialogs"(page, look) {
    await open(page);
    const menus = { namespaces: /^Namespace:/, views: /^View:/, export: 'Export', presets: 'Range presets' };
    for (const [name, label] of Object.entries(menus))
      await peek(page, look, `the menu of ${name}`, page.getByRole('button', { name: label }));
    await peek(page, look, "a field's menu", offer(page, 'Meter').first());
    for (const name of ['Edit Value', 'Index', 'Suggest', 'Import'])
      await peek(page, look, name, button(page, name).first());
    await peek(page, look, 'shortcuts', () => page.keyboard.press('?'));
    const choices = [
      ['Export', /^Table/],
      ['Export', /^Use this/],
      [/^View:/, 'Rename'],
      [/^Namespace:/, /^Add the fleet/],
      [/^Namespace:/, /^Delete/],
    ];
    for (const [menu, item] of choices)
      await peek(page, look, String(item), async () => {
        await choose(page, menu, item);
        await expect(page.getByRole('menu')).toBeHidden();
        await expect(button(page, 'Close the dialog')).toBeVisible();
      });
    await dropFiles(page, { 'log.csv': 'Time,Flow [m3/h],State\n01/02/2024 10:00,1.5,On\n01/02/2024 11:00,2.5,Off\n' });
    await expect(button(page, '1 Feb 2024')).toBeVisible();
    await look('an import with a question');
    await button(page, '1 Feb 2024').click();
    await expect(button(dialog(page), 'Import')).toBeEnabled();
    await look('an import');
  },

  async 'what the service lacks'(page, look) {
    await open(page, '#/solar/views/energy-and-run-hours');
    await page.getByRole('button', { name: /only in this app$/ }).click();
    await expect(dialog(page)).toBeVisible();
    await look('the options');
    await button(page, "Show the service's table").click();
    await expect(page.getByRole('columnheader', { name: 'Power', exact: true })).toBeVisible();
    await look("the service's table");
    await choose(page, 'Export', 'Table…');
    await page.getByRole('radio', { name: 'Excel workbook' }).check();
    await look('its export');
  },

  async 'a view as SQL'(page, look) {
    await open(page, '#/solar/views/energy-and-run-hours');
    await choose(page, 'Export', 'SQL…');
    await expect(page.getByRole('textbox', { name: 'Query', exact: true })).toHaveValue(/SELECT/);
    await look('the query');
    await page.getByRole('radio', { name: 'Spark' }).check();
    await button(page, 'Save events.parquet').click();
    await expect(dialog(page)).toContainText(/Saved [\d,]+ rows/);
    await look('its saved events');
    await page.getByRole('textbox', { name: 'Table of events' }).fill('plant..events');
    await expect(dialog(page).getByRole('alert')).toBeVisible();
    await look('a refusal');
  },

  async 'the Streams page'(page, look) {
    await page.goto('./#/tanks/data/N-Tank01Level');
    await expect(cells(page, 1, 'Events').first()).toBeVisible();
    await look('events');
    for (const name of ['Add event', 'Paste', 'New stream', 'Access']) await peek(page, look, name, button(page, name));
    await tab(page, 'Settings').click();
    await look('settings');
    await tab(page, 'Types').click();
    await page.getByRole('list', { name: 'Types' }).getByRole('button').first().click();
    await look('a type');
    await peek(page, look, 'New type', button(page, 'New type'));
    await page.goto('./#/nothing/views');
    await expect(page.getByText('No views in nothing yet')).toBeVisible();
    await look('an empty namespace');
  },

  async 'the Assets page'(page, look) {
    const first = async (name) => {
      await tab(page, name).first().click();
      await page.getByRole('tabpanel').first().getByRole('listitem').getByRole('button').first().click();
      await json(page);
      await look(name);
    };
    await page.goto('./#/solar/assets');
    for (const name of ['Assets', 'Types', 'Communities']) await first(name);
    await page.goto('./#/tanks/assets');
    await first('Rules');
    await peek(page, look, "a rule's part", page.getByRole('button', { name: /^Part / }).first());
    await button(page, 'New rule').click();
    await look('a new rule');
  },

  async 'the service'(page, look) {
    const service = await startApi(['sample', '--namespace', 'a-plant-with-a-rather-long-name']);
    try {
      await open(page);
      await peek(page, look, 'Connect', button(page, 'Connect'));
      await connect(page, service.address, 'token');
      await page.getByLabel('What to pull').selectOption('inverter-power');
      await enter(page.getByLabel('To (UTC)'), '2024-06-04');
      await expect(dialog(page)).toContainText('This brings');
      await look('Pull');
      await button(page, 'Pull').click();
      await button(page, 'Compare').click();
      await expect(dialog(page)).toContainText('The tables differ');
      await look('Compare');
      await button(page, 'Close').click();
      await enter(page.getByRole('textbox', { name: 'Interval' }), '20 min');
      await button(page, 'Push').click();
      await expect(dialog(page).locator('.char-insert').first()).toBeAttached();
      await look('Push');
    } finally {
      service.stop();
    }
  },

  async 'the end of a pull'(page, look) {
    await open(page);
    await pullWithOmissions(page);
    await look('what was left out');
  },
};
