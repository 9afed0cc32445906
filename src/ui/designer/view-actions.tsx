import { addQuery } from '../../model/edits';
import { quoted, sameText } from '../../model/text';
import { newView } from '../../model/view';
import { ask } from '../client/request';
import { openDialog } from '../kit/controls/Dialog';
import { NameDialog } from '../kit/controls/NameDialog';
import { notify } from '../kit/controls/toasts';
import { currentView, edit, useEditing } from '../state/draft';
import { openAsNew } from '../state/open-as-new';
import { zoneOf } from '../state/range';
import { setTimeZone } from '../state/range-edits';
import { go, useRoute } from '../state/route';
import { saveNow } from '../state/saving';

/** A new view starts in the zone of the one that was last open in its namespace. */
export function newEmptyView(): Promise<void> {
  const isSameNamespace = sameText(useEditing.getState().namespace, useRoute.getState().namespace);
  const zone = isSameNamespace ? zoneOf(currentView()) : 'UTC';
  return openAsNew(setTimeZone(addQuery(newView('')), zone), 'New view');
}

export async function duplicateView(): Promise<void> {
  await saveNow();
  const { View } = useEditing.getState().base;
  await openAsNew(View, `${View.Name} copy`);
}

export function renameView(): void {
  const rename = (Name: string) => edit((view) => ({ ...view, Name }));
  openDialog(<NameDialog title="Rename the view" action="Rename" initial={currentView().Name} run={rename} />);
}

export async function deleteView(): Promise<void> {
  await saveNow();
  const { namespace, base } = useEditing.getState();
  const path = { namespace, id: base.View.Id };
  await ask('DELETE DataViews/:id', { path });
  go({ page: 'views' }, { replace: true });
  const restore = async () => {
    await ask('POST DataViews/:id', { path, body: base.View });
    if (base.Text !== undefined)
      await ask('PUT Designer/Drafts/:id', { path, body: { Text: base.Text, Base: { View: base.View } } });
    go({ namespace, page: 'views', id: base.View.Id });
  };
  notify(`Deleted ${quoted(base.View.Name)}.`, 'good', { label: 'Undo', run: restore });
}
