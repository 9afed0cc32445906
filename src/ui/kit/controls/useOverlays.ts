import { useEffect } from 'react';
import { create } from 'zustand';
import type * as Overlays from './overlays';
import { reportFailure } from './toasts';

const useLoaded = create<{ overlays?: typeof Overlays }>(() => ({}));

export const loadOverlays = (): void =>
  reportFailure(import('./overlays').then((overlays) => useLoaded.setState({ overlays })));

/** The components of overlays, once they are loaded. Suspense would hold back even a loaded one for a moment. */
export function useOverlays(): typeof Overlays | undefined {
  const { overlays } = useLoaded();
  useEffect(() => {
    if (!overlays) loadOverlays();
  }, [overlays]);
  return overlays;
}
