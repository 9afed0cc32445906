import { Client } from '../../api/testing';

export const clock = (minutes) => new Date(Date.UTC(2024, 0, 1) + minutes * 60_000).toISOString().slice(0, 16);

/** A table with a row every `step` minutes. `cells` gives the rest of row number i. */
export const table = (header, count, step, cells, start = 0) =>
  [header, ...Array.from({ length: count }, (_, i) => `${clock(start + i * step)},${cells(i)}`)].join('\n');

/** Two hours of a flow and a valve for each unit. Each flow has one bad row, and each valve is open for 30 minutes. */
export function historian(units = ['U1', 'U2'], start = 0, extraTags = []) {
  const rows = units.flatMap((unit, u) => [
    ...['FIC101.PV', 'TI102.PV', ...extraTags].flatMap((tag) =>
      Array.from(
        { length: 13 },
        (_, i) => `${unit}_${tag},${clock(start + i * 10)},${i === 2 ? '-9999,Bad' : `${11 + u},Good`}`,
      ),
    ),
    ...[0, 15, 45].map((minute, i) => `${unit}_XV103.ST,${clock(start + minute)},${i === 1 ? 'OPEN' : 'CLOSED'},Good`),
  ]);
  return ['Tag,Timestamp,Value,Status', ...rows].join('\n');
}

/** Imports files, and gives the view that the import ends on. */
export async function endedOn(files, settings = {}, client = new Client()) {
  const { json: report, text, status } = await client.import(files, {}, settings);
  if (status !== 200) throw new Error(text);
  const { View: view } = await client.ok('GET', `Designer/Drafts/${encodeURIComponent(report.Views[0].Id)}`);
  return { client, report, view };
}

export const withOptions = (view, options) => ({ ...view, Designer: { ...view.Designer, ...options } });
export const problems = async (client, view) => (await client.ok('POST', 'Designer/Problems', view)).Items;
