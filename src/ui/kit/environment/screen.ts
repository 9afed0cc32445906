import { useSyncExternalStore } from 'react';

const narrow = matchMedia('(max-width: 899px)');

function subscribe(changed: () => void): () => void {
  narrow.addEventListener('change', changed);
  return () => narrow.removeEventListener('change', changed);
}

/** Whether panes must be stacked. */
export const useNarrowScreen = (): boolean => useSyncExternalStore(subscribe, () => narrow.matches);

export const isPhone = (): boolean => innerWidth < 600;
