import { QueryClient, keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { Community } from '../../model/asset';
import type { Changes } from '../../model/designer';
import type { SavedView } from '../../model/view';
import { type Ask, TENANT, ask, pathIn } from './request';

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

/** The answer of a route. The last answer stays while the next one is on its way; without a path nothing is asked. */
export function useAnswer<T>(
  topic: Topic,
  path: string | undefined,
  options: Pick<Ask, 'query' | 'body' | 'headers'> = {},
) {
  return useQuery({
    queryKey: [topic, path, options],
    queryFn: ({ signal }) => ask<T>(path!, { ...options, signal }),
    enabled: path !== undefined,
    placeholderData: keepPreviousData,
  });
}

/** The value, or the last defined one while it is undefined. */
export function useLastGood<T>(value: T | undefined): T | undefined {
  const [last, setLast] = useState(value);
  if (value !== undefined && value !== last) setLast(value);
  return value ?? last;
}

export const EVERYTHING = { count: 1_000_000 };

export const useNamespaces = () => useAnswer<{ Id: string }[]>('views', `${TENANT}/Namespaces`);

export const useViews = (namespace: string) =>
  useAnswer<SavedView[]>('views', pathIn(namespace, 'DataViews'), { query: EVERYTHING });

export const useCommunities = () =>
  useAnswer<Community[]>('data', `${TENANT}/Communities`, { query: EVERYTHING }).data ?? [];
