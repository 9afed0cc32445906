import { X } from 'lucide-react';
import { useState } from 'react';
import { IconButton } from '../../kit/controls/Button';
import { Notice } from '../../kit/controls/notices';
import { preferences } from '../../kit/environment/preferences';
import { useColumnsFirst } from '../../state/columns';
import styles from './Advice.module.css';

const STEPS = {
  find: ['1. Find', 'streams by query, or drop in a file.'],
  'lay-out': ['2. Lay out.', 'Drag fields here, or press Suggest.'],
  export: ['3. Export', 'when the table looks right. Press ? for the keys.'],
};

/** For a view that starts from its columns, as an imported file's does. */
const COLUMN_STEPS = {
  ...STEPS,
  find: ['1. Tick', 'the columns to keep.'],
  'lay-out': ['2. Set the rows', 'in the bar above the table.'],
};

/** Shown until it is dismissed. */
export function FirstVisitHint({ step }: { step: keyof typeof STEPS }) {
  const key = `data-view-designer.hint.${step}`;
  const [shown, setShown] = useState(() => !preferences.getItem(key));
  const dismiss = () => {
    preferences.setItem(key, 'seen');
    setShown(false);
  };
  const [lead, rest] = (useColumnsFirst() ? COLUMN_STEPS : STEPS)[step];
  if (!shown) return null;
  return (
    <div className={styles.firstVisit}>
      <Notice
        action={
          <IconButton icon={X} label={`Dismiss the hint ${Object.keys(STEPS).indexOf(step) + 1}`} onPress={dismiss} />
        }
      >
        <strong>{lead}</strong> {rest}
      </Notice>
    </div>
  );
}
