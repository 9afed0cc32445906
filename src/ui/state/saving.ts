import { Fault } from '../../model/fault';
import { sameJson } from '../../model/json';
import { freeName, quoted, sameText } from '../../model/text';
import type { DataView, SavedView } from '../../model/view';
import { EVERYTHING } from '../client/queries';
import { ask, explain } from '../client/request';
import { notify } from '../kit/controls/toasts';
import { type Editing, draftOf, startEditing, useEditing } from './draft';
import { record, textOf } from './history';
import { go, useRoute } from './route';

const SAVE_DELAY_MS = 250;

/** Views that were edited earlier in this visit, so that their undo history is still there on coming back. */
const editedEarlier = new Map<number, Editing>();

const isOf = (editing: Editing, namespace: string, id: string) =>
  sameText(editing.namespace, namespace) && sameText(editing.base.View.Id, id);

export const isOpen = (namespace: string, id: string): boolean => isOf(useEditing.getState(), namespace, id);
const fetchDraft = (namespace: string, id: string) => ask('GET Designer/Drafts/:id', { path: { namespace, id } });

/** Saving, opening and following the store all read and write `base`, so they take turns. */
let queue: Promise<unknown> = Promise.resolve();
function enqueue<T>(work: () => Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}

function idFromName(name: string): string {
  const slug = name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
  return Array.from(slug || 'view')
    .slice(0, 45)
    .join('');
}

/** Stores a definition as a new view, under a name and id that are free. */
export async function createView(namespace: string, view: DataView, name: string): Promise<SavedView> {
  const views = await ask('GET DataViews', { path: { namespace }, query: EVERYTHING });
  const takenIds = views.map(({ Id }) => Id);
  const takenNames = views.map(({ Name }) => Name);
  const Id = freeName(idFromName(name), takenIds, '-');
  const Name = freeName(name, takenNames);
  const body = { ...view, Id, Name };
  const created = await ask('POST DataViews/:id', { path: { namespace, id: Id }, body });
  // There is no answer if another tab has just stored the same view.
  return created ?? body;
}

/** When the view was changed or deleted elsewhere, this page's version is kept as a new view. */
async function saveAsCopy(): Promise<void> {
  const { namespace, base } = useEditing.getState();
  const View = await createView(namespace, base.View, `${base.View.Name} (this tab)`);
  useEditing.setState(({ history }) => {
    const { view, fault } = history.present;
    const present = fault ? history.present : { view: { ...view, Id: View.Id, Name: View.Name } };
    return { base: { View }, history: { past: [], present, future: [] } };
  });
  notify(
    `${quoted(base.View.Name)} was changed elsewhere at the same time. Your version is kept as ${quoted(View.Name)}.`,
    'warning',
  );
}

/** If saving changed the view's id while the address names the old one, the address gets the new one. */
function followChangedId(namespace: string, oldId: string): void {
  const route = useRoute.getState();
  const id = useEditing.getState().base.View.Id;
  const namesOldId = route.page === 'views' && route.namespace === namespace && sameText(route.id ?? '', oldId);
  if (namesOldId && route.id !== id) go({ id }, { replace: true });
}

async function save(): Promise<void> {
  const { namespace, history, base, saved } = useEditing.getState();
  if (history.present === saved) return;
  try {
    const { Refusal, ...stored } = await ask('PUT Designer/Drafts/:id', {
      path: { namespace, id: base.View.Id },
      body: { Text: textOf(history.present), Base: base },
    });
    useEditing.setState({ base: stored, saved: history.present, refusal: Refusal, failure: undefined });
  } catch (error) {
    if (!(error instanceof Fault && error.status === 412)) return useEditing.setState({ failure: explain(error) });
    await saveAsCopy();
    await save();
  }
  followChangedId(namespace, base.View.Id);
}

export const saveNow = (): Promise<void> => enqueue(save);

/** Saves the draft to an engine that may have lost it, or may have stored it without saying so. */
export const saveAgain = (): Promise<void> =>
  enqueue(async () => {
    const { namespace, base, history, saved } = useEditing.getState();
    if (!namespace) return;
    const stored = await fetchDraft(namespace, base.View.Id).catch(() => undefined);
    const route = useRoute.getState();
    const isOnScreen = route.page === 'views' && isOpen(route.namespace, route.id ?? '');
    if (history.present === saved && !isOnScreen) return;
    if (!stored) await ask('POST DataViews/:id', { path: { namespace, id: base.View.Id }, body: base.View });
    useEditing.setState({ base: stored ?? { View: base.View }, saved: { ...history.present } });
    await save();
  });

/** The open view as the service would take it. */
export async function savedView(): Promise<SavedView> {
  await saveNow();
  const { base, refusal } = useEditing.getState();
  if (base.Text === undefined) return base.View;
  throw new Error(`The definition is not valid yet. ${refusal ?? 'Mend the JSON first.'}`);
}

/** Opens a view, or brings the open one up to date with the store. A change made elsewhere can be undone here. */
export function openView(namespace: string, id: string): Promise<void> {
  return enqueue(async () => {
    const wasOpen = isOpen(namespace, id);
    if (!wasOpen) await save();
    const base = await fetchDraft(namespace, id);
    const current = useEditing.getState();
    editedEarlier.set(current.serial, current);
    const known = wasOpen ? current : [...editedEarlier.values()].findLast((editing) => isOf(editing, namespace, id));
    if (!known) return useEditing.setState(startEditing(namespace, base), true);
    // Unsaved edits are kept. If they conflict with the stored view, saving finds that out.
    if (sameJson(known.base, base) || known.history.present !== known.saved) return useEditing.setState(known, true);
    const history = record(known.history, draftOf(base), undefined, 0);
    useEditing.setState({ ...known, history, base, saved: history.present, refusal: undefined }, true);
  });
}

/** Saves the draft shortly after each edit, and warns before the page closes on an unsaved one. */
export function startAutosave(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useEditing.subscribe(({ history, saved }, before) => {
    if (history.present === saved || history.present === before.history.present) return;
    clearTimeout(timer);
    timer = setTimeout(() => void saveNow(), SAVE_DELAY_MS);
  });

  addEventListener('beforeunload', (event) => {
    const { history, saved } = useEditing.getState();
    if (history.present === saved) return;
    void saveNow();
    event.preventDefault();
  });
}
