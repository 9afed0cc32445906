import { quoted } from '../../model/text';
import { type DataView, definitionText } from '../../model/view';
import { EVERYTHING } from '../client/queries';
import { ask } from '../client/request';
import { copyText } from '../kit/controls/clipboard';
import { notify } from '../kit/controls/toasts';
import { useEditing } from '../state/draft';
import { go, useRoute } from '../state/route';
import { createView, savedView } from '../state/saving';

export async function copyShareLink(): Promise<void> {
  const [view, { shareFragment }] = await Promise.all([savedView(), import('./share-link')]);
  await copyText(new URL(shareFragment({ namespace: useEditing.getState().namespace, view }), location.href).href);
  notify('Copied a link with the definition. It carries no data.');
}

const textWithoutNames = (view: DataView) => definitionText({ ...view, Id: undefined, Name: undefined });

/** Opens the view of a share link as a new one, unless the very same is here already. It never overwrites. */
export async function openShareLink(fragment: string): Promise<void> {
  go(useRoute.getState(), { replace: true });
  const shared = (await import('./share-link')).readShareFragment(fragment);
  // A namespace that is not here is created, so that the data can be imported where the view is.
  const isValidName = /^[^/]{1,100}$/.test(shared.namespace) && /[^.\s]/.test(shared.namespace);
  const namespace = isValidName ? shared.namespace : useRoute.getState().namespace;
  const name = shared.view.Name ?? 'Shared view';
  const views = await ask('GET DataViews', { path: { namespace }, query: EVERYTHING });
  const same = views.find(
    (view) => view.Name.startsWith(name) && textWithoutNames(view) === textWithoutNames(shared.view),
  );
  const { Id, Name } = same ?? (await createView(namespace, shared.view, name));
  go({ namespace, page: 'views', id: Id }, { replace: true });
  notify(`Opened the shared view ${quoted(Name)}.`);
}
