// Has the engine read the files: first a sample of each table, which shows at once, and then all of them.
import { keepPreviousData, queryOptions, useQuery } from '@tanstack/react-query';
import { useEffect, useId, useState } from 'react';
import type { NamedFile } from '../../contract/client';
import type { Progress } from '../../model/designer';
import type { TableSettings } from '../../model/import';
import { queryClient, useLastGood } from '../client/queries';
import { ask } from '../client/request';
import { recentViews } from '../state/recent-views';
import { saveNow } from '../state/saving';

export type SettingsByTable = readonly (readonly [string, TableSettings])[];

export function useImportPlan(namespace: string, files: NamedFile[], settings: SettingsByTable, leftOut: string[]) {
  const id = useId();
  const [progress, setProgress] = useState<Progress>();
  const reading = (Sample: boolean) =>
    queryOptions({
      queryKey: ['import', id, namespace, settings, leftOut, Sample],
      queryFn: async ({ signal }) => {
        // The import may continue the open view, so the engine must have its latest edits.
        await saveNow();
        const body = {
          Tables: Object.fromEntries(settings),
          LeftOut: leftOut,
          RecentViews: recentViews(namespace),
          ReadyCopy: true,
          Sample,
        };
        return ask('POST Designer/Imports', { path: { namespace }, body, files }, { signal, progress: setProgress });
      },
      gcTime: 0,
    });
  const first = useQuery({ ...reading(true), placeholderData: keepPreviousData });
  // Where the samples held everything, they are the plan.
  const needsWhole = !!first.data && !first.isPlaceholderData && !first.data.Id;
  const whole = useQuery({ ...reading(false), enabled: needsWhole });
  const error = first.error ?? whole.error;
  const current = error ? undefined : (whole.data ?? first.data);
  const plan = useLastGood(current);
  const planId = plan?.Id;
  // The engine holds what it has read in memory until the plan is deleted.
  useEffect(() => {
    if (!planId) return;
    return () => void ask('DELETE Designer/Imports/:id', { path: { namespace, id: planId } }).catch(() => undefined);
  }, [namespace, planId]);
  const readAll = async () => {
    const sampled = await queryClient.fetchQuery(reading(true));
    return sampled.Id ? sampled : queryClient.fetchQuery(reading(false));
  };
  return { plan, isCurrent: !!current, isReading: first.isFetching || whole.isFetching, progress, error, readAll };
}
