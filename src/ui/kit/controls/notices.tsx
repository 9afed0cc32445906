import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Progress } from '../../../model/designer';
import { explain, isCancelled } from '../../client/request';
import styles from './notices.module.css';

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert };
export type Tone = keyof typeof ICONS;

export function Notice({ tone = 'info', children, action }: { tone?: Tone; children: ReactNode; action?: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={styles.notice} data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon />
      <div>{children}</div>
      {action}
    </div>
  );
}

export const Failure = ({ error }: { error: unknown }) =>
  error && !isCancelled(error) ? <Notice tone="error">{explain(error)}</Notice> : null;

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Icon, title, children, action }: EmptyProps) {
  return (
    <div className={styles.empty}>
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function ProgressBar({ label, progress }: { label: string; progress: Progress | undefined }) {
  return (
    <div className={styles.progress}>
      <progress aria-label={label} value={progress?.share} />
      <span>{progress?.label ?? `${label}…`}</span>
    </div>
  );
}
