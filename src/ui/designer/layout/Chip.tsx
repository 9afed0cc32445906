import { TriangleAlert, X } from 'lucide-react';
import { useRef, useState } from 'react';
import { type Place, fieldName, linkFields, linkRefusal, removeField } from '../../../model/edits';
import { type Field, isSummarised } from '../../../model/view';
import { PlainButton } from '../../kit/controls/Button';
import { Grip } from '../../kit/controls/Grip';
import { Flyout } from '../../kit/controls/Menu';
import { edit } from '../../state/draft';
import { fieldPointer, highlight, useHighlight } from '../../state/highlight';
import { problemsAt, useProblems } from '../advice/problems';
import { useFieldDrag, useFieldDrop } from '../placement/dragging';
import { FieldIcon, iconKindOf } from '../placement/FieldIcon';
import { FieldEditor } from './FieldEditor';
import styles from './Layout.module.css';
import { SUMMARY_WORDS } from './summaries';

/** Covers a chip during a drag: dropping here links the two fields. */
function LinkTarget({ place, name }: { place: Place; name: string }) {
  const ref = useRef<HTMLDivElement>(null);
  const [hovered, setHovered] = useState(false);
  const { dropProps, state, refusal } = useFieldDrop(ref, {
    refusal: (view, dragged) => linkRefusal(view, dragged, place),
    drop: (view, dragged) => linkFields(view, dragged, place),
  });
  if (hovered && !state) setHovered(false);
  return (
    <div
      {...dropProps}
      ref={ref}
      role="button"
      tabIndex={-1}
      aria-label={`Link with ${name}`}
      className={styles.link}
      data-drop={state}
      onDragEnterCapture={() => setHovered(true)}
      onDragLeaveCapture={() => setHovered(false)}
    >
      {state === 'over' && <span>Link: one field, from whichever key an item has</span>}
      {refusal && hovered && <span>{refusal}</span>}
    </div>
  );
}

function pointerOf(place: Place): string {
  if (place.kind === 'identify') return `/DataFieldSets/${place.set}/IdentifyingField`;
  return fieldPointer(place.kind === 'group' ? undefined : place.set, place.index);
}

export function Chip({ field, place, onRemoved }: { field: Field; place: Place; onRemoved: () => void }) {
  const dragged = { field, from: place, queryId: place.kind === 'group' ? undefined : place.queryId };
  const { dragProps, dragButtonProps, isDragging } = useFieldDrag(dragged);
  const summary = isSummarised(field) ? SUMMARY_WORDS[field.SummaryType].name : undefined;
  const name = fieldName(field) + (summary ? ` · ${summary}` : '');
  const pointer = pointerOf(place);
  const isHighlighted = useHighlight((state) => state.pointer === pointer);
  const problems = problemsAt(useProblems(), pointer);
  const warning = problems.map(({ Message }) => Message).join('\n');
  const remove = () => {
    highlight(undefined);
    edit((view) => removeField(view, place));
    onRemoved();
  };
  return (
    <div
      {...dragProps}
      className={styles.chip}
      data-kind={iconKindOf(field.Source)}
      data-dragging={isDragging}
      data-highlighted={isHighlighted}
      onMouseEnter={() => highlight(pointer)}
      onMouseLeave={() => highlight(undefined)}
    >
      <Grip {...dragButtonProps} name={name} />
      <Flyout
        label={`Edit ${name}`}
        trigger={
          <PlainButton aria-label={`Edit ${name}`} className={styles.name}>
            <FieldIcon source={field.Source} />
            <span data-text>{fieldName(field)}</span>
            {summary && <small>{summary}</small>}
          </PlainButton>
        }
      >
        {(close) => <FieldEditor dragged={dragged} problems={problems} close={close} />}
      </Flyout>
      {warning && (
        <span role="img" aria-label={warning} title={warning} className={styles.warning}>
          <TriangleAlert />
        </span>
      )}
      <button type="button" aria-label={`Remove ${name}`} title="Remove" className={styles.remove} onClick={remove}>
        <X />
      </button>
      {!isDragging && <LinkTarget place={place} name={name} />}
    </div>
  );
}
