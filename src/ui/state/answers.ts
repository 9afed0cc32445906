// What the engine says about the draft.
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Outline, QueryReport } from '../../model/designer';
import type { DataView, Query } from '../../model/view';
import { useAnswer, useLastGood } from '../client/queries';
import { ask, pathIn } from '../client/request';
import { useEditing, useView } from './draft';

export const useDesignerPath = (name: string): string =>
  useEditing(({ namespace }) => pathIn(namespace, 'Designer', name));

export interface ResolvedDraft {
  view: DataView;
  outline: Outline;
}

/** The last definition that resolved, and why the draft is not that one. */
export function useResolved(): { shown: ResolvedDraft | undefined; error: unknown } {
  const view = useView();
  const fault = useEditing(({ history }) => history.present.fault);
  const path = useDesignerPath('Outline');
  const { data, error } = useQuery({
    queryKey: ['data', path, view],
    queryFn: async ({ signal }) => ({ view, outline: await ask<Outline>(path, { body: view, signal }) }),
    placeholderData: keepPreviousData,
  });
  return { shown: useLastGood(data), error: fault ?? error };
}

export const queryBody = (query: Query, { IndexTypeCode }: Pick<DataView, 'IndexTypeCode'>) => ({
  Queries: [{ ...query, Id: 'q' }],
  IndexTypeCode,
});

export function useQueryReport(query: Query | undefined) {
  const IndexTypeCode = useEditing(({ history }) => history.present.view.IndexTypeCode);
  const path = useDesignerPath('Query');
  return useAnswer<QueryReport>('data', query && path, {
    body: query && queryBody(query, { IndexTypeCode }),
    query: { offers: true },
  });
}
