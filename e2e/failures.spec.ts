import { button, cells, expectHeaders, expectSaved, grid, json, open, pane, route, setJson } from './designer';
import { expect, test } from './site';

const engine = (page) => page.workers().findLast((worker) => /\/worker-/.test(worker.url()));
const DEATHS = {
  ends: () => void setTimeout(() => self.close()),
  throws: () =>
    void setTimeout(() => {
      throw new Error('Broken');
    }),
};

for (const [how, die] of Object.entries(DEATHS)) {
  test(`when the worker ${how}, the page says so, starts another and keeps the draft`, async ({ page }) => {
    await open(page);
    const draft = (await json(page)).replace('"Site"', '"Site" broken');
    // From here on the engine hears nothing, so the draft cannot have been saved.
    await engine(page).evaluate(() => void (self.onmessage = null));
    await setJson(page, draft);
    await engine(page).evaluate(die);
    await expect(page.getByText('The engine stopped and was started again')).toBeVisible();
    await expectSaved(page, 'Draft saved');
    expect((await route(page, 'solar/Designer/Drafts/inverter-power')).Text).toBe(draft);
    await button(page, 'Undo').first().click();
    await button(page, 'Remove Meter').click();
    await expectHeaders(page, ['Timestamp.0', 'Site.1', 'Inverter.2']);
  });
}

test.describe('with a part of the site missing', () => {
  test.use({ serviceWorkers: 'block' });

  test('the pane or dialog that needs it fails alone', async ({ page }) => {
    await page.route(/DefinitionEditor|ChooseDialog/, (request) => request.abort());
    await open(page);
    await expect(pane(page, 'JSON')).toContainText('This part has failed');
    await button(page, 'Import').click();
    await expect(page.getByRole('dialog')).toContainText('This has failed');
    await button(page, 'Close').click();
    await button(page, 'Remove Meter').click();
    await expectHeaders(page, ['Timestamp.0', 'Site.1', 'Inverter.2']);
  });

  test('an engine that cannot start is not tried for ever, and can be started by hand', async ({ page }) => {
    await page.route(/\/worker-/, (request) => request.abort());
    await page.goto('./');
    await expect(page.getByText('The engine keeps stopping')).toBeVisible();
    await expect(grid(page)).toBeHidden();
    await page.unrouteAll();
    await button(page, 'Start it again').click();
    await expect(cells(page, 1).first()).toBeVisible();
  });
});
