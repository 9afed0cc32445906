// How the page is watched: from an input to the painted table, and task by task.
import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'playwright';
import { median } from './measure';

const ROUNDS = [0, 1, 2, 3, 4];
/** Long enough for the page to have asked for advice, which the next edit then finds in its way. */
export const BETWEEN_EDITS = 400;

/** What an edit changes: the table's columns or length, or only its cells. */
export type Change = 'shape' | 'cells';

/** Runs in the page. It settles after the first frame that shows the change. */
function watchTable(change: Change): { painted: Promise<number> } {
  const shape = () => {
    const grid = document.querySelector('[role=grid]');
    const names = Array.from(document.querySelectorAll('[role=columnheader]'), ({ ariaLabel }) => ariaLabel);
    return grid && [grid.ariaRowCount, grid.ariaColCount, ...names].join();
  };
  // While any cell is pending, the table does not count as painted.
  const cells = () =>
    document.querySelector('[role=gridcell][data-state=pending]')
      ? null
      : Array.from(document.querySelectorAll('[role=gridcell]'), ({ textContent }) => textContent).join() || null;
  const look = change === 'shape' ? shape : cells;
  const before = look();
  const inputs = new AbortController();
  // Without an input there is no time to report.
  let start = NaN;
  const begin = ({ timeStamp }: Event) => (start ||= timeStamp);
  const listening = { capture: true, signal: inputs.signal };
  for (const type of ['keydown', 'beforeinput', 'pointerup']) addEventListener(type, begin, listening);
  // Monaco takes text through an EditContext, whose events do not reach the window.
  const focused: (Element & { editContext?: EventTarget | null }) | null = document.activeElement;
  focused?.editContext?.addEventListener('textupdate', begin, listening);
  const painted = new Promise<number>((resolve) => {
    const observer = new MutationObserver(() => {
      if ((look() ?? before) === before) return;
      observer.disconnect();
      inputs.abort();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
  });
  return { painted };
}

export async function timeToPaint(page: Page, edit: () => Promise<unknown>, change: Change = 'shape'): Promise<number> {
  const watch = await page.evaluateHandle(watchTable, change);
  await edit();
  return watch.evaluate(({ painted }) => painted);
}

export async function medianEdit(
  page: Page,
  edit: (round: number) => Promise<unknown>,
  prepare?: (round: number) => Promise<unknown>,
  change?: Change,
): Promise<number> {
  const times: number[] = [];
  for (const round of ROUNDS) {
    await prepare?.(round);
    await pause(BETWEEN_EDITS);
    times.push(await timeToPaint(page, () => edit(round), change));
  }
  return median(times);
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
