import { useState } from 'react';
import { fold } from '../../../model/text';
import { Hint } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Checkbox, TextInput } from '../../kit/controls/inputs';
import styles from './Chart.module.css';

/** A longer list gets a search box. */
const SHORT_LIST = 8;
/** The most columns, and the most groups, that the chart's routes take. */
const MOST_TICKED = 64;

interface Props<Key> {
  title: 'Columns' | 'Groups';
  items: readonly { key: Key; name: string; note?: string }[];
  /** How many items there are, if only the first are listed. */
  total?: number;
  ticked: readonly Key[];
  onChange: (ticked: Key[]) => void;
}

export function TickList<Key extends string | number>({ title, items, total = 0, ticked, onChange }: Props<Key>) {
  const [search, setSearch] = useState('');
  const isSearchable = items.length > SHORT_LIST;
  const sought = isSearchable ? fold(search.trim()) : '';
  const found = items.filter(({ name, note = '' }) => fold(`${name} ${note}`).includes(sought));
  const things = title.toLowerCase();
  const tickFound = () => onChange(found.slice(0, MOST_TICKED).map(({ key }) => key));
  const all = found.length > MOST_TICKED ? `First ${MOST_TICKED}` : 'All';
  const tickLabel = sought ? 'Only these' : all;
  return (
    <div role="group" aria-label={`${title} to draw`} className={styles.list}>
      <div className={styles.listTitle}>
        <h2>{title}</h2>
        {items.length > 1 && (
          <>
            <Button look="link" aria-label={`${tickLabel} ${things}`} isDisabled={!found.length} onPress={tickFound}>
              {tickLabel}
            </Button>
            <Button look="link" aria-label={`None of the ${things}`} onPress={() => onChange([])}>
              None
            </Button>
          </>
        )}
      </div>
      {isSearchable && (
        <TextInput
          type="search"
          aria-label={`Find ${things} to draw`}
          placeholder={`Find among ${items.length}`}
          value={search}
          onChange={setSearch}
          onKeyDown={({ key }) => key === 'Enter' && sought && found.length > 0 && tickFound()}
        />
      )}
      <div className={styles.ticks}>
        {found.map(({ key, name, note }) => (
          <Checkbox
            key={key}
            value={ticked.includes(key)}
            disabled={ticked.length >= MOST_TICKED && !ticked.includes(key)}
            onChange={(on) => onChange(on ? [...ticked, key] : ticked.filter((other) => other !== key))}
          >
            {name}
            {note && <small aria-hidden>{note}</small>}
          </Checkbox>
        ))}
        {sought && !found.length && <Hint>No name has that in it.</Hint>}
        {total > items.length && <Hint>These are the first {items.length}. Filter the rows to reach others.</Hint>}
      </div>
    </div>
  );
}
