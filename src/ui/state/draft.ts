import { create } from 'zustand';
import type { OpenView } from '../../model/designer';
import { type DataView, newView } from '../../model/view';
import { type Draft, type History, draftFromText, record, redone, startHistory, undone } from './history';

/** The editing of one view. */
export interface Editing {
  /** Stays the same when the view's id changes. */
  serial: number;
  namespace: string;
  history: History;
  /** What the store held when this page last read or wrote it. */
  base: OpenView;
  /** The draft that `base` stands for. */
  saved: Draft;
  /** Why the saved text is not a valid view. */
  refusal?: string;
  /** Why the draft could not be saved at all. */
  failure?: string;
}

export const draftOf = ({ View, Text }: OpenView): Draft =>
  Text === undefined ? { view: View } : draftFromText(View, Text);

let lastSerial = 0;

export function startEditing(namespace: string, base: OpenView): Editing {
  const saved = draftOf(base);
  lastSerial += 1;
  return { serial: lastSerial, namespace, history: startHistory(saved), base, saved };
}

/** The one draft. Its namespace is empty until a view is opened. */
export const useEditing = create<Editing>(() => startEditing('', { View: newView('') }));

export const useView = (): DataView => useEditing(({ history }) => history.present.view);
export const currentView = (): DataView => useEditing.getState().history.present.view;

const changeHistory = (move: (history: History) => History) =>
  useEditing.setState(({ history }) => ({ history: move(history) }));

/** Applies a pure edit. Edits with the same `kind` in quick succession make one undo step. */
export const edit = (change: (view: DataView) => DataView, kind?: string): void =>
  changeHistory((history) => record(history, { view: change(history.present.view) }, kind, Date.now()));

export const typeJson = (text: string): void =>
  changeHistory((history) => record(history, draftFromText(history.present.view, text), 'json', Date.now()));

export const undo = (): void => changeHistory(undone);
export const redo = (): void => changeHistory(redone);
