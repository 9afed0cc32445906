// The table's filter and its columns in order.
import { Plus, SlidersHorizontal } from 'lucide-react';
import { memo, useDeferredValue, useState } from 'react';
import type { ColumnInfo } from '../../../model/designer';
import { columnName } from '../../../model/options';
import { type Sources, sourcesLeftOut, tableColumns } from '../../../model/table-edits';
import { counted, formatCount } from '../../../model/text';
import { Hint, Spacer } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Flyout } from '../../kit/controls/Menu';
import { useSources } from '../../state/columns';
import { useView } from '../../state/draft';
import { ColumnSettings } from '../columns/ColumnSettings';
import { NewFormula } from '../columns/NewFormula';
import { useShownColumns } from '../columns/operands';
import { stretchOf } from '../columns/ticking';
import { ColumnDropTarget, ColumnRow } from './ColumnRow';
import { FilterRow } from './FilterRow';
import styles from './TableColumns.module.css';

const FIRST_SHOWN = 40;

/** The ticked columns. With Shift, a tick reaches back to the one before it. */
function useSelection(names: readonly string[]) {
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const selected = names.filter((name) => ticked.includes(name));
  const select = (position: number, isSelected: boolean, extendsSelection: boolean) => {
    const anchor = extendsSelection && selected.length ? names.indexOf(ticked.at(-1)!) : -1;
    const stretch = stretchOf(names, anchor, position);
    const others = selected.filter((name) => !stretch.includes(name));
    setTicked(isSelected ? [...others, ...stretch] : others);
  };
  return { selected, select, setTicked };
}

const List = memo(function List({ sources, shown }: { sources: Sources; shown: readonly ColumnInfo[] }) {
  const view = useView();
  const [limit, setLimit] = useState(FIRST_SHOWN);
  const infos = new Map(shown.map((info) => [info.Id, info]));
  const entries = tableColumns(view, sources);
  const names = entries.map(columnName);
  const { selected, select, setTicked } = useSelection(names);
  const leftOutCount = sourcesLeftOut(view, sources).length;
  return (
    <div className={styles.section}>
      <FilterRow sources={sources} />
      <div role="group" aria-label="Table columns">
        <div className={styles.head}>
          <label className={styles.select}>
            <input
              type="checkbox"
              aria-label="Select all columns"
              checked={names.length > 0 && selected.length === names.length}
              onChange={({ target }) => setTicked(target.checked ? names : [])}
            />
          </label>
          <h3 title="Designer.Columns">Table columns</h3>
          <Hint>{formatCount(names.length)}</Hint>
          <Spacer />
          {selected.length > 0 && (
            <Flyout
              end
              label="Settings of the selected columns"
              trigger={
                <Button look="link" icon={SlidersHorizontal}>
                  Set {counted(selected.length, 'column')}
                </Button>
              }
            >
              {(close) => <ColumnSettings names={selected} close={close} />}
            </Flyout>
          )}
          <Flyout
            end
            label="New formula"
            trigger={
              <Button look="link" icon={Plus} aria-label="Add a formula">
                Formula
              </Button>
            }
          >
            {(close) => <NewFormula sources={sources} close={close} />}
          </Flyout>
        </div>
        <ol className={styles.list}>
          {entries.slice(0, limit).map((entry, position) => (
            // A row stays the same element when its column is renamed, so that its panel stays open.
            <ColumnRow
              key={position}
              sources={sources}
              entry={entry}
              info={infos.get(names[position]!)}
              position={position}
              selected={selected}
              onSelect={(isSelected, extendsSelection) => select(position, isSelected, extendsSelection)}
            />
          ))}
        </ol>
        <div className={styles.end}>
          {entries.length > limit && (
            <Button look="link" onPress={() => setLimit(limit + 100)}>
              Show more of the table's columns ({formatCount(entries.length - limit)} left)
            </Button>
          )}
          {leftOutCount > 0 && <Hint>{counted(leftOutCount, 'more column')} can be ticked under Fields.</Hint>}
          <ColumnDropTarget sources={sources} position={entries.length} label="Put last" />
        </div>
      </div>
    </div>
  );
});

export default function TableColumns() {
  // The table is drawn first, and this list after it.
  const sources = useDeferredValue(useSources());
  const shown = useDeferredValue(useShownColumns());
  const hasEntries = !!useView().Designer?.Columns?.length;
  return sources && (sources.length > 0 || hasEntries) && <List sources={sources} shown={shown} />;
}
