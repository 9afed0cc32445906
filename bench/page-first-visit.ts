// What a first visit asks for before its first cell shows. Nothing is left out of the count.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page, Request } from 'playwright';
import { type Row, atMost, reported } from './measure';

const kilobytesOf = (paths: readonly string[]) =>
  paths.reduce((sum, path) => sum + gzipSync(readFileSync(join('dist', path))).length, 0) / 1000;

export async function* firstVisit(page: Page, address: string): AsyncGenerator<Row> {
  const asked: { request: Request; seenAt: number }[] = [];
  page.context().on('request', (request) => asked.push({ request, seenAt: Date.now() }));
  await page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector('[role=gridcell]')) return;
      performance.mark('table');
      observer.disconnect();
    }).observe(document, { subtree: true, childList: true });
  });
  await page.goto(address);
  await page.locator('.monaco-editor').first().waitFor();
  // The edits that follow must not be slowed by the site being kept for use offline.
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const shown = await page.evaluate(() => performance.getEntriesByName('table')[0]!.startTime + performance.timeOrigin);
  // The browser's own time of a request is earlier than the one at which we hear of it, where it gives one.
  const early = asked.filter(({ request, seenAt }) => Math.min(request.timing().startTime || seenAt, seenAt) < shown);
  const paths = [...new Set(early.map(({ request }) => new URL(request.url()).pathname.replace(/\/$/, '/index.html')))];
  const scripts = paths.filter((path) => path.endsWith('.js'));
  yield atMost(330, 'JavaScript for the first table, in kB gzipped', kilobytesOf(scripts), `${scripts.length} files`);
  yield reported('All files for the first table, in kB gzipped', kilobytesOf(paths), `${paths.length} files`);
}
