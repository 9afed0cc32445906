// The parts of a page that has a list on the left and the chosen thing on the right.
import type { ReactNode } from 'react';
import { Group, Panel } from 'react-resizable-panels';
import { formatCount } from '../../../model/text';
import { useNarrowScreen } from '../environment/screen';
import { Hint } from './arrange';
import { Button } from './Button';
import styles from './ListPage.module.css';
import { Divider, StackedPanes } from './Pane';

export function ListPage({ list, children }: { list: ReactNode; children: ReactNode }) {
  if (useNarrowScreen()) {
    return (
      <StackedPanes>
        {list}
        {children}
      </StackedPanes>
    );
  }
  return (
    <Group>
      <Panel defaultSize={330} minSize={260} groupResizeBehavior="preserve-pixel-size">
        {list}
      </Panel>
      <Divider label="Resize the list" />
      <Panel minSize={420}>{children}</Panel>
    </Group>
  );
}

export const SearchArea = ({ children }: { children: ReactNode }) => <div className={styles.search}>{children}</div>;
export const Form = ({ children }: { children: ReactNode }) => <div className={styles.form}>{children}</div>;

interface ListProps {
  label: string;
  entries: readonly { id: string; note?: string }[];
  current: string | undefined;
  onChoose: (id: string) => void;
  /** How many there are, when `entries` may be only the first. */
  total?: number;
  onMore?: () => void;
}

export function EntryList({ label, entries, current, onChoose, total = entries.length, onMore }: ListProps) {
  return (
    <ul aria-label={label} className={styles.list}>
      {entries.map(({ id, note }) => (
        <li key={id}>
          <button type="button" aria-current={id === current} className={styles.entry} onClick={() => onChoose(id)}>
            <strong>{id}</strong>
            {note && note !== id && <Hint>{note}</Hint>}
          </button>
        </li>
      ))}
      {total > entries.length && (
        <li>
          <Button look="link" onPress={onMore}>
            Show more ({formatCount(total - entries.length)} left)
          </Button>
        </li>
      )}
    </ul>
  );
}

export const Heading = ({ title, note, children }: { title: string; note?: string; children?: ReactNode }) => (
  <div className={styles.heading}>
    <div>
      <h2>{title}</h2>
      {note && <Hint>{note}</Hint>}
    </div>
    {children}
  </div>
);
