import { setRange } from '../../../model/edits';
import { ask } from '../../client/request';
import { notify } from '../../kit/controls/toasts';
import { openAsNew } from '../../state/open-as-new';
import { fetchExtent } from '../../state/range';

/** Makes and opens a view with rows for each asset of a rule or an asset type, and a column for each reference. */
export async function makeView(
  namespace: string,
  collection: 'AssetRules' | 'AssetTypes',
  id: string,
  name: string,
): Promise<void> {
  const { Definition, Notes } = await ask(`GET Designer/${collection}/:id/View`, { path: { namespace, id } });
  const extent = await fetchExtent(namespace, Definition);
  await openAsNew(setRange(Definition, extent ?? {}), `${name} assets`);
  if (Notes.length) notify(Notes.join(' '), 'info');
}
