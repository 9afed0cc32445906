import { Copy, WandSparkles } from 'lucide-react';
import { Suspense, lazy } from 'react';
import { IconButton } from '../controls/Button';
import { copyText } from '../controls/handover';
import { Pane } from '../controls/Pane';
import { attempt, notify } from '../controls/toasts';
import { textOf } from '../draft/history';
import { edit, useEditing } from '../draft/store';
import { usePreview } from '../preview/store';
import styles from './JsonEditor.module.css';

const DefinitionEditor = lazy(() => import('./DefinitionEditor'));

const PlainText = () => <pre className={styles.plain}>{useEditing(({ history }) => textOf(history.present))}</pre>;

export function JsonPane() {
  const untidy = useEditing(({ history: { present } }) => present.text !== undefined && !present.fault);
  // Monaco is many times the size of all the rest, so it waits for the first table.
  const painted = usePreview((preview) => preview.painted);
  const copy = async () => {
    await copyText(textOf(useEditing.getState().history.present));
    notify('Copied the definition.');
  };
  const tools = (
    <>
      <IconButton icon={WandSparkles} label="Tidy the JSON" isDisabled={!untidy} onPress={() => edit((view) => view)} />
      <IconButton icon={Copy} label="Copy the JSON" onPress={() => attempt(copy())} />
    </>
  );
  return (
    <Pane name="JSON" tools={tools}>
      <Suspense fallback={<PlainText />}>{painted ? <DefinitionEditor /> : <PlainText />}</Suspense>
    </Pane>
  );
}
