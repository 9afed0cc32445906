// The import dialog on a small and a large file: how long until it shows what was understood.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'playwright';
import { writeCsv } from './csv-files';
import { type Row, against, atMost, median } from './measure';

const ROUNDS = 5;
const SIZES = { small: 4_000_000, large: 400_000_000 };
const ZONES = ['Europe/Oslo', 'Asia/Tokyo', 'America/Denver'];
/** The whole of a large file is still being read when the next setting is changed. */
const BETWEEN_SETTINGS = 300;

/** From the input to the first frame in which the dialog's sentence has this text. */
async function timeToSentence(page: Page, text: string, input: () => Promise<unknown>): Promise<number> {
  const watch = await page.evaluateHandle((wanted) => {
    let start = NaN;
    for (const type of ['change', 'keydown']) {
      addEventListener(type, ({ timeStamp }) => (start ||= timeStamp), { capture: true, once: true });
    }
    const shown = new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector('[aria-label="What was understood"]')?.textContent.includes(wanted)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
    return { shown };
  }, text);
  await input();
  return watch.evaluate(({ shown }) => shown);
}

async function tryDialog(page: Page, path: string) {
  await page.locator('header button', { hasText: 'Import' }).click();
  const preview = await timeToSentence(page, '10 signals', () =>
    page.locator('[type=file]').first().setInputFiles(path),
  );
  const zoneField = page.locator('[role=dialog] label', { hasText: 'Time zone' }).locator('input');
  const settings: number[] = [];
  for (const zone of ZONES) {
    await zoneField.fill(zone);
    await pause(BETWEEN_SETTINGS);
    settings.push(await timeToSentence(page, zone, () => page.keyboard.press('Enter')));
  }
  await page.locator('[role=dialog] button', { hasText: 'Cancel' }).click();
  await pause(1000);
  return { preview, settings };
}

export async function* importDialog(page: Page, folder: string): AsyncGenerator<Row> {
  const small = writeCsv(join(folder, 'small.csv'), 'wide', SIZES.small).path;
  const large = writeCsv(join(folder, 'large.csv'), 'wide', SIZES.large).path;
  await tryDialog(page, small);
  const onSmall = [];
  const onLarge = [];
  for (let round = 0; round < ROUNDS; round++) {
    onSmall.push(await tryDialog(page, small));
    onLarge.push(await tryDialog(page, large));
  }
  rmSync(large);
  for (const [name, part] of [
    ["The import dialog's preview", 'preview'],
    ['A changed setting there', 'settings'],
  ] as const) {
    const smallTime = median(onSmall.flatMap((times) => times[part]));
    const largeTime = median(onLarge.flatMap((times) => times[part]));
    yield atMost(2, `${name}: 400 MB over 4 MB`, largeTime / smallTime, against(largeTime, smallTime));
  }
}
