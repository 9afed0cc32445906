import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useLastGood } from '../../client/queries';
import { type RowPage, pageAround } from './scroll';
import type { Rows } from './useColumns';

const FIRST_PAGE = pageAround(0, 20);

/**
 * The rows that a grid has in sight, with the props that connect it. Rows and whatever describes them come in one
 * answer, so they always belong together; the last answer stays while the next loads, or when it fails. An answer that
 * `isPartial` is asked for again.
 */
export function usePaged<T extends { total: number; rows: Rows }>(
  key: readonly unknown[] | undefined,
  fetchPage: (page: RowPage, signal?: AbortSignal) => Promise<T>,
  isPartial?: (answer: T) => boolean,
) {
  const [page, setPage] = useState(FIRST_PAGE);
  const { data, error } = useQuery({
    queryKey: ['data', key, page],
    queryFn: async ({ signal }) => ({ ...(await fetchPage(page, signal)), skip: page.skip }),
    placeholderData: keepPreviousData,
    enabled: !!key,
    refetchInterval: ({ state }) => (state.data && !state.error && isPartial?.(state.data) ? 1 : false),
    refetchIntervalInBackground: true,
  });
  const answer = useLastGood(data);
  const grid = answer && {
    rowCount: answer.total,
    rows: answer.rows,
    skip: answer.skip,
    onPage: setPage,
    load: async (wanted: RowPage) => (await fetchPage(wanted)).rows,
  };
  return { answer, grid, error };
}
