import { X } from 'lucide-react';
import { useState } from 'react';
import { isIdentifiedByTag } from '../../../model/import';
import { useAnswer } from '../../client/queries';
import { groupByUnit, queriesOf, unitList } from '../../import/file-edits';
import { Button, IconButton } from '../../kit/controls/Button';
import { Notice } from '../../kit/controls/notices';
import { reportFailure } from '../../kit/controls/toasts';
import { useDraftPath } from '../../state/answers';
import { useView } from '../../state/draft';
import styles from './FileActions.module.css';

/** Offers to group the view when the names of its tags repeat for several units. */
export function TagPartsHint() {
  const view = useView();
  const path = useDraftPath();
  const [isDismissed, setDismissed] = useState(false);
  const mayGroup = !isDismissed && !view.GroupingFields.length && view.DataFieldSets.some(isIdentifiedByTag);
  const input = mayGroup ? { path, body: { ...queriesOf(view), DataFieldSets: view.DataFieldSets } } : undefined;
  const pattern = useAnswer('data', 'POST Designer/TagPattern', input).data;
  if (!mayGroup || !pattern) return null;
  const actions = (
    <>
      <Button
        title={`A row for each unit and time, with columns such as ${pattern.Rest}`}
        onPress={() => reportFailure(groupByUnit())}
      >
        Group by unit
      </Button>
      <IconButton icon={X} label="Dismiss the offer to group" onPress={() => setDismissed(true)} />
    </>
  );
  return (
    <div className={styles.hint}>
      <Notice action={actions}>Names repeat for {unitList(pattern)}</Notice>
    </div>
  );
}
