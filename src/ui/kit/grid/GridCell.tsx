import type { ComponentProps } from 'react';
import { displayText, exactText, isNumeric } from './cells';
import styles from './Grid.module.css';
import type { ColumnBox } from './scroll';
import type { GridColumn } from './useColumns';

interface Props extends ComponentProps<'div'> {
  column: GridColumn;
  box: ColumnBox;
  /** Undefined while its row is loading. */
  value: unknown;
  decimals: number;
  /** Why the cell is set apart, if it is. */
  marking: string | undefined;
  isCursor: boolean;
}

function appearanceOf(value: unknown, { exact, time = false }: GridColumn, decimals: number) {
  if (value === undefined) return { text: '', state: 'pending' };
  if (value === null) return { text: '', title: 'No value', state: 'null' };
  const title = exactText(value);
  return { text: exact && !time ? title : displayText(value, decimals, time), title };
}

export function GridCell({ column, box, value, decimals, marking, isCursor, ...props }: Props) {
  const { text, title, state } = appearanceOf(value, column, decimals);
  return (
    <div
      {...props}
      role="gridcell"
      aria-colindex={box.index + 1}
      className={styles.cell}
      style={{ left: box.start, width: box.size }}
      title={marking ? [title, marking].filter(Boolean).join('\n') : title}
      data-fixed={box.isFixed}
      data-cursor={isCursor}
      data-numeric={value === null ? column.numeric : isNumeric(value)}
      data-state={state}
      data-marked={!!marking}
    >
      {text}
    </div>
  );
}
