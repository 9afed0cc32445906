import type { ReactNode } from 'react';
import styles from './Grid.module.css';

/** The pixels that are kept free after the last column. */
export const END_ROOM = 40;

interface Props {
  gridWidth: number;
  height: number;
  left: number;
  children: ReactNode;
}

/** A control after the last header, or at the grid's edge while that header is beyond it. It is no cell, so it lies over the grid. */
export function HeaderEnd({ gridWidth, height, left, children }: Props) {
  const edge = gridWidth - END_ROOM;
  if (edge < 0) return null;
  const style = { left: Math.min(left, edge), width: END_ROOM, height: height - 1 };
  return (
    <div className={styles.headerEnd} style={style} data-at-edge={left > edge + 1}>
      {children}
    </div>
  );
}
