// What the engine says about the draft.
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { ViewBody } from '../../contract/parts/bodies';
import type { Outline } from '../../model/designer';
import { type DataView, type Query, withoutOptions } from '../../model/view';
import { useAnswer, useLastGood } from '../client/queries';
import { ask } from '../client/request';
import { useEditing, useView } from './draft';
import { usePreview } from './preview';

/** The path parameters of a route that stands directly under the draft's namespace. */
export function useDraftPath(): { namespace: string } {
  return { namespace: useEditing(({ namespace }) => namespace) };
}

export interface ResolvedDraft {
  view: DataView;
  outline: Outline;
}

/** The last definition that resolved, and why the draft is not that one. */
interface Resolving {
  shown: ResolvedDraft | undefined;
  error: unknown;
}

function useResolving(view: DataView): Resolving {
  const fault = useEditing(({ history }) => history.present.fault);
  const path = useDraftPath();
  const { data, error } = useQuery({
    queryKey: ['data', 'outline', path, view],
    queryFn: async ({ signal }) => ({
      view,
      outline: await ask('POST Designer/Outline', { path, body: view }, { signal }),
    }),
    placeholderData: keepPreviousData,
  });
  return { shown: useLastGood(data), error: fault ?? error };
}

/** The draft with its options, whatever the preview shows. */
export const useResolved = (): Resolving => useResolving(useView());

/** What the preview shows: the draft, or on request the draft as the service would get it. */
export function usePreviewed(): Resolving {
  const draft = useView();
  const showsServiceTable = usePreview((preview) => preview.showsServiceTable);
  const view = useMemo(() => (showsServiceTable ? withoutOptions(draft) : draft), [draft, showsServiceTable]);
  return useResolving(view);
}

export const queryBody = (query: Query, { IndexTypeCode }: Pick<DataView, 'IndexTypeCode'>): ViewBody => ({
  Queries: [{ ...query, Id: 'q' }],
  IndexTypeCode,
});

export function useQueryReport(query: Query | undefined) {
  const IndexTypeCode = useEditing(({ history }) => history.present.view.IndexTypeCode);
  const path = useDraftPath();
  return useAnswer(
    'data',
    'POST Designer/Query',
    query && { path, query: { offers: true }, body: queryBody(query, { IndexTypeCode }) },
  );
}
