import { useCallback, useEffect, useRef, useState } from 'react';
import type { Progress } from '../../../model/designer';

export interface JobHandles {
  signal: AbortSignal;
  progress: (progress: Progress) => void;
}

/** Long work with progress. Starting again, or leaving the screen, cancels what runs. */
export function useJob() {
  const [state, setState] = useState<{ running: boolean; progress?: Progress }>({ running: false });
  const controller = useRef<AbortController>(undefined);
  useEffect(() => () => controller.current?.abort(), []);
  const start = useCallback(async <T>(work: (handles: JobHandles) => Promise<T>): Promise<T> => {
    controller.current?.abort();
    controller.current = new AbortController();
    const { signal } = controller.current;
    setState({ running: true });
    try {
      return await work({ signal, progress: (progress) => setState({ running: true, progress }) });
    } finally {
      if (!signal.aborted) setState({ running: false });
    }
  }, []);
  return { ...state, start };
}
