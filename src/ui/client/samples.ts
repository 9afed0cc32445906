import { TENANT, ask, fetchSample, pathIn, request } from './request';

export const SAMPLE_NAMES = ['solar', 'tanks'];
export const FIRST_VIEW = { namespace: 'solar', id: 'inverter-power' };

/** Imports a sample into the namespace of its name, as if its files had been dropped there. */
export async function loadSample(name: string, restore = false): Promise<void> {
  const contents = (await (await fetchSample(name)).json()) as Record<string, unknown>;
  const files = Object.entries(contents).map(([file, content]) => ({
    name: file,
    blob: new Blob([JSON.stringify(content)]),
  }));
  await request(pathIn(name, 'Designer', 'Imports'), { files, query: { apply: true, overwrite: restore } });
}

export async function seedFirstVisit(): Promise<void> {
  if ((await ask<unknown[]>(`${TENANT}/Namespaces`)).length) return;
  for (const name of SAMPLE_NAMES) await loadSample(name);
}
