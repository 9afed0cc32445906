// The views that were last open in each namespace, so that next month's file can end on the right one.
import { preferences } from '../kit/environment/preferences';

const MOST_KEPT = 50;

const keyOf = (namespace: string) => `data-view-designer.recent-views.${namespace.toLowerCase()}`;

/** Ids, the latest first. An id has no `/`, which therefore stands between them. */
export const recentViews = (namespace: string): string[] => preferences.getItem(keyOf(namespace))?.split('/') ?? [];

export function rememberOpenView(namespace: string, id: string): void {
  const others = recentViews(namespace).filter((other) => other !== id);
  preferences.setItem(keyOf(namespace), [id, ...others].slice(0, MOST_KEPT).join('/'));
}
