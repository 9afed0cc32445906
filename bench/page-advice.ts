// How long a request to the engine, such as an edit's, waits while advice on the fleet is being worked out.
import type { Page } from 'playwright';
import { type Row, atMost, ms } from './measure';

const FLEET = 'api/v1/Tenants/default/Namespaces/fleet';
const ADVICE = ['Query?offers=true', 'Problems', 'Profiles', 'Suggestions'];

/** Runs in the page. It asks for all advice on four definitions, and meanwhile sends one trifling request after another. */
async function longestWaits({ fleet, advice }: { fleet: string; advice: string[] }): Promise<number[]> {
  const view = (await (await fetch(`${fleet}/DataViews/pumps`)).json()) as { DataFieldSets: object[] };
  const unidentified = [{ ...view.DataFieldSets[0], IdentifyingField: null }];
  const changes = [{}, { Designer: { Take: 'Integral' } }, { DataFieldSets: unidentified }, { DataFieldSets: [] }];
  const waits: number[] = [];
  for (const [number, change] of changes.entries()) {
    // A query of its own, so that nothing is cached.
    const Queries = [{ Id: 'pumps', Value: `Station:* AND NOT Pump:None${number}` }];
    const body = JSON.stringify({ ...view, Queries, ...change });
    const ask = async (route: string) => (await fetch(`${fleet}/Designer/${route}`, { method: 'POST', body })).text();
    // The table comes before the advice.
    await ask('Outline');
    let isDone = false;
    const work = Promise.all(advice.map(ask)).finally(() => (isDone = true));
    let longest = 0;
    while (!isDone) {
      const start = performance.now();
      await fetch(`${fleet}/Designer/Remote`);
      longest = Math.max(longest, performance.now() - start);
    }
    await work;
    waits.push(longest);
  }
  return waits;
}

export async function waitBehindAdvice(page: Page): Promise<Row> {
  const waits = await page.evaluate(longestWaits, { fleet: FLEET, advice: ADVICE });
  return atMost(100, 'Longest wait behind advice on the fleet, in ms', Math.max(...waits), waits.map(ms).join(', '));
}
