import { X } from 'lucide-react';
import { useState } from 'react';
import { PlainTable } from '../../kit/controls/arrange';
import { IconButton } from '../../kit/controls/Button';
import { Dialog, openDialog } from '../../kit/controls/Dialog';
import { Notice } from '../../kit/controls/notices';
import { preferences } from '../../kit/environment/preferences';
import styles from './Advice.module.css';

const STEPS = {
  find: ['1. Find', 'streams or assets by query.'],
  'lay-out': ['2. Lay out.', 'Drag fields here, or press Suggest.'],
  export: ['3. Export', 'when the table looks right. Press ? for the keys.'],
};

/** Shown until it is dismissed. */
export function FirstVisitHint({ step }: { step: keyof typeof STEPS }) {
  const key = `data-view-designer.hint.${step}`;
  const [shown, setShown] = useState(() => !preferences.getItem(key));
  const dismiss = () => {
    preferences.setItem(key, 'seen');
    setShown(false);
  };
  const [lead, rest] = STEPS[step];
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

const SHORTCUTS = [
  ['Ctrl+Z, Ctrl+Shift+Z', 'Undo and redo, in the pickers and the JSON alike'],
  ['↓ in a query', 'What can be searched'],
  ["Enter on a field's grip", 'Start a drag; Tab to a target, and Enter again to drop'],
  ['Ctrl+Space in the JSON', 'Complete names and keys'],
  ['Ctrl+. in the JSON', 'Quick fixes'],
  ['Arrows, Page Up, Ctrl+End', 'Move in the table; with Shift, select'],
  ['Ctrl+C in the table', 'Copy the selected cells'],
  ['Alt+← → in the table', "Change the column's width"],
  ['Ctrl+V outside a text box', 'Import cells, JSON or files'],
  ['?', 'This list'],
];

export function onShortcutsKey({ key, target }: KeyboardEvent): void {
  if (
    key !== '?' ||
    (target instanceof Element && target.closest('input, textarea, select, .monaco-editor, [role=dialog]'))
  )
    return;
  openDialog(
    <Dialog title="Keyboard shortcuts">
      <PlainTable headings={['Keys (⌘ for Ctrl on a Mac)', 'Do']}>
        {SHORTCUTS.map(([keys, effect]) => (
          <tr key={keys}>
            <th scope="row">
              <kbd>{keys}</kbd>
            </th>
            <td>{effect}</td>
          </tr>
        ))}
      </PlainTable>
    </Dialog>,
  );
}
