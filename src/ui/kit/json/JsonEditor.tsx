import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Path } from '../../../model/fault';
import styles from './JsonEditor.module.css';
import { type TextSpan, difference, locator } from './locate';
import { type EditorSchema, editorOptions, monaco, registerSchema, startMonaco } from './monaco';

export interface Marker {
  path: Path;
  /** Marks the property's name, not its value. */
  onKey?: boolean;
  severity: 'Error' | 'Warning' | 'Info';
  message: string;
}

export type Editor = monaco.editor.IStandaloneCodeEditor;

interface Props {
  label: string;
  schema: EditorSchema;
  /** One name for each schema. It also ends the address of the editor's model. */
  schemaName: string;
  text: string;
  onChange: (text: string) => void;
  markers: readonly Marker[];
  /** Adds behaviour to the editor, and gives back what must be disposed with it. */
  extend?: (editor: Editor) => monaco.IDisposable[];
}

export const rangeOf = (model: monaco.editor.ITextModel, { offset, length }: TextSpan) =>
  monaco.Range.fromPositions(model.getPositionAt(offset), model.getPositionAt(offset + length));

let modelCount = 0;

function createModel(text: string, schemaName: string): monaco.editor.ITextModel {
  modelCount += 1;
  const address = monaco.Uri.parse(`designer://models/${modelCount}.${schemaName}.json`);
  const model = monaco.editor.createModel(text, 'json', address);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.updateOptions({ tabSize: 2 });
  return model;
}

export function JsonEditor({ label, schema, schemaName, text, onChange, markers, extend }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  /** True while the `text` prop is being written into the model, which is not an edit by the user. */
  const isSyncing = useRef(false);
  const changed = useEffectEvent((value: string) => {
    if (!isSyncing.current) onChange(value);
  });
  const firstText = useEffectEvent(() => text);

  useEffect(() => {
    startMonaco();
    registerSchema(schemaName, schema);
    const model = createModel(firstText(), schemaName);
    const created = monaco.editor.create(host.current!, { ...editorOptions(), model, ariaLabel: label });
    const read = () => model.getValue(monaco.editor.EndOfLinePreference.LF);
    const owned = [model.onDidChangeContent(() => changed(read())), ...(extend?.(created) ?? []), created, model];
    setEditor(created);
    return () => owned.forEach((part) => part.dispose());
  }, [schema, schemaName, label, extend]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!model || model.getValue(monaco.editor.EndOfLinePreference.LF) === text) return;
    const change = difference(model.getValue(), text);
    const range = rangeOf(model, change);
    isSyncing.current = true;
    model.pushEditOperations(null, [{ range, text: change.text }], () => null);
    isSyncing.current = false;
    editor?.revealLineInCenterIfOutsideViewport(range.startLineNumber);
  }, [editor, text]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!model) return;
    const locate = markers.length ? locator(model.getValue()) : undefined;
    const placed = markers.map(({ path, onKey, severity, message }) => ({
      ...rangeOf(model, locate!(path, onKey ? 'key' : 'value')).toJSON(),
      severity: monaco.MarkerSeverity[severity],
      message,
    }));
    monaco.editor.setModelMarkers(model, 'designer', placed);
  }, [editor, markers, text]);

  return <div ref={host} className={styles.editor} />;
}
