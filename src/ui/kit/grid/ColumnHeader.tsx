import styles from './Grid.module.css';
import type { ColumnBox } from './scroll';
import type { GridColumn } from './useColumns';

/** The height in pixels of a header with one, two or three lines. */
export function headerHeightOf(column: GridColumn | undefined): number {
  if (column?.profile) return 58;
  return column?.detail ? 44 : 30;
}

interface Props {
  column: GridColumn;
  box: ColumnBox;
  onResize: ((event: unknown) => void) | undefined;
  onHover: ((column: number | undefined) => void) | undefined;
}

export function ColumnHeader({ column, box, onResize, onHover }: Props) {
  const { name, icon, detail, profile, numeric, highlighted } = column;
  return (
    <div
      role="columnheader"
      aria-colindex={box.index + 1}
      aria-label={name || 'Unnamed'}
      className={styles.heading}
      style={{ left: box.start, width: box.size }}
      data-numeric={numeric}
      data-highlighted={highlighted}
      onMouseEnter={() => onHover?.(box.index)}
      onMouseLeave={() => onHover?.(undefined)}
    >
      <div title={name}>
        {icon}
        <strong>{name}</strong>
      </div>
      {detail && <div className={styles.detail}>{detail}</div>}
      {profile && <div className={styles.detail}>{profile}</div>}
      <div className={styles.resizer} title="Drag to resize (Alt+← →)" onMouseDown={onResize} onTouchStart={onResize} />
    </div>
  );
}
