import { fold, formatCount } from '../../../model/text';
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
  /** Of these, those that the search finds are shown. */
  items: readonly { key: Key; name: string; note?: string }[];
  /** How many items there are, if only some are at hand. */
  total?: number;
  /** How many of those that the search finds are not at hand. */
  moreCount?: number;
  /** Whether the items for this search are still to come. */
  isSearching?: boolean;
  search: string;
  onSearch: (text: string) => void;
  ticked: readonly Key[];
  onChange: (ticked: Key[]) => void;
}

export function TickList<Key extends string | number>({
  title,
  items,
  total = items.length,
  moreCount = 0,
  isSearching,
  search,
  onSearch,
  ticked,
  onChange,
}: Props<Key>) {
  const isSearchable = total > SHORT_LIST;
  const sought = isSearchable ? fold(search.trim()) : '';
  const found = items.filter(({ name, note = '' }) => fold(`${name} ${note}`).includes(sought));
  const things = title.toLowerCase();
  const canTickFound = found.length > 0 && !isSearching;
  const tickFound = () => onChange(found.slice(0, MOST_TICKED).map(({ key }) => key));
  const all = found.length > MOST_TICKED ? `First ${MOST_TICKED}` : 'All';
  const tickLabel = sought ? 'Only these' : all;
  return (
    <div role="group" aria-label={`${title} to draw`} className={styles.list}>
      <div className={styles.listTitle}>
        <h2>{title}</h2>
        {total > 1 && (
          <>
            <Button look="link" aria-label={`${tickLabel} ${things}`} isDisabled={!canTickFound} onPress={tickFound}>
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
          placeholder={`Search ${formatCount(total)}`}
          value={search}
          onChange={onSearch}
          onKeyDown={({ key }) => key === 'Enter' && sought && canTickFound && tickFound()}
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
        {sought && !found.length && <Hint>{isSearching ? 'Searching…' : 'No name has that in it.'}</Hint>}
      </div>
      {moreCount > 0 && <p className={styles.more}>{formatCount(moreCount)} more to search</p>}
    </div>
  );
}
