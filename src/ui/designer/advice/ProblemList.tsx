import { CircleCheck, WandSparkles } from 'lucide-react';
import type { Problem } from '../../../model/designer';
import { Row, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Empty, Notice } from '../../kit/controls/notices';
import { Scroll } from '../../kit/controls/Pane';
import styles from './Advice.module.css';
import { applyFix, useProblems, useProblemsAreCurrent } from './problems';

const TONES = { Error: 'error', Warning: 'warning', Info: 'info' } as const;

/** `stacked` puts the fixes under the message, for narrow places. */
export function ProblemNotice({
  problem: { Severity, Message, Fixes },
  stacked,
}: {
  problem: Problem;
  stacked?: boolean;
}) {
  const current = useProblemsAreCurrent();
  const fixes = Fixes.length > 0 && (
    <Row wrap>
      {Fixes.map((fix) => (
        <Button
          key={fix.Title}
          look="link"
          icon={WandSparkles}
          title={fix.Title}
          isDisabled={!current}
          onPress={() => applyFix(fix)}
        >
          <span className={styles.fix}>{fix.Title}</span>
        </Button>
      ))}
    </Row>
  );
  return (
    <Notice tone={TONES[Severity]} action={!stacked && fixes}>
      {Message}
      {stacked && fixes}
    </Notice>
  );
}

export function ProblemsTab() {
  const problems = useProblems();
  if (!problems.length) return <Empty icon={CircleCheck} title="No problems" />;
  return (
    <Scroll label="Problems">
      <Stack>
        {problems.map((problem, i) => (
          <ProblemNotice key={i} problem={problem} />
        ))}
      </Stack>
    </Scroll>
  );
}
