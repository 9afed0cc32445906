// At its default width no header is cut short, and nothing lies over it.
import { button, dialog, dropFiles, expectHeaders, grid, json, open, route, setJson } from './designer';
import { expect, test } from './site';

const SIZES = [
  { width: 1440, height: 900 },
  { width: 1024, height: 700 },
];
const LONG_NAMES = [
  'Boiler 2 superheater outlet steam temperature, left side, after spray',
  'WWW_MMM_HEADER_WIDE_CAPITALS_MW',
  'TT-1111111111-1111',
  'x',
];
const CSV = [
  `Time of the reading at the plant,"${LONG_NAMES[0]} [degC]",${LONG_NAMES[1]} [kW],${LONG_NAMES[2]},x [standard cubic metres per hour]`,
  '2024-01-01 00:00,1,2,3,4',
  '2024-01-01 01:00,2,3,,5',
].join('\n');

/** Scrolls across a grid. It gives the lines of headers that are cut short, and how many headers it did not see. */
const measureHeaders = (table) =>
  table.evaluate(async (element) => {
    const seen = new Set();
    const cut = new Set();
    const isCut = (line) => {
      const box = line.getBoundingClientRect();
      const range = document.createRange();
      range.selectNodeContents(line);
      // A line of numbers' headers overflows to the left, which `scrollWidth` does not count.
      const overflows = range.getBoundingClientRect().width > box.width + 0.1;
      const wraps = line.scrollHeight > line.clientHeight + 1;
      return overflows || wraps;
    };
    for (let left = 0; left < element.scrollWidth; left += element.clientWidth / 4) {
      element.scrollTo({ left });
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      for (const header of element.querySelectorAll('[role=columnheader]')) {
        seen.add(header.ariaColIndex);
        for (const line of header.querySelectorAll('div, strong')) if (isCut(line)) cut.add(line.textContent);
      }
    }
    element.scrollTo({ left: 0 });
    return { cut: [...cut], unseen: Number(element.ariaColCount) - seen.size };
  });

async function expectWholeHeaders(page, name = 'Data') {
  if (name === 'Data') await expect(grid(page)).toContainText('% empty');
  await expect.poll(() => measureHeaders(grid(page, name)), { timeout: 20_000 }).toEqual({ cut: [], unseen: 0 });
}

for (const viewport of SIZES) {
  test.describe(`at ${viewport.width} × ${viewport.height}`, () => {
    test.use({ viewport });

    test('the headers of the samples are whole', async ({ page }) => {
      test.slow();
      await open(page);
      const views = await route(page, 'solar/DataViews');
      const laidOut = views.filter(({ DataFieldSets }) => DataFieldSets.some(({ DataFields }) => DataFields.length));
      expect(laidOut.length).toBeGreaterThan(4);
      for (const { Id } of laidOut) {
        await page.goto('about:blank');
        await open(page, `#/solar/views/${Id}`);
        await expectWholeHeaders(page);
      }
      await page.goto('about:blank');
      await open(page, '#/tanks/views/tank-farm');
      await expectWholeHeaders(page);
      for (const name of ['Items', 'Groups', 'Columns']) {
        await page.getByRole('tab', { name: new RegExp(`^${name}`) }).click();
        await expectWholeHeaders(page, name);
      }
      await open(page, '#/solar/data/WS_BILT');
      await expectWholeHeaders(page, 'Events');
    });

    test('long names, units and takes are whole, also when a take is chosen later', async ({ page }) => {
      await open(page);
      await dropFiles(page, { 'long.csv': CSV });
      await button(dialog(page), 'Import').click();
      await expect(grid(page)).toContainText(LONG_NAMES[0]);
      await expectWholeHeaders(page);
      const view = JSON.parse(await json(page));
      const Designer = { Take: 'StandardDeviation', TimeZone: 'America/Argentina/Buenos_Aires' };
      await setJson(page, JSON.stringify({ ...view, DefaultInterval: '1.00:00:00', Designer }));
      await expect(grid(page)).toContainText('Standard deviation');
      await expectWholeHeaders(page);
      await page.getByRole('link', { name: 'Streams' }).click();
      await expectWholeHeaders(page, 'Events');
    });
  });
}

test('a header that the user narrows is measured as cut short', async ({ page }) => {
  await open(page);
  await grid(page).getByRole('gridcell').first().click();
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press('Alt+ArrowLeft');
  await expect.poll(async () => (await measureHeaders(grid(page))).cut).toContain('Timestamp');
});

test('the plus covers no header of a wide table, and follows the last of a narrow one', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await open(page);
  await expectHeaders(page, ['Timestamp', 'Site']);
  const plus = button(page, 'Calculate a new column');
  const spaceAfter = async (other) => {
    const { x, width } = await other.boundingBox();
    return (await plus.boundingBox()).x - (x + width);
  };
  expect(await grid(page).evaluate(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)).toBe(true);
  await expect(plus).toBeInViewport({ ratio: 1 });
  await expect.poll(() => spaceAfter(grid(page))).toBeGreaterThanOrEqual(0);

  await page.setViewportSize({ width: 2400, height: 900 });
  await expect.poll(() => spaceAfter(grid(page))).toBeLessThan(0);
  const space = await spaceAfter(grid(page).getByRole('columnheader').last());
  expect(space).toBeGreaterThanOrEqual(0);
  expect(space).toBeLessThan(20);
});
