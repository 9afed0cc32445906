import { useMemo } from 'react';
import { definitionJsonSchema } from '../../../model/json-schema';
import { dataViewSchema } from '../../../model/view';
import { type Editor, JsonEditor, type Marker } from '../../kit/json/JsonEditor';
import { pathOfPointer } from '../../kit/json/locate';
import { structureMarkers } from '../../kit/json/markers';
import { monaco } from '../../kit/json/monaco';
import { redo, typeJson, undo, useEditing } from '../../state/draft';
import { textOf } from '../../state/history';
import { useProblems } from '../advice/problems';
import { viewCompletions } from './completions';
import { fieldHighlighting, quickFixes } from './extensions';

const JSON_SCHEMA = definitionJsonSchema();

function extend(editor: Editor): monaco.IDisposable[] {
  const { CtrlCmd, Shift } = monaco.KeyMod;
  const { KeyY, KeyZ } = monaco.KeyCode;
  return [
    // One history covers the pickers and the text, so Monaco's own is never used.
    editor.addAction({ id: 'draft.undo', label: 'Undo', keybindings: [CtrlCmd | KeyZ], run: undo }),
    editor.addAction({
      id: 'draft.redo',
      label: 'Redo',
      keybindings: [CtrlCmd | KeyY, CtrlCmd | Shift | KeyZ],
      run: redo,
    }),
    ...quickFixes(editor),
    ...fieldHighlighting(editor),
    monaco.languages.registerCompletionItemProvider('json', viewCompletions(editor.getModel())),
  ];
}

export default function DefinitionEditor() {
  const draft = useEditing(({ history }) => history.present);
  const problems = useProblems();
  const text = useMemo(() => textOf(draft), [draft]);
  const markers = useMemo(() => {
    const found = problems.map(({ Path, Severity, Message }): Marker => ({
      path: pathOfPointer(Path),
      severity: Severity,
      message: Message,
    }));
    return [...structureMarkers(dataViewSchema, text), ...(draft.fault ? [] : found)];
  }, [problems, text, draft.fault]);
  return (
    <JsonEditor
      label="Definition as JSON"
      schema={JSON_SCHEMA}
      schemaName="data-view"
      text={text}
      onChange={typeJson}
      markers={markers}
      extend={extend}
    />
  );
}
