import { useSyncExternalStore } from 'react';

const NARROW = '(max-width: 899px)';

function subscribe(changed: () => void): () => void {
  const narrow = matchMedia(NARROW);
  narrow.addEventListener('change', changed);
  return () => narrow.removeEventListener('change', changed);
}

/** Whether panes must be stacked. */
export const useNarrowScreen = (): boolean => useSyncExternalStore(subscribe, () => matchMedia(NARROW).matches);

export const isPhone = (): boolean => innerWidth < 600;
