import { conflict } from '../../model/fault';
import { sameJson } from '../../model/json';
import { quoted } from '../../model/text';
import type { SavedView } from '../../model/view';
import type { Outcome } from './ids';
import type { Namespace } from './workspace';

/** Stores a checked definition. A different one with its id is replaced if `replace` says so. */
export function putView(namespace: Namespace, view: SavedView, replace: boolean): Outcome {
  const stored = namespace.views.find(view.Id);
  const same = !!stored && sameJson(stored, { ...view, Id: stored.Id });
  if (stored && !same && !replace) {
    throw conflict(`A different data view with the id ${quoted(view.Id)} exists.`, 'Use another id, or replace it.');
  }
  if (replace || !stored) namespace.views.set(view.Id, { ...view, Id: stored?.Id ?? view.Id });
  if (same) return 'same';
  return stored ? 'replaced' : 'created';
}

export function removeView(namespace: Namespace, id: string): void {
  namespace.views.get(id);
  namespace.views.set(id, undefined);
  if (namespace.drafts.find(id)) namespace.drafts.set(id, undefined);
  if (namespace.viewAccess.find(id)) namespace.viewAccess.set(id, undefined);
}
