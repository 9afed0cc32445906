import { CircleHelp } from 'lucide-react';
import type { MouseEvent } from 'react';
import styles from './HelpLink.module.css';
import { openHelp, opensElsewhere } from './open-help';
import { HELP_PREFIX } from './sections';

interface Props {
  to: string;
  /** The name says "this pane" and not "Fields", so that a search for a control by its name finds only that control. */
  on: 'pane' | 'page' | 'dialog' | 'problem';
}

export function HelpLink({ to, on }: Props) {
  const name = `Help on this ${on}`;
  const open = (event: MouseEvent) => {
    if (opensElsewhere(event)) return;
    event.preventDefault();
    openHelp(to, event.currentTarget);
  };
  return (
    <a href={HELP_PREFIX + to} aria-label={name} title={name} className={styles.link} onClick={open}>
      <CircleHelp />
    </a>
  );
}
