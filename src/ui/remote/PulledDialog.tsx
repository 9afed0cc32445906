// The end of a pull that has something to tell: what came, what was left out, and why.
import { useId } from 'react';
import { OMISSION_CAUSES, type Omission, type OmissionCause, type PullReport, pulledCount } from '../../model/remote';
import { counted, formatCount } from '../../model/text';
import { Hint } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';
import { Notice } from '../kit/controls/notices';
import styles from './Remote.module.css';

const SHOWN_AT_FIRST = 4;
/** More lines than this would make the dialog slow to open. */
const SHOWN_AT_MOST = 1000;

export function pulledSummary(report: PullReport): string {
  const hasAssets = report.Tallies.some(({ Kind }) => Kind === 'Assets');
  const assets = hasAssets ? `, and ${pulledCount(report, 'asset')}` : '';
  return `Pulled ${pulledCount(report, 'stream')} with ${pulledCount(report, 'event')}${assets}.`;
}

/** A 404 tells no more than the heading does, so its detail is not shown. */
const OmissionList = ({ omissions }: { omissions: readonly Omission[] }) => (
  <ul>
    {omissions.map(({ Name, Cause, Detail }, i) => (
      <li key={i}>
        {Name}
        {Detail && Cause !== 'Gone' && <Hint>{Detail}</Hint>}
      </li>
    ))}
  </ul>
);

function OmissionGroup({ cause, omissions }: { cause: OmissionCause; omissions: readonly Omission[] }) {
  const headingId = useId();
  const { heading, advice } = OMISSION_CAUSES[cause];
  const unlisted = omissions.length - SHOWN_AT_MOST;
  return (
    <section className={styles.omissions} aria-labelledby={headingId}>
      <h3 id={headingId}>
        {heading} ({formatCount(omissions.length)})
      </h3>
      <p>{advice}</p>
      <OmissionList omissions={omissions.slice(0, SHOWN_AT_FIRST)} />
      {omissions.length > SHOWN_AT_FIRST && (
        <details>
          <summary>{formatCount(omissions.length - SHOWN_AT_FIRST)} more</summary>
          <OmissionList omissions={omissions.slice(SHOWN_AT_FIRST, SHOWN_AT_MOST)} />
          {unlisted > 0 && <p>The pull command also lists the other {formatCount(unlisted)}.</p>}
        </details>
      )}
    </section>
  );
}

export function PulledDialog({ report }: { report: PullReport }) {
  const { Skipped, Notes } = report;
  const causes = Object.keys(OMISSION_CAUSES) as OmissionCause[];
  return (
    <Dialog
      title={Skipped.length ? `Pulled, with ${counted(Skipped.length, 'thing')} left out` : 'Pulled, with remarks'}
    >
      <Notice tone="good">{pulledSummary(report)}</Notice>
      {causes.map((cause) => {
        const omissions = Skipped.filter(({ Cause }) => Cause === cause);
        return omissions.length > 0 && <OmissionGroup key={cause} cause={cause} omissions={omissions} />;
      })}
      {Notes.map((note, i) => (
        <Notice key={i}>{note}</Notice>
      ))}
    </Dialog>
  );
}
