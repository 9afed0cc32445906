import { useEffect } from 'react';
import { Group, Panel, useDefaultLayout } from 'react-resizable-panels';
import { Divider, ErrorBoundary, StackedPanes } from '../kit/controls/Pane';
import { preferences } from '../kit/environment/preferences';
import { useNarrowScreen } from '../kit/environment/screen';
import { redo, undo } from '../state/draft';
import { followFieldEdits } from '../state/follow-fields';
import { FieldsPane } from './fields/FieldsPane';
import { JsonPane } from './json/JsonPane';
import { LayoutPane } from './layout/LayoutPane';
import { PreviewPane } from './preview/PreviewPane';

function onHistoryKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.defaultPrevented || (key !== 'z' && key !== 'y')) return;
  // Text that is not part of the draft keeps the browser's own undo.
  if (event.target instanceof Element && event.target.closest('form, [type=search]')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

const PANES = {
  fields: (
    <ErrorBoundary>
      <FieldsPane />
    </ErrorBoundary>
  ),
  layout: (
    <ErrorBoundary>
      <LayoutPane />
    </ErrorBoundary>
  ),
  json: (
    <ErrorBoundary>
      <JsonPane />
    </ErrorBoundary>
  ),
  preview: (
    <ErrorBoundary>
      <PreviewPane />
    </ErrorBoundary>
  ),
};

export function Designer() {
  const rows = useDefaultLayout({ id: 'data-view-designer.rows', storage: preferences });
  const columns = useDefaultLayout({ id: 'data-view-designer.columns', storage: preferences });
  useEffect(() => {
    addEventListener('keydown', onHistoryKey);
    return () => removeEventListener('keydown', onHistoryKey);
  }, []);
  useEffect(followFieldEdits, []);
  if (useNarrowScreen()) {
    return (
      <StackedPanes>
        {PANES.preview}
        {PANES.fields}
        {PANES.layout}
        {PANES.json}
      </StackedPanes>
    );
  }
  return (
    <Group orientation="vertical" defaultLayout={rows.defaultLayout} onLayoutChanged={rows.onLayoutChanged}>
      <Panel id="editors" defaultSize="49%" minSize={120}>
        <Group defaultLayout={columns.defaultLayout} onLayoutChanged={columns.onLayoutChanged}>
          <Panel id="fields" defaultSize="28%" minSize={240}>
            {PANES.fields}
          </Panel>
          <Divider label="Resize Fields" />
          <Panel id="layout" defaultSize="41%" minSize={320}>
            {PANES.layout}
          </Panel>
          <Divider label="Resize JSON" />
          <Panel id="json" defaultSize="31%" minSize={160}>
            {PANES.json}
          </Panel>
        </Group>
      </Panel>
      <Divider label="Resize Preview" />
      <Panel id="preview" minSize={140}>
        {PANES.preview}
      </Panel>
    </Group>
  );
}
