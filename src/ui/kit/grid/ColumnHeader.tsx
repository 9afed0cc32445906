import { ChevronDown, Pin } from 'lucide-react';
import type { MouseEvent } from 'react';
import styles from './Grid.module.css';
import type { ColumnBox } from './scroll';
import type { GridColumn } from './useColumns';

/** The height in pixels of a header with one, two or three lines. */
export function headerHeightOf(column: GridColumn | undefined): number {
  if (column?.profile) return 58;
  return column?.detail ? 44 : 30;
}

/** An open menu closes when it loses the focus, and the click would then open it again. */
const keepFocus = (event: MouseEvent) => event.preventDefault();

interface Props {
  column: GridColumn;
  box: ColumnBox;
  isSelected: boolean;
  isMenuOpen: boolean;
  onResize: ((event: unknown) => void) | undefined;
  onHover: (isOver: boolean) => void;
  onSelect: (extend: boolean) => void;
  onMenu: () => void;
}

export function ColumnHeader({ column, box, isSelected, isMenuOpen, onResize, onHover, onSelect, onMenu }: Props) {
  const { name, icon, detail, profile, numeric, highlighted, pinned, hasMenu } = column;
  const onMouseDown = ({ target, button, shiftKey }: MouseEvent) => {
    const isOnControl = target instanceof Element && target.closest(`button, .${styles.resizer}`);
    if (button === 0 && !isOnControl) onSelect(shiftKey);
  };
  return (
    <div
      role="columnheader"
      aria-colindex={box.index + 1}
      aria-label={name || 'Unnamed'}
      aria-selected={isSelected}
      className={styles.heading}
      style={{ left: box.start, width: box.size }}
      data-fixed={box.isFixed}
      data-numeric={numeric}
      data-highlighted={highlighted}
      onMouseEnter={() => onHover(true)}
      onMouseLeave={() => onHover(false)}
      onMouseDown={onMouseDown}
    >
      <div title={name}>
        {pinned ? <Pin role="img" aria-label="Pinned" className={styles.pin} /> : icon}
        <strong>{name}</strong>
      </div>
      {detail && <div className={styles.detail}>{detail}</div>}
      {profile && <div className={styles.detail}>{profile}</div>}
      {hasMenu && (
        <button
          type="button"
          tabIndex={-1}
          aria-label={`Menu of ${name || 'Unnamed'}`}
          aria-haspopup="dialog"
          aria-expanded={isMenuOpen}
          title="Column menu (Alt+↓)"
          className={styles.menuButton}
          onMouseDown={keepFocus}
          onClick={onMenu}
        >
          <ChevronDown />
        </button>
      )}
      <div className={styles.resizer} title="Drag to resize (Alt+← →)" onMouseDown={onResize} onTouchStart={onResize} />
    </div>
  );
}
