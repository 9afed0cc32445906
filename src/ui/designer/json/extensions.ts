// What the designer adds to the JSON editor: quick fixes, and the highlighting of fields.
import { getLocation } from 'jsonc-parser';
import type { Problem } from '../../../model/designer';
import { type Editor, rangeOf } from '../../kit/json/JsonEditor';
import { locator, pathOfPointer } from '../../kit/json/locate';
import { monaco } from '../../kit/json/monaco';
import { fieldPointer, highlight, useHighlight } from '../../state/highlight';
import { applyFix, currentProblems } from '../advice/problems';
import styles from './Json.module.css';

const FIX_COMMAND = 'draft.fix';

export function quickFixes(editor: Editor): monaco.IDisposable[] {
  const provideCodeActions: monaco.languages.CodeActionProvider['provideCodeActions'] = (model, _, { markers }) => {
    const marked =
      model === editor.getModel()
        ? currentProblems().filter(({ Message }) => markers.some(({ message }) => message === Message))
        : [];
    const actions = marked.flatMap(({ Fixes }) =>
      Fixes.map((fix) => ({
        title: fix.Title,
        kind: 'quickfix',
        command: { id: FIX_COMMAND, title: fix.Title, arguments: [fix] },
      })),
    );
    return { actions, dispose: () => undefined };
  };
  return [
    monaco.editor.registerCommand(FIX_COMMAND, (_, fix: Problem['Fixes'][number]) => applyFix(fix)),
    monaco.languages.registerCodeActionProvider('json', { provideCodeActions }),
  ];
}

function pointerAt(text: string, offset: number): string | undefined {
  const [list, position, inner, index] = getLocation(text, offset).path;
  if (/^GroupingFields$/i.test(String(list)) && typeof position === 'number') return fieldPointer(undefined, position);
  return /^DataFields$/i.test(String(inner)) && typeof index === 'number'
    ? fieldPointer(Number(position), index)
    : undefined;
}

/** Highlights the field under the mouse, here and in the other panes. */
export function fieldHighlighting(editor: Editor): monaco.IDisposable[] {
  const decorations = editor.createDecorationsCollection();
  let pointing = false;
  const unsubscribe = useHighlight.subscribe(({ pointer }, before) => {
    const model = editor.getModel();
    if (pointer === before.pointer || !model) return;
    const range = pointer && rangeOf(model, locator(model.getValue())(pathOfPointer(pointer), 'whole'));
    decorations.set(range ? [{ range, options: { isWholeLine: true, className: styles.highlighted } }] : []);
    if (range && !pointing && !editor.hasTextFocus())
      editor.revealRangeInCenterIfOutsideViewport(range.collapseToStart());
  });
  return [
    { dispose: unsubscribe },
    editor.onMouseMove(({ target: { position } }) => {
      const model = editor.getModel();
      pointing = true;
      highlight(position && model ? pointerAt(model.getValue(), model.getOffsetAt(position)) : undefined);
    }),
    editor.onMouseLeave(() => {
      pointing = false;
      highlight(undefined);
    }),
  ];
}
