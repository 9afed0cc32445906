import { WandSparkles } from 'lucide-react';
import { explain } from '../../client/request';
import { Button } from '../../kit/controls/Button';
import { Notice } from '../../kit/controls/notices';
import { undo, useEditing } from '../../state/draft';
import { applyFix, useProblems, useProblemsAreCurrent } from '../advice/problems';
import styles from './Preview.module.css';

/** Says why what is shown is not what the draft would give. */
export function ErrorBanner({ error, showsOld }: { error: unknown; showsOld: boolean }) {
  const canUndo = useEditing(({ history }) => history.past.length > 0);
  const fix = useProblems().find(({ Code }) => Code === 'invalid')?.Fixes[0];
  const current = useProblemsAreCurrent();
  if (!error) return null;
  return (
    <div className={styles.banner}>
      <Notice
        tone="error"
        action={
          <>
            {fix && current && (
              <Button look="link" icon={WandSparkles} onPress={() => applyFix(fix)}>
                {fix.Title}
              </Button>
            )}
            {canUndo && (
              <Button look="link" onPress={undo}>
                Undo
              </Button>
            )}
          </>
        }
      >
        {showsOld && <strong>Stale: this is the last good result. </strong>}
        {explain(error)}
      </Notice>
    </div>
  );
}
