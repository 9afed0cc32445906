import type { ReactNode } from 'react';
import styles from './Grid.module.css';

/** The pixels that the control after the last header takes. */
export const END_ROOM = 40;

interface Props {
  height: number;
  left: number;
  /** Whether it stands in a strip of its own beside the grid, where it covers no header of a wide table. */
  isBeside: boolean;
  children: ReactNode;
}

/** A control after the last header. It is no cell, so it lies outside the grid's element. */
export function HeaderEnd({ height, left, isBeside, children }: Props) {
  return (
    <div className={styles.headerEnd} style={{ left, width: END_ROOM }} data-beside={isBeside}>
      <div style={{ height }}>{children}</div>
    </div>
  );
}
