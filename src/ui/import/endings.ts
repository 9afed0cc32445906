// Where an import ends: on which view, and with which files joined to it.
import type { ImportReport } from '../../model/import';
import { counted, distinct, sameText } from '../../model/text';
import { useAnswer } from '../client/queries';
import { notify, reportFailure } from '../kit/controls/toasts';
import { useEditing } from '../state/draft';
import { usePreview } from '../state/preview';
import { go, useRoute } from '../state/route';
import { openView } from '../state/saving';
import { groupByUnit, joinSource, queriesOf } from './file-edits';

/** A way to end with several files in one table. */
export interface Joining {
  label: string;
  viewId: string;
  sources: string[];
}

export interface Ending {
  joining?: Joining;
  /** The id of a view to group by the unit in its tags' names. */
  groupedViewId?: string;
}

/** The open view takes the new files if it is over imported data; else several new files can make one table. */
export function useJoining(namespace: string, plan: ImportReport | undefined): Joining | undefined {
  const route = useRoute();
  const view = useEditing(({ history }) => history.present.view);
  const openId = route.page === 'views' && sameText(route.namespace, namespace) ? route.id : undefined;
  const input = openId === undefined ? undefined : { path: { namespace }, body: queriesOf(view) };
  const files = useAnswer('data', 'POST Designer/Files', input).data;
  const inView = input && files ? files.filter(({ IsInView }) => IsInView) : [];
  const tables = plan?.Tables ?? [];
  const joinable = (viewId: string | undefined, byNumber: boolean) => {
    const others = tables.filter(({ ViewId }) => ViewId !== viewId);
    const alike = others.filter(({ Settings }) => (Settings.TimeSpelling === 'number') === byNumber);
    return distinct(alike.flatMap(({ StreamSource }) => StreamSource ?? []));
  };
  if (openId !== undefined && inView.length) {
    const isNew = (source: string) => !inView.some(({ Source }) => sameText(Source, source));
    const sources = joinable(openId, view.IndexTypeCode !== 'DateTime').filter(isNew);
    if (sources.length) return { label: `Add to ${view.Name ?? openId}`, viewId: openId, sources };
  }
  const [first] = tables;
  const sources = joinable(first?.ViewId, first?.Settings.TimeSpelling === 'number');
  return first?.ViewId && sources.length ? { label: 'Import as one table', viewId: first.ViewId, sources } : undefined;
}

/** These are ordinary edits, so each can be undone. */
async function editEnding(namespace: string, viewId: string, { joining, groupedViewId }: Ending): Promise<void> {
  if (groupedViewId) {
    await openView(namespace, groupedViewId);
    await groupByUnit();
  }
  await openView(namespace, viewId);
  for (const source of joining?.sources ?? []) await joinSource(source);
}

/** Opens an imported view, or else the page that lists what was imported. */
export async function showImported(namespace: string, { Views, Tallies }: ImportReport, ending: Ending): Promise<void> {
  const first = Views.find(({ NamespaceId }) => sameText(NamespaceId, useRoute.getState().namespace)) ?? Views[0];
  const editedId = ending.joining?.viewId ?? ending.groupedViewId;
  usePreview.setState({ tab: 'Data' });
  if (editedId) {
    // The data is stored by now, so an edit that fails is reported and the import still ends.
    const editing = editEnding(namespace, editedId, ending);
    reportFailure(editing);
    await Promise.allSettled([editing]);
    go({ namespace, page: 'views', id: editedId });
  } else if (first) {
    go({ namespace: first.NamespaceId, page: 'views', id: first.Id });
  } else {
    go({ namespace, page: Tallies.some(({ Kind }) => Kind.startsWith('Asset')) ? 'assets' : 'data' });
  }
  const events = Tallies.find(({ Kind }) => Kind === 'Events');
  notify(events ? `Imported ${counted(events.Added + events.Replaced, 'event')}.` : 'Imported.');
}
