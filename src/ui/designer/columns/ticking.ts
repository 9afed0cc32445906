// With Shift, a tick in a list reaches back to the one before it.
import type { ChangeEvent } from 'react';

export const isWithShift = ({ nativeEvent }: ChangeEvent): boolean =>
  nativeEvent instanceof MouseEvent && nativeEvent.shiftKey;

/** The items from `anchor` to `position`, in either direction. An anchor of -1 is none. */
export function stretchOf<T>(items: readonly T[], anchor: number, position: number): T[] {
  const from = anchor < 0 ? position : anchor;
  return items.slice(Math.min(from, position), Math.max(from, position) + 1);
}
