import { PlainTable } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';

const SHORTCUTS = [
  ['Ctrl+Z, Ctrl+Shift+Z', 'Undo and redo, in the pickers and the JSON alike'],
  ['↓ in a query', 'What can be searched'],
  ["Enter on a field's grip", 'Start a drag; Tab to a target, and Enter again to drop'],
  ['Ctrl+Space in the JSON', 'Complete names and keys'],
  ['Ctrl+. in the JSON', 'Quick fixes'],
  ['Arrows, Page Up, Ctrl+End', 'Move in the table; with Shift, select'],
  ['Ctrl+C in the table', 'Copy the selected cells'],
  ['Ctrl+Space in the table', 'Select whole columns, with their headers'],
  ['Alt+↓ in the table', "Open the column's menu"],
  ['Alt+← → in the table', "Change the column's width"],
  ['Ctrl+V outside a text box', 'Import cells, JSON or files'],
  ['?', 'This list'],
];

export default function ShortcutsDialog() {
  return (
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
    </Dialog>
  );
}
