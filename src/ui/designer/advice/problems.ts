import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { Problem } from '../../../model/designer';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { useDraftPath } from '../../state/answers';
import { edit, useEditing } from '../../state/draft';
import type { Draft } from '../../state/history';
import { usePreview } from '../../state/preview';

const PAUSE_MS = 250;
const NONE: Problem[] = [];

const useDraft = () => useEditing(({ history }) => history.present);

/** The draft once typing has paused and the first table is up. Advice is asked for this, so it never delays a table. */
function useSettledDraft(): Draft | undefined {
  const draft = useDraft();
  const painted = usePreview((preview) => preview.painted);
  const [settled, setSettled] = useState<Draft>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled(draft), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  return painted && settled === draft ? draft : undefined;
}

export const useSettledView = (): DataView | undefined => useSettledDraft()?.view;

/** The last problems found, and the draft that they are about. */
const useLastProblems = create<{ problems: Problem[]; draft?: Draft }>(() => ({ problems: NONE }));

/** Keeps the problems up to date. A request is dropped as soon as the draft changes. */
export function useProblemSearch(): void {
  const draft = useSettledDraft();
  const path = useDraftPath();
  // Typed text goes as it is, since it may hold names that the definition has left out.
  const input = draft?.text === undefined ? draft && { path, body: draft.view } : { path, bodyText: draft.text };
  const { data, isPlaceholderData } = useAnswer('data', 'POST Designer/Problems', draft?.fault ? undefined : input);
  useEffect(() => {
    if (draft?.fault)
      useLastProblems.setState({
        problems: [{ Code: 'invalid', Severity: 'Error', Message: draft.fault, Path: '', Fixes: [] }],
        draft,
      });
    else if (draft && data && !isPlaceholderData) useLastProblems.setState({ problems: data.Items, draft });
  }, [draft, data, isPlaceholderData]);
  useEffect(() => () => useLastProblems.setState({ problems: NONE, draft: undefined }), []);
}

export const useProblems = (): Problem[] => useLastProblems((found) => found.problems);

export const currentProblems = (): Problem[] =>
  useLastProblems.getState().draft === useEditing.getState().history.present
    ? useLastProblems.getState().problems
    : NONE;

/** Whether the problems are those of the draft as it is. A fix for an earlier one would undo what came after. */
export function useProblemsAreCurrent(): boolean {
  const draft = useDraft();
  return useLastProblems((found) => found.draft === draft);
}

export const problemsAt = (problems: readonly Problem[], pointer: string): Problem[] =>
  problems.filter(({ Path }) => Path === pointer || Path.startsWith(`${pointer}/`));

export const applyFix = ({ Definition }: { Definition: DataView }): void => edit(() => Definition);
