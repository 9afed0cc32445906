import { Fault, outcomeOf } from '../../model/fault';
import { parseJson, sameJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type DataView, dataViewSchema, definitionText } from '../../model/view';

const MAX_STEPS = 300;
/** Edits of one kind that follow each other this quickly are undone together, as typing is. */
const RUN_MS = 1000;

export interface Draft {
  /** The last definition that had the right structure. */
  view: DataView;
  /** The JSON as it was typed, when that is where the draft came from. */
  text?: string;
  /** Why the text is not a definition. */
  fault?: string;
}

export interface History {
  past: readonly Draft[];
  present: Draft;
  future: readonly Draft[];
  run?: { kind: string; time: number };
}

export const textOf = ({ text, view }: Draft): string => text ?? definitionText(view);

/** The draft for typed JSON. If the text is invalid, or defines the same view, the draft keeps the view from `before`. */
export function draftFromText(before: DataView, text: string): Draft {
  const view = outcomeOf(() => readAs(dataViewSchema, parseJson(text)));
  if (view instanceof Fault) return { view: before, text, fault: view.message };
  return { view: sameJson(view, before) ? before : view, text };
}

export const startHistory = (present: Draft): History => ({ past: [], present, future: [] });

export function record(history: History, present: Draft, kind: string | undefined, time: number): History {
  const { run, past } = history;
  if (textOf(present) === textOf(history.present)) return history;
  const continues = run && run.kind === kind && time - run.time < RUN_MS;
  return {
    past: continues ? past : [...past.slice(1 - MAX_STEPS), history.present],
    present,
    future: [],
    run: kind === undefined ? undefined : { kind, time },
  };
}

export function undone(history: History): History {
  const { past, present, future } = history;
  return past.length ? { past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] } : history;
}

export function redone(history: History): History {
  const { past, present, future } = history;
  return future.length ? { past: [...past, present], present: future[0]!, future: future.slice(1) } : history;
}
