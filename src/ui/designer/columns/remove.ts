import { columnName } from '../../../model/options';
import { type Sources, columnNamed, removeColumns } from '../../../model/table-edits';
import { quoted } from '../../../model/text';
import { notify } from '../../kit/controls/toasts';
import { currentView, edit } from '../../state/draft';

/** Removes columns, and says so where one had to be hidden instead. */
export function removeAndTell(sources: Sources, names: readonly string[]): void {
  edit((view) => removeColumns(view, sources, names));
  const kept = names.flatMap((name) => columnNamed(currentView(), sources, name) ?? []).map(columnName);
  if (kept.length)
    notify(`A formula or the filter uses ${kept.map(quoted).join(', ')}, so that is only hidden.`, 'info');
}
