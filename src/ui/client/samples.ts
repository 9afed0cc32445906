import type { CallOptions, NamedFile } from '../../contract/client';
import { isObject } from '../../model/json';
import { ask, fetchSample } from './request';

/** The samples that every visitor gets. */
export const SAMPLE_NAMES = ['solar', 'tanks'];
export const FIRST_VIEW = { namespace: 'solar', id: 'inverter-power' };

/** Imports a sample into the namespace of its name, as if its files had been dropped there. */
export async function loadSample(
  name: string,
  restore = false,
  job?: Required<Pick<CallOptions, 'signal' | 'progress'>>,
): Promise<void> {
  const files: NamedFile[] = [];
  // Each answer says how many parts there are.
  let parts = 1;
  for (let part = 0; part < parts; part++) {
    job?.signal.throwIfAborted();
    job?.progress({ label: 'Making streams', share: part / parts });
    const response = await fetchSample(`${name}?part=${part}`);
    parts = Number(response.headers.get('Total-Count'));
    const contents: unknown = await response.json();
    if (!isObject(contents)) throw new Error(`The sample ${name} could not be read.`);
    for (const [file, content] of Object.entries(contents)) {
      files.push({ name: file, blob: new Blob([JSON.stringify(content)]) });
    }
    if (job) await new Promise((resolve) => setTimeout(resolve));
  }
  await ask(
    'POST Designer/Imports',
    { path: { namespace: name }, query: { apply: true, overwrite: restore }, body: {}, files },
    job,
  );
}

export async function seedFirstVisit(): Promise<void> {
  const namespaces = await ask('GET /Namespaces', {});
  if (namespaces.length) return;
  for (const name of SAMPLE_NAMES) await loadSample(name);
}
