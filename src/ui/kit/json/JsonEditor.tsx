import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Path } from '../../../model/fault';
import styles from './JsonEditor.module.css';
import { type Stretch, difference, locator } from './locate';
import { EDITOR_OPTIONS, type SchemaName, monaco } from './monaco';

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
  schema: SchemaName;
  text: string;
  onChange: (text: string) => void;
  markers: readonly Marker[];
  /** Adds behaviour to the editor, and gives back what must be disposed with it. */
  extend?: (editor: Editor) => monaco.IDisposable[];
}

export const rangeOf = (model: monaco.editor.ITextModel, { offset, length }: Stretch) =>
  monaco.Range.fromPositions(model.getPositionAt(offset), model.getPositionAt(offset + length));

let lastModel = 0;

export function JsonEditor({ label, schema, text, onChange, markers, extend }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const following = useRef(false);
  const changed = useEffectEvent((value: string) => following.current || onChange(value));
  const firstText = useEffectEvent(() => text);

  useEffect(() => {
    const model = monaco.editor.createModel(
      firstText(),
      'json',
      monaco.Uri.parse(`designer://models/${++lastModel}.${schema}.json`),
    );
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    model.updateOptions({ tabSize: 2 });
    const created = monaco.editor.create(host.current!, { ...EDITOR_OPTIONS, model, ariaLabel: label });
    const read = () => model.getValue(monaco.editor.EndOfLinePreference.LF);
    const owned = [model.onDidChangeContent(() => changed(read())), ...(extend?.(created) ?? []), created, model];
    setEditor(created);
    return () => owned.forEach((part) => part.dispose());
  }, [schema, label, extend]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!model || model.getValue(monaco.editor.EndOfLinePreference.LF) === text) return;
    const change = difference(model.getValue(), text);
    const range = rangeOf(model, change);
    following.current = true;
    model.pushEditOperations(null, [{ range, text: change.text }], () => null);
    following.current = false;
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
