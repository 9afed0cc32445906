import { Copy, WandSparkles } from 'lucide-react';
import { Suspense, lazy } from 'react';
import { HelpLink } from '../../help/HelpLink';
import { SECTIONS } from '../../help/sections';
import { IconButton } from '../../kit/controls/Button';
import { copyText } from '../../kit/controls/clipboard';
import { Pane } from '../../kit/controls/Pane';
import { notify, reportFailure } from '../../kit/controls/toasts';
import { edit, useEditing } from '../../state/draft';
import { textOf } from '../../state/history';
import { usePreview } from '../../state/preview';
import styles from './Json.module.css';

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
      <IconButton icon={Copy} label="Copy the JSON" onPress={() => reportFailure(copy())} />
    </>
  );
  return (
    <Pane name="JSON" tools={tools} help={<HelpLink to={SECTIONS.json} on="pane" />}>
      <Suspense fallback={<PlainText />}>{painted ? <DefinitionEditor /> : <PlainText />}</Suspense>
    </Pane>
  );
}
