import { Search, TriangleAlert } from 'lucide-react';
import type { Problem } from '../../../model/designer';
import { counted } from '../../../model/text';
import { Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Flyout } from '../../kit/controls/Menu';
import { useView } from '../../state/draft';
import { ProblemNotice } from '../advice/ProblemList';
import { problemsAt, useProblems } from '../advice/problems';
import { FieldZone } from './FieldZone';
import styles from './Layout.module.css';

const IN_A_FIELD = /\/(DataFields\/|IdentifyingField)/;

/** The problems of a set itself, as its fields show their own. One of all sets together is also that of an only set. */
function useSetProblems(set: number | undefined): Problem[] {
  const problems = useProblems();
  const isOnlySet = useView().DataFieldSets.length === 1;
  if (set === undefined) return [];
  const ofSet = problemsAt(problems, `/DataFieldSets/${set}`).filter(({ Path }) => !IN_A_FIELD.test(Path));
  return [...ofSet, ...problems.filter(({ Path }) => isOnlySet && Path === '/DataFieldSets')];
}

/** It keeps to the heading's line, so that the drop zones do not move when a problem comes or goes. */
function SetProblems({ queryId, problems }: { queryId: string; problems: readonly Problem[] }) {
  const [first] = problems;
  if (!first) return null;
  const label = `Problems of ${queryId}`;
  const trigger = (
    <Button look="link" aria-label={`${counted(problems.length, 'problem')} of ${queryId}`}>
      {counted(problems.length, 'problem')}
    </Button>
  );
  return (
    <div className={styles.setProblems} data-severity={first.Severity}>
      <TriangleAlert />
      <span title={first.Message}>{first.Message}</span>
      <Flyout end label={label} trigger={trigger}>
        {() => (
          <div className={styles.problemList}>
            <Stack>
              {problems.map((problem, i) => (
                <ProblemNotice key={i} problem={problem} />
              ))}
            </Stack>
          </div>
        )}
      </Flyout>
    </div>
  );
}

/** The fields of one query. `set` is undefined until it has any. */
export function FieldSet({ queryId, set }: { queryId: string; set: number | undefined }) {
  const problems = useSetProblems(set);
  return (
    <div role="group" aria-label={`Field set ${queryId}`} className={styles.set}>
      <div className={styles.setHead}>
        <h3>
          <Search /> {queryId}
        </h3>
        <SetProblems queryId={queryId} problems={problems} />
      </div>
      <FieldZone zone={{ kind: 'identify', queryId, set }} />
      <FieldZone zone={{ kind: 'columns', queryId, set }} />
    </div>
  );
}
