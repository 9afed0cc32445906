// Edits of the open view for which the engine has to look at the imported data.
import type { ViewBody } from '../../contract/parts/bodies';
import type { TagPattern } from '../../model/import';
import type { DataView } from '../../model/view';
import { ask } from '../client/request';
import { currentView, edit, useEditing } from '../state/draft';

/** If the user edits the view while the answer is on its way, it is asked for again, so that no edit is lost. */
async function editThroughEngine(change: (namespace: string, view: DataView) => Promise<DataView>): Promise<void> {
  const { namespace, serial } = useEditing.getState();
  const before = currentView();
  const after = await change(namespace, before);
  if (useEditing.getState().serial !== serial) return;
  if (currentView() === before) edit(() => after);
  else await editThroughEngine(change);
}

export const joinSource = (source: string): Promise<void> =>
  editThroughEngine((namespace, body) =>
    ask('POST Designer/Files/Join', { path: { namespace }, query: { source }, body }),
  );

export const groupByUnit = (): Promise<void> =>
  editThroughEngine((namespace, body) => ask('POST Designer/TagGroups', { path: { namespace }, body }));

/** The part of a definition that decides which streams it finds. Other edits leave answers about it valid. */
export const queriesOf = ({ Queries, IndexTypeCode }: DataView): ViewBody => ({ Queries, IndexTypeCode });

export const unitList = ({ Units, UnitCount }: TagPattern): string =>
  Units.join(', ') + (UnitCount > Units.length ? ', …' : '');
