import { lazy } from 'react';
import { openDialog } from '../kit/controls/Dialog';

const ShortcutsDialog = lazy(() => import('./ShortcutsDialog'));

export function onShortcutsKey({ key, target }: KeyboardEvent): void {
  const isInEditorOrDialog =
    target instanceof Element && target.closest('input, textarea, select, .monaco-editor, [role=dialog]');
  if (key !== '?' || isInEditorOrDialog) return;
  openDialog(<ShortcutsDialog />);
}
