import { useEffect } from 'react';
import { Group, Panel, useDefaultLayout } from 'react-resizable-panels';
import { Divider } from '../controls/Pane';
import { redo, undo } from '../draft/store';
import { FieldsPane } from '../fields/FieldsPane';
import { JsonPane } from '../json/JsonPane';
import { LayoutPane } from '../layout/LayoutPane';
import { PreviewPane } from '../preview/PreviewPane';
import { usePreview } from '../preview/store';
import { preferences } from '../shell/preferences';
import styles from '../shell/Shell.module.css';
import { useNarrowScreen } from '../shell/useNarrowScreen';

function onHistoryKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.defaultPrevented || (key !== 'z' && key !== 'y')) return;
  // Text that is not part of the draft keeps the browser's own undo.
  if (event.target instanceof Element && event.target.closest('form, [type=search]')) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

export function Designer() {
  const rows = useDefaultLayout({ id: 'data-view-designer.rows', storage: preferences });
  const columns = useDefaultLayout({ id: 'data-view-designer.columns', storage: preferences });
  useEffect(() => {
    // A calendar interval was chosen for the view before this one.
    usePreview.setState({ calendar: undefined });
    addEventListener('keydown', onHistoryKey);
    return () => removeEventListener('keydown', onHistoryKey);
  }, []);
  if (useNarrowScreen()) {
    return (
      <div className={styles.stacked}>
        <PreviewPane />
        <FieldsPane />
        <LayoutPane />
        <JsonPane />
      </div>
    );
  }
  return (
    <Group orientation="vertical" defaultLayout={rows.defaultLayout} onLayoutChanged={rows.onLayoutChanged}>
      <Panel id="editors" defaultSize="49%" minSize={120}>
        <Group defaultLayout={columns.defaultLayout} onLayoutChanged={columns.onLayoutChanged}>
          <Panel id="fields" defaultSize="28%" minSize={240}>
            <FieldsPane />
          </Panel>
          <Divider label="Resize Fields" />
          <Panel id="layout" defaultSize="41%" minSize={320}>
            <LayoutPane />
          </Panel>
          <Divider label="Resize JSON" />
          <Panel id="json" defaultSize="31%" minSize={160}>
            <JsonPane />
          </Panel>
        </Group>
      </Panel>
      <Divider label="Resize Preview" />
      <Panel id="preview" minSize={140}>
        <PreviewPane />
      </Panel>
    </Group>
  );
}
