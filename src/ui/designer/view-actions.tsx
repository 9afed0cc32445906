import { addQuery } from '../../model/edits';
import { quoted, sameText } from '../../model/text';
import { newView } from '../../model/view';
import { pathIn, request } from '../client/request';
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
  const path = pathIn(namespace, 'DataViews', base.View.Id);
  await request(path, { method: 'DELETE' });
  go({ page: 'views' }, { replace: true });
  const restore = async () => {
    await request(path, { body: base.View });
    const draft = { Text: base.Text, Base: { View: base.View } };
    if (base.Text !== undefined)
      await request(pathIn(namespace, 'Designer', 'Drafts', base.View.Id), { method: 'PUT', body: draft });
    go({ namespace, page: 'views', id: base.View.Id });
  };
  notify(`Deleted ${quoted(base.View.Name)}.`, 'good', { label: 'Undo', run: restore });
}
