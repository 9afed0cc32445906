import { Button } from '../kit/controls/Button';
import { Notice } from '../kit/controls/notices';
import { reportFailure } from '../kit/controls/toasts';
import { exportWorkspace, useStorage } from '../state/storage';

const CAUSES = {
  full: "The browser's storage is full.",
  unavailable: "The browser's storage is not available.",
  newer:
    'What is stored in this browser belongs to a newer version of the designer, and is left untouched. Reload to get that version.',
};

export function StorageWarning() {
  const { state } = useStorage();
  if (state === 'stored') return null;
  return (
    <Notice
      tone="error"
      action={<Button onPress={() => reportFailure(exportWorkspace())}>Export the workspace</Button>}
    >
      <strong>{CAUSES[state]}</strong> You can keep working, but your changes last only until this page closes.
    </Notice>
  );
}
