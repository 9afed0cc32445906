import { Ban } from 'lucide-react';
import { useRef } from 'react';
import { type DropZone, dropField, dropRefusal, fieldName, fieldsIn } from '../../../model/edits';
import { useView } from '../../state/draft';
import { useFieldDrop } from '../placement/dragging';
import { ZONES } from '../placement/Placements';
import { Chip } from './Chip';
import styles from './Layout.module.css';

const PROMPTS = {
  group: 'Drop a field here to give each of its values its own rows',
  identify: 'Drop a field here to name the columns of each item',
  columns: 'Drop the fields to show here',
};

function Gap({ zone, index, before }: { zone: DropZone; index: number; before: string }) {
  const ref = useRef<HTMLDivElement>(null);
  const { dropProps, state } = useFieldDrop(ref, {
    refusal: (view, dragged) => (zone.kind === 'identify' ? 'It takes one field.' : dropRefusal(view, dragged, zone)),
    drop: (view, dragged) => dropField(view, dragged, zone, index),
  });
  const target =
    state && state !== 'refuses' ? { role: 'button', 'aria-label': `Insert before ${before}`, 'data-drop': state } : {};
  return <div {...dropProps} {...target} ref={ref} tabIndex={-1} className={styles.gap} />;
}

export function FieldZone({ zone }: { zone: DropZone }) {
  const fields = fieldsIn(useView(), zone);
  const { title, json, hint } = ZONES[zone.kind];
  const name = zone.kind === 'group' ? title : `${title} of ${zone.queryId}`;
  const group = useRef<HTMLDivElement>(null);
  const end = useRef<HTMLDivElement>(null);
  const { dropProps, state, refusal } = useFieldDrop(end, {
    refusal: (view, dragged) => dropRefusal(view, dragged, zone),
    drop: (view, dragged) => dropField(view, dragged, zone),
  });
  return (
    <div className={styles.zoneRow}>
      <span title={`${hint} (${json})`}>{title}</span>
      <div
        ref={group}
        role="group"
        tabIndex={-1}
        aria-label={name}
        className={styles.zone}
        data-drop={state}
        data-empty={!fields.length}
      >
        <div
          {...dropProps}
          {...(state && { role: 'button', 'aria-label': `Drop in ${name}` })}
          ref={end}
          tabIndex={-1}
          className={styles.end}
        />
        {fields.map((field, index) => (
          <div key={index} className={styles.slot}>
            <Gap zone={zone} index={index} before={fieldName(field)} />
            <Chip
              field={field}
              place={{ ...zone, index }}
              onRemoved={() => index === fields.length - 1 && group.current?.focus()}
            />
          </div>
        ))}
        {!fields.length && <span className={styles.prompt}>{PROMPTS[zone.kind]}</span>}
        {refusal && (
          <span role="note" className={styles.refusal}>
            <Ban /> {refusal}
          </span>
        )}
      </div>
    </div>
  );
}
