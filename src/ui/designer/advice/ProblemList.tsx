import { CircleCheck, WandSparkles } from 'lucide-react';
import type { Problem } from '../../../model/designer';
import { HelpLink } from '../../help/HelpLink';
import { sectionOfProblem } from '../../help/sections';
import { Stack } from '../../kit/controls/arrange';
import { PlainButton } from '../../kit/controls/Button';
import { Empty, Notice } from '../../kit/controls/notices';
import { Scroll } from '../../kit/controls/Pane';
import styles from './Advice.module.css';
import { applyFix, useProblems, useProblemsAreCurrent } from './problems';

const TONES = { Error: 'error', Warning: 'warning', Info: 'info' } as const;

/** The fixes stand beside the message where there is room for both, and otherwise under it. */
export function ProblemNotice({ problem: { Code, Severity, Message, Fixes } }: { problem: Problem }) {
  const current = useProblemsAreCurrent();
  return (
    <Notice tone={TONES[Severity]} action={<HelpLink to={sectionOfProblem(Code)} on="problem" />}>
      <div className={styles.problem}>
        <p>{Message}</p>
        {Fixes.length > 0 && (
          <div className={styles.fixes}>
            {Fixes.map((fix) => (
              <PlainButton key={fix.Title} className={styles.fix} isDisabled={!current} onPress={() => applyFix(fix)}>
                <WandSparkles />
                {fix.Title}
              </PlainButton>
            ))}
          </div>
        )}
      </div>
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
