// What the engine says about the draft's columns.
import { useMemo, useState } from 'react';
import type { ColumnEntry } from '../../model/options';
import type { Sources } from '../../model/table-edits';
import { type DataView, withoutOptions } from '../../model/view';
import { useAnswer, useLastGood } from '../client/queries';
import { ask } from '../client/request';
import { currentView, useEditing, useView } from './draft';

/** The part of a view that decides its own columns, so that an edit of its options or its range asks nothing anew. */
const layoutOf = (view: DataView): DataView => ({
  ...withoutOptions(view),
  DefaultStartIndex: undefined,
  DefaultEndIndex: undefined,
  DefaultInterval: undefined,
});

/** What a route needs to answer about the draft's own columns. */
export function useLayoutInput() {
  const namespace = useEditing((editing) => editing.namespace);
  const view = useView();
  return useMemo(() => ({ path: { namespace }, body: layoutOf(view) }), [namespace, view]);
}

/** The draft's own data columns. Undefined until the first answer. */
export const useSources = (): Sources | undefined =>
  useLastGood(useAnswer('data', 'POST Designer/ViewColumns', useLayoutInput()).data);

export const fetchSources = (view = currentView()): Promise<Sources> =>
  ask('POST Designer/ViewColumns', {
    path: { namespace: useEditing.getState().namespace },
    body: layoutOf(view),
  });

/** The different values of one of the view's own columns. */
export function useColumnValues(column: string | undefined) {
  const input = useLayoutInput();
  const answer = useAnswer('data', 'POST Designer/ColumnValues', column ? { ...input, query: { column } } : undefined);
  return column && !answer.isPlaceholderData ? answer.data : undefined;
}

/** The entries that the draft had in its earlier steps, the latest first. */
export const earlierEntries = (): ColumnEntry[] =>
  useEditing
    .getState()
    .history.past.toReversed()
    .flatMap(({ view }) => view.Designer?.Columns ?? []);

/**
 * Whether the panes put the table's columns before the queries and fields, as they do for a view that lists its
 * columns. It is settled when the view is opened, so that nothing moves during the work.
 */
export function useColumnsFirst(): boolean {
  const serial = useEditing((editing) => editing.serial);
  const now = { serial, isFirst: !!currentView().Designer?.Columns?.length };
  const [settled, setSettled] = useState(now);
  if (settled.serial !== serial) setSettled(now);
  return settled.isFirst;
}
