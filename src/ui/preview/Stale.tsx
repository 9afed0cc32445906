import { explain } from '../client/request';
import { Button } from '../controls/Button';
import { Notice } from '../controls/notices';
import { undo, useEditing } from '../draft/store';
import styles from './Preview.module.css';

/** Says why what is shown is not what the draft would give. */
export function Stale({ error, showsOld }: { error: unknown; showsOld: boolean }) {
  const canUndo = useEditing(({ history }) => history.past.length > 0);
  if (!error) return null;
  return (
    <div className={styles.banner}>
      <Notice
        tone="error"
        action={
          canUndo && (
            <Button look="link" onPress={undo}>
              Undo
            </Button>
          )
        }
      >
        {showsOld && <strong>Stale: this is the last good result. </strong>}
        {explain(error)}
      </Notice>
    </div>
  );
}
