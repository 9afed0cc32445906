import { optionsLeftBehind } from '../../../model/left-behind';
import { type SavedView, definitionText, withoutOptions } from '../../../model/view';
import { download } from '../../kit/controls/download';
import { notify } from '../../kit/controls/toasts';
import { savedView } from '../../state/saving';

const saveJson = (view: SavedView) =>
  download(`${view.Id}.json`, new Blob([definitionText(view)], { type: 'application/json' }));

export async function saveWholeView(): Promise<void> {
  saveJson(await savedView());
}

/** Saves the JSON that the service accepts, and says what it lacks. */
export async function saveServiceDefinition(): Promise<void> {
  const view = await savedView();
  saveJson(withoutOptions(view));
  const names = optionsLeftBehind(view).map(({ name }) => name.toLowerCase());
  if (!names.length) return;
  const text = `Saved for the service. These options stay behind: ${names.join(', ')}.`;
  notify(text, 'info', { label: 'Save with them', run: () => Promise.resolve(view).then(saveJson) });
}
