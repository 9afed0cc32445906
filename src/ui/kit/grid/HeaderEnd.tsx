import type { FocusEvent, ReactNode } from 'react';
import styles from './Grid.module.css';

/** The pixels that are kept free after the last column. */
export const END_ROOM = 40;

interface Props {
  gridWidth: number;
  height: number;
  left: number;
  onFocus: () => void;
  children: ReactNode;
}

/** A control after the last header. It is no cell, so it lies over the grid and not in it. */
export function HeaderEnd({ gridWidth, height, left, onFocus, children }: Props) {
  const revealOwn = ({ target, currentTarget }: FocusEvent) => {
    if (currentTarget.contains(target)) onFocus();
  };
  return (
    <div className={styles.headerEnd} style={{ width: gridWidth, height }} onFocus={revealOwn}>
      <div style={{ left, width: END_ROOM }}>{children}</div>
    </div>
  );
}
