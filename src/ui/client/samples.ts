import { type Ask, type NamedFile, TENANT, ask, fetchSample, pathIn, request } from './request';

/** The samples that every visitor gets. */
export const SAMPLE_NAMES = ['solar', 'tanks'];
export const FIRST_VIEW = { namespace: 'solar', id: 'inverter-power' };

/** Imports a sample into the namespace of its name, as if its files had been dropped there. */
export async function loadSample(
  name: string,
  restore = false,
  job?: Required<Pick<Ask, 'signal' | 'progress'>>,
): Promise<void> {
  const files: NamedFile[] = [];
  // Each answer says how many parts there are.
  let parts = 1;
  for (let part = 0; part < parts; part++) {
    job?.signal.throwIfAborted();
    job?.progress({ label: 'Making streams', share: part / parts });
    const response = await fetchSample(`${name}?part=${part}`);
    parts = Number(response.headers.get('Total-Count'));
    for (const [file, content] of Object.entries((await response.json()) as Record<string, unknown>)) {
      files.push({ name: file, blob: new Blob([JSON.stringify(content)]) });
    }
    if (job) await new Promise((resolve) => setTimeout(resolve));
  }
  await request(pathIn(name, 'Designer', 'Imports'), { files, query: { apply: true, overwrite: restore }, ...job });
}

export async function seedFirstVisit(): Promise<void> {
  if ((await ask<unknown[]>(`${TENANT}/Namespaces`)).length) return;
  for (const name of SAMPLE_NAMES) await loadSample(name);
}
