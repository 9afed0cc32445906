import type { MouseEvent } from 'react';
import { create } from 'zustand';

/** Each time that Help is asked for is a new object, so asking for the same place again goes there again. */
export interface HelpRequest {
  /** Without one, Help opens where the reader left it. */
  place?: string;
}

export const useHelp = create<{ request?: HelpRequest }>(() => ({}));

/** Where the focus goes back to. */
let opener: Element | null = null;

export function openHelp(place?: string, from = document.activeElement): void {
  if (!from?.closest('[data-help]')) opener = from;
  useHelp.setState({ request: { place } });
}

export function closeHelp(): void {
  // A problem's link is gone once the problem is fixed.
  const target = opener?.isConnected ? opener : document.querySelector('[data-opens-help]');
  if (target instanceof HTMLElement) target.focus({ preventScroll: true });
  useHelp.setState({ request: undefined });
}

/** Whether a click on a link asks for another tab or window, which is left to the browser. */
export const opensElsewhere = ({ ctrlKey, metaKey, shiftKey }: MouseEvent): boolean => ctrlKey || metaKey || shiftKey;
