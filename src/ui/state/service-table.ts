// Switches the preview to the table that the service would give, and back.
import { sameJson } from '../../model/json';
import { useEditing } from './draft';
import { usePreview } from './preview';

let stopWatching: (() => void) | undefined;

export function showOwnTable(): void {
  stopWatching?.();
  usePreview.setState({ showsServiceTable: false });
}

/** It ends when another view is opened or an option is changed, since that change would not be seen. */
export function showServiceTable(): void {
  const { serial, history } = useEditing.getState();
  const options = history.present.view.Designer;
  stopWatching?.();
  stopWatching = useEditing.subscribe((editing) => {
    const isSame = editing.serial === serial && sameJson(editing.history.present.view.Designer, options);
    if (!isSame) showOwnTable();
  });
  usePreview.setState({ showsServiceTable: true });
}
