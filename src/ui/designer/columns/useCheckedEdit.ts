import { useRef, useState } from 'react';
import { Fault } from '../../../model/fault';
import type { DataView } from '../../../model/view';
import { ask } from '../../client/request';
import { reportFailure } from '../../kit/controls/toasts';
import { currentView, edit, useEditing } from '../../state/draft';

export type Change = (view: DataView) => DataView;

async function faultIn(view: DataView): Promise<Fault | undefined> {
  try {
    await ask('POST Designer/Outline', { path: { namespace: useEditing.getState().namespace }, body: view });
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

/** What a change would break. A fault that the draft has already is not the change's. */
export async function faultOfChange(change: Change): Promise<Fault | undefined> {
  const before = currentView();
  const fault = await faultIn(change(before));
  const earlier = fault && (await faultIn(before));
  return earlier?.message === fault?.message ? undefined : fault;
}

/** A fault in words, without the JSON path that the control beside it makes needless. */
export const wordsOf = ({ message, resolution }: Fault): string =>
  `${message.replace(/^Designer[\w.[\]]*: /, '')} ${resolution}`;

/** Edits for typed text. Each is made only if the engine takes it, so the table never goes stale on a slip. */
export function useCheckedEdit() {
  const [fault, setFault] = useState<Fault>();
  const latest = useRef<Change>(undefined);
  const tryEdit = async (change: Change, kind?: string): Promise<boolean> => {
    latest.current = change;
    const found = await faultOfChange(change);
    // Of edits of one kind, such as the keystrokes of a formula, only the latest counts.
    if (kind && latest.current !== change) return false;
    setFault(found);
    if (!found) edit(change, kind);
    return !found;
  };
  return {
    fault,
    tryEdit,
    apply: (change: Change, kind?: string) => reportFailure(tryEdit(change, kind)),
    clearFault: () => setFault(undefined),
  };
}
