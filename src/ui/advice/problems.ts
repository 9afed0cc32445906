import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { Problem } from '../../model/designer';
import type { DataView } from '../../model/view';
import { useAnswer } from '../client/queries';
import { useDesignerPath } from '../draft/answers';
import { currentView, edit, useView } from '../draft/store';
import { usePreview } from '../preview/store';

const PAUSE_MS = 250;
const NONE: Problem[] = [];

/** The draft once typing has paused and the first table is up. Advice is asked for this, so it never delays a table. */
export function useSettledView(): DataView | undefined {
  const view = useView();
  const painted = usePreview((preview) => preview.painted);
  const [settled, setSettled] = useState<DataView>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled(view), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [view]);
  return painted && settled === view ? view : undefined;
}

/** The last problems found, and the draft that they are about. */
const useFound = create<{ problems: Problem[]; view?: DataView }>(() => ({ problems: NONE }));

/** Keeps the problems up to date. A request is dropped as soon as the draft changes. */
export function useProblemSearch(): void {
  const view = useSettledView();
  const stored = usePreview((preview) => preview.stored);
  const path = useDesignerPath('Problems');
  const { data, isPlaceholderData } = useAnswer<{ Items: Problem[] }>('data', view && path, {
    body: view,
    query: { stored },
  });
  useEffect(
    () => void (view && data && !isPlaceholderData && useFound.setState({ problems: data.Items, view })),
    [view, data, isPlaceholderData],
  );
  useEffect(() => () => useFound.setState({ problems: NONE, view: undefined }), []);
}

export const useProblems = (): Problem[] => useFound((found) => found.problems);
export const currentProblems = (): Problem[] =>
  useFound.getState().view === currentView() ? useFound.getState().problems : NONE;

/** Whether the problems are those of the draft as it is. A fix for an earlier one would undo what came after. */
export function useProblemsAreCurrent(): boolean {
  const view = useView();
  return useFound((found) => found.view === view);
}

export const problemsAt = (problems: readonly Problem[], pointer: string): Problem[] =>
  problems.filter(({ Path }) => Path === pointer || Path.startsWith(`${pointer}/`));

export const applyFix = ({ Definition }: { Definition: DataView }): void => edit(() => Definition);
