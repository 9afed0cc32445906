// Moves the zones, calendar steps and kinds of rows that format 1 kept in localStorage into the views themselves.
import { Fault, outcomeOf } from '../../model/fault';
import { withLooking } from '../../model/format-1';
import { parseJson } from '../../model/json';
import { fold } from '../../model/text';
import type { SavedView } from '../../model/view';
import { EVERYTHING } from '../client/queries';
import { ask } from '../client/request';
import { preferences } from '../kit/environment/preferences';
import { useStorage } from '../state/storage';

const PREFIX = 'data-view-designer.looking/';

/** A view with no entry of its own was shown in the zone that was last chosen in its namespace. */
function storedOptionsOf(namespace: string, id: string): unknown {
  const ofNamespace = `${PREFIX}${fold(namespace)}/`;
  const text = preferences.getItem(ofNamespace + fold(id)) ?? preferences.getItem(ofNamespace);
  const options = outcomeOf(() => text && parseJson(text));
  return options instanceof Fault ? undefined : options;
}

/** Unfinished JSON gets the options too, or finishing it would drop them. */
const withOptionsInText = (text: string, { Designer }: SavedView) =>
  text.replace(/^\s*\{/, (opening) => `${opening}\n  "Designer": ${JSON.stringify(Designer)},`);

async function migrateView(namespace: string, view: SavedView): Promise<void> {
  const migrated = withLooking(view, storedOptionsOf(namespace, view.Id));
  if (migrated.Designer === view.Designer) return;
  const path = { namespace, id: view.Id };
  await ask('PUT DataViews/:id', { path, body: migrated });
  const Base = await ask('GET Designer/Drafts/:id', { path });
  if (Base.Text === undefined) return;
  await ask('PUT Designer/Drafts/:id', { path, body: { Text: withOptionsInText(Base.Text, migrated), Base } });
}

export async function migrateStoredOptions(): Promise<void> {
  const keys = preferences.keys().filter((key) => key.startsWith(PREFIX));
  if (!keys.length) return;
  for (const { Id } of await ask('GET /Namespaces', {})) {
    const views = await ask('GET DataViews', { path: { namespace: Id }, query: EVERYTHING });
    for (const view of views) await migrateView(Id, view);
  }
  // Views that could only be changed in memory still need their entries at the next visit.
  if (useStorage.getState().state === 'stored') for (const key of keys) preferences.removeItem(key);
}
