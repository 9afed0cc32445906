// After an edit of the fields, lets the entries of `Designer.Columns` follow within the same undo step.
import { Fault } from '../../model/fault';
import { sameJson } from '../../model/json';
import type { DataView } from '../../model/view';
import { reportFailure } from '../kit/controls/toasts';
import { fetchSources } from './columns';
import { type Editing, currentView, useEditing } from './draft';

/** Whether a control has changed only fields, in a view whose options name columns. Typed JSON is left as it is. */
function isEditOfFields(now: Editing, before: Editing): boolean {
  const { present, future } = now.history;
  const { view } = present;
  const earlier = before.history.present.view;
  const isNewStep = now.serial === before.serial && !future.length && present !== before.history.future[0];
  const namesColumns = !!view.Designer?.Columns?.length && view.Designer === earlier.Designer;
  const changesFields = view.DataFieldSets !== earlier.DataFieldSets || view.GroupingFields !== earlier.GroupingFields;
  return isNewStep && present.text === undefined && namesColumns && changesFields && view.Queries === earlier.Queries;
}

/** A definition that does not resolve has no columns to follow. */
const sourcesIfValid = (view: DataView) =>
  fetchSources(view).catch((error: unknown) => {
    if (error instanceof Fault) return undefined;
    throw error;
  });

/** Starts following, and gives the function that stops it. */
export function followFieldEdits(): () => void {
  /** The last view whose options fitted its fields, while edits come faster than answers. */
  let fitting: DataView | undefined;

  async function follow(from: DataView, view: DataView): Promise<void> {
    const [{ followSources }, before, after] = await Promise.all([
      import('../../model/follow-sources'),
      sourcesIfValid(from),
      sourcesIfValid(view),
    ]);
    if (currentView() !== view || !after) return;
    fitting = undefined;
    const followed = before ? followSources(view, before, after) : view;
    if (sameJson(followed, view)) return;
    useEditing.setState(({ history }) => ({ history: { ...history, present: { view: followed } } }));
  }

  return useEditing.subscribe((now, before) => {
    if (now.history.present === before.history.present) return;
    fitting = isEditOfFields(now, before) ? (fitting ?? before.history.present.view) : undefined;
    if (fitting) reportFailure(follow(fitting, now.history.present.view));
  });
}
