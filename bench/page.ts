// The built site in Chromium. Elements are found by CSS, since Playwright's search by role makes long tasks of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { type Page, chromium } from 'playwright';
import { writeCsv } from './csv-files';
import { type Row, against, atMost, median, ms, reported } from './measure';
import { waitBehindAdvice } from './page-advice';
import { firstVisit } from './page-first-visit';
import { importDialog } from './page-import';
import { optionEdits } from './page-options';
import { BETWEEN_EDITS, longestTask, medianEdit, timeToPaint } from './page-timing';

const named = (page: Page, label: string) => page.locator(`[aria-label="${label}"]`).first();
const choice = (page: Page, text: string) => page.locator('[role=menuitem]', { hasText: text });
const submit = (page: Page) => page.locator('[role=dialog] [type=submit]:enabled').click();
const shows = (page: Page, column: string) =>
  page.locator(`[role=columnheader][aria-label*="${column}"]`).first().waitFor();

async function relabel(page: Page, meanwhile?: () => Promise<unknown>): Promise<number> {
  await page.locator('[aria-label^="Edit Value"]').first().click();
  await page.locator('[role=dialog] input').first().press('End');
  await meanwhile?.();
  const time = await medianEdit(page, () => page.keyboard.press('x'));
  await page.keyboard.press('Escape');
  return time;
}

/** Each edit gives a definition that the engine has not seen. */
async function edits(page: Page) {
  const relabelling = await relabel(page);
  const add = (round: number) =>
    page
      .locator('[aria-label^="Fields of"] [aria-label$="to Columns"]')
      .nth(round + 1)
      .click();
  const adding = await medianEdit(
    page,
    add,
    async (round) => round && timeToPaint(page, () => named(page, 'Undo').click()),
  );
  await named(page, 'Undo').click();
  const interval = await medianEdit(
    page,
    () => page.keyboard.press('Enter'),
    (round) => named(page, 'Interval').fill(`${14 - round} min`),
  );
  return { Relabelling: relabelling, 'Adding a field': adding, 'Changing the interval': interval };
}

async function drag(page: Page): Promise<void> {
  const [from, to] = [
    await named(page, 'Drag Name').boundingBox(),
    await named(page, 'Columns of pumps').boundingBox(),
  ];
  await page.mouse.move(from!.x + 3, from!.y + 3);
  await page.mouse.down();
  await page.mouse.move(to!.x + to!.width - 10, to!.y + 10, { steps: 30 });
  await timeToPaint(page, () => page.mouse.up());
  await pause(BETWEEN_EDITS);
  await timeToPaint(page, () => named(page, 'Undo').click());
}

async function scroll(page: Page): Promise<void> {
  await page.locator('[role=grid]').hover();
  for (let notch = 0; notch < 40; notch++) await pause(20, await page.mouse.wheel(0, notch < 20 ? 120 : 5000));
}

async function type(page: Page): Promise<void> {
  await named(page, 'Search for pumps').fill('');
  await page.keyboard.type('Station:ST* AND NOT Pump:P1*', { delay: 100 });
  await page.keyboard.press('Escape');
  await pause(1000);
}

async function exportTable(page: Page): Promise<void> {
  await page.locator('header button', { hasText: 'Export' }).click();
  await choice(page, 'Table…').click();
  await Promise.all([page.waitForEvent('download').then((download) => download.delete()), submit(page)]);
}

async function importFile(page: Page, path: string): Promise<void> {
  await page.locator('header button', { hasText: 'Import' }).click();
  await page.locator('[type=file]').first().setInputFiles(path);
  await submit(page);
  await page.locator('[role=dialog]').waitFor({ state: 'detached' });
  await shows(page, 's0000');
}

async function tasksWhile(page: Page, doing: string, work: () => Promise<void>): Promise<Row> {
  const times: number[] = [];
  while (times.length < 5) times.push(await longestTask(page, work));
  return atMost(50, `Longest main-thread task while ${doing}, in ms`, median(times), times.map(ms).join(', '));
}

async function* measure(page: Page, address: string, csv: string): AsyncGenerator<Row> {
  yield* firstVisit(page, address);
  await pause(3000);
  // Once to warm up, or the sample would pay for compiling the code that the fleet then finds ready.
  await edits(page);
  const onSolar = await edits(page);
  await optionEdits(page, 0);
  const optionsOnSolar = await optionEdits(page, 1);
  await named(page, 'Namespace: solar').click();
  await choice(page, 'Add the fleet sample').click();
  await submit(page);
  await shows(page, 'Flow');
  await pause(3000);
  for (const [name, time] of Object.entries(await edits(page)) as [keyof typeof onSolar, number][]) {
    yield atMost(
      5,
      `${name}, to the painted table: the fleet over solar`,
      time / onSolar[name],
      against(time, onSolar[name]),
    );
  }
  for (const [name, time] of Object.entries(await optionEdits(page, 2))) {
    const solar = optionsOnSolar[name]!;
    yield atMost(2, `${name}, to the painted table: the fleet over solar`, time / solar, against(time, solar));
  }
  const narrow = (round: number) => page.keyboard.insertText(` AND NOT Station:ST00${round}`);
  const querying = await medianEdit(page, narrow, () => named(page, 'Search for pumps').press('End'));
  yield reported('A changed query on the fleet, to the painted table, in ms', querying);
  await page.keyboard.press('Escape');
  yield await waitBehindAdvice(page);

  const activities = { typing: type, dragging: drag, scrolling: scroll, 'exporting 1,300,000 rows': exportTable };
  for (const [name, activity] of Object.entries(activities)) yield await tasksWhile(page, name, () => activity(page));
  const view = 'api/v1/Tenants/default/Namespaces/fleet/DataViews/pumps';
  const startExport = () =>
    page.evaluateHandle(
      async (path) => ({
        done: fetch(`${path}/../../Designer/Export?interval=00:10:00`, {
          method: 'POST',
          body: await (await fetch(path)).text(),
        }),
      }),
      view,
    );
  let running: Awaited<ReturnType<typeof startExport>> | undefined;
  yield reported(
    'Relabelling on the fleet during an export, in ms',
    await relabel(page, async () => (running = await startExport())),
  );
  await running!.evaluate(async ({ done }) => void (await done));
  yield await tasksWhile(page, 'importing a 100 MB CSV', () => importFile(page, csv));
}

export async function* page(): AsyncGenerator<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const csv = writeCsv(join(folder, 'logger.csv'), 'wide', 100_000_000).path;
  const server = spawn(process.execPath, ['build/cli.js', 'serve', '--port', '0']);
  const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')))!;
  const browser = await chromium.launch({
    executablePath: process.env.DESIGNER_BROWSER,
    args: ['--disable-background-networking'],
  });
  try {
    const tab = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    tab.setDefaultTimeout(120_000);
    yield* measure(tab, address, csv);
    yield* importDialog(tab, folder);
  } finally {
    await browser.close();
    server.kill();
    rmSync(folder, { recursive: true });
  }
}
