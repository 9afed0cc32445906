import { QueryClient, keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { InputOf, JsonRoute } from '../../contract/client';
import type { PageQuery } from '../../contract/parts/queries';
import type { Changes } from '../../model/designer';
import { ask } from './request';

export const queryClient = new QueryClient({
  defaultOptions: {
    // The engine is in the page, and says when something has changed.
    queries: { staleTime: Infinity, gcTime: 5000, retry: false, networkMode: 'always', structuralSharing: false },
    mutations: { networkMode: 'always' },
  },
});

/** The first part of each query key says which changes make its answer stale. */
export type Topic = keyof Changes;

export function refreshAfter(changes: Changes): void {
  const stale = ({ queryKey }: { queryKey: readonly unknown[] }) => changes[queryKey[0] as Topic];
  // Cancelling first also restarts those that are still on their first fetch.
  void queryClient.cancelQueries({ predicate: stale }).then(() => queryClient.invalidateQueries({ predicate: stale }));
}

/** The answer of a route. The last answer stays while the next one is on its way; without an input nothing is asked. */
export function useAnswer<R extends JsonRoute>(topic: Topic, route: R, input: NoInfer<InputOf<R>> | undefined) {
  return useQuery({
    queryKey: [topic, route, input],
    queryFn: input === undefined ? skipToken : ({ signal }) => ask(route, input, { signal }),
    placeholderData: keepPreviousData,
  });
}

/** The value, or the last defined one while it is undefined. */
export function useLastGood<T>(value: T | undefined): T | undefined {
  const [last, setLast] = useState(value);
  if (value !== undefined && value !== last) setLast(value);
  return value ?? last;
}

export const EVERYTHING: Pick<PageQuery, 'count'> = { count: 1_000_000 };

export const useNamespaces = () => useAnswer('views', 'GET /Namespaces', {});

export const useViews = (namespace: string) =>
  useAnswer('views', 'GET DataViews', { path: { namespace }, query: EVERYTHING });

export const useCommunities = () => useAnswer('data', 'GET /Communities', { query: EVERYTHING }).data ?? [];
