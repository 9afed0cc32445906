// How the page is watched: from an input to the painted table, and task by task.
import type { Page } from 'playwright';

/** Runs in the page. It settles after the first frame in which the table has other columns or another length. */
function watchTable(): { painted: Promise<number> } {
  const look = () => {
    const grid = document.querySelector('[role=grid]');
    const names = Array.from(document.querySelectorAll('[role=columnheader]'), ({ ariaLabel }) => ariaLabel);
    return grid && [grid.ariaRowCount, grid.ariaColCount, ...names].join();
  };
  const before = look();
  const inputs = new AbortController();
  let start = 0;
  for (const type of ['keydown', 'beforeinput', 'pointerup']) {
    addEventListener(type, ({ timeStamp }) => (start ||= timeStamp), { capture: true, signal: inputs.signal });
  }
  const painted = new Promise<number>((resolve) => {
    const observer = new MutationObserver(() => {
      if ((look() ?? before) === before) return;
      observer.disconnect();
      inputs.abort();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  return { painted };
}

export async function timeToPaint(page: Page, edit: () => Promise<unknown>): Promise<number> {
  const watch = await page.evaluateHandle(watchTable);
  await edit();
  return watch.evaluate(({ painted }) => painted);
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  args?: { name?: string };
}

/** The longest task of the page's main thread. It is read from a trace, as the page's own observer sees none under 50 ms. */
export async function longestTask(page: Page, work: () => Promise<unknown>): Promise<number> {
  const browser = page.context().browser()!;
  await browser.startTracing(page, { categories: ['toplevel', '__metadata'] });
  await work();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString()) as { traceEvents: TraceEvent[] };
  const threads = new Set(
    traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const tasks = traceEvents.filter(({ name, pid, tid }) => name.endsWith('RunTask') && threads.has(`${pid} ${tid}`));
  if (!tasks.length) throw new Error('The trace holds no tasks.');
  return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur), 0) / 1000;
}
