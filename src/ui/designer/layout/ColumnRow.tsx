import { Eye, EyeOff, SquareFunction, TriangleAlert, X } from 'lucide-react';
import { useRef } from 'react';
import type { ColumnInfo } from '../../../model/designer';
import { type ColumnEntry, columnName } from '../../../model/options';
import { type Sources, setHidden, sourceNamed } from '../../../model/table-edits';
import { TAKE_NAMES } from '../../../model/takes';
import { IconButton, PlainButton } from '../../kit/controls/Button';
import { Grip } from '../../kit/controls/Grip';
import { Flyout } from '../../kit/controls/Menu';
import { edit } from '../../state/draft';
import { ColumnSettings } from '../columns/ColumnSettings';
import { useColumnDrag, useColumnDrop } from '../columns/dragging';
import { removeAndTell } from '../columns/remove';
import { isWithShift } from '../columns/ticking';
import styles from './TableColumns.module.css';

/** Takes a dragged column, and puts it before the one at `position`. It is there only during a drag. */
export function ColumnDropTarget({ sources, position, label }: { sources: Sources; position: number; label: string }) {
  const ref = useRef<HTMLDivElement>(null);
  const { dropProps, isDragging, isDropTarget } = useColumnDrop(ref, sources, position);
  const target = isDragging && { role: 'button', 'aria-label': label, 'data-over': isDropTarget };
  return <div {...dropProps} {...target} ref={ref} tabIndex={-1} className={styles.target} />;
}

/** What a column shows, in a few words. */
function summaryOf(entry: ColumnEntry, info: ColumnInfo | undefined): string {
  const { From, Formula, While } = entry;
  if (Formula !== undefined) return Formula;
  const take = info ? info.Take : entry.Take;
  const source = columnName(entry) === From ? undefined : From;
  const taken = [take && TAKE_NAMES[take].toLowerCase(), source].filter(Boolean).join(' of ');
  return While ? `${taken} while ${While}` : taken;
}

interface Props {
  sources: Sources;
  entry: ColumnEntry;
  /** Absent for a hidden column. */
  info: ColumnInfo | undefined;
  position: number;
  selected: readonly string[];
  onSelect: (isSelected: boolean, extendsSelection: boolean) => void;
}

export function ColumnRow({ sources, entry, info, position, selected, onSelect }: Props) {
  const name = columnName(entry);
  const isSelected = selected.includes(name);
  const isMissing = entry.From !== undefined && !sourceNamed(sources, entry.From);
  const { dragProps, dragButtonProps, isDragging } = useColumnDrag({ names: isSelected ? selected : [name] });
  return (
    <li className={styles.row} data-hidden={!!entry.Hidden} data-selected={isSelected}>
      <div {...dragProps} className={styles.handle} data-dragging={isDragging}>
        <Grip {...dragButtonProps} name={`the column ${name}`} />
        <label className={styles.select}>
          <input
            type="checkbox"
            aria-label={`Select ${name}`}
            checked={isSelected}
            onChange={(event) => onSelect(!isSelected, isWithShift(event))}
          />
        </label>
        <Flyout
          label={`Settings of ${name}`}
          trigger={
            <PlainButton aria-label={`Settings of ${name}`} className={styles.name}>
              {entry.Formula !== undefined && <SquareFunction />}
              {isMissing && <TriangleAlert />}
              <strong>{name}</strong>
              <small>{info?.Uom}</small>
              <span>{isMissing ? 'is not in the data' : summaryOf(entry, info)}</span>
            </PlainButton>
          }
        >
          {(close) => <ColumnSettings names={[name]} close={close} />}
        </Flyout>
      </div>
      <IconButton
        icon={entry.Hidden ? EyeOff : Eye}
        label={`${entry.Hidden ? 'Show' : 'Hide'} the column ${name}`}
        onPress={() => edit((view) => setHidden(view, sources, [name], !entry.Hidden))}
      />
      <IconButton icon={X} label={`Remove the column ${name}`} onPress={() => removeAndTell(sources, [name])} />
      <ColumnDropTarget sources={sources} position={position} label={`Put before ${name}`} />
    </li>
  );
}
