// The view's own columns, to tick, search and drag into the table.
import { memo, useCallback, useDeferredValue, useMemo, useRef, useState } from 'react';
import type { ViewColumnInfo } from '../../../model/designer';
import {
  type Sources,
  removeSources,
  showOnlySources,
  showSources,
  shownSources,
  sourceNamed,
  tableColumns,
} from '../../../model/table-edits';
import { counted, fold, formatCount, sameText } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { useAnswer, useLastGood } from '../../client/queries';
import { Hint, Spacer } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Grip } from '../../kit/controls/Grip';
import { earlierEntries, useLayoutInput, useSources } from '../../state/columns';
import { currentView, edit, useView } from '../../state/draft';
import { useSettledView } from '../advice/problems';
import { useColumnDrag } from '../columns/dragging';
import { isWithShift, stretchOf } from '../columns/ticking';
import { GroupPicks } from './GroupPicks';
import { Sketch } from '../../kit/controls/Sketch';
import styles from './Sources.module.css';

const FIRST_SHOWN = 40;

const show = (sources: Sources, wanted: Sources) =>
  edit((view) => showSources(view, sources, wanted, earlierEntries()));
const showOnly = (sources: Sources, wanted: Sources) =>
  edit((view) => showOnlySources(view, sources, wanted, earlierEntries()));
const remove = (sources: Sources, unwanted: Sources) => edit((view) => removeSources(view, sources, unwanted));

/** In the order that the table had when the list was made, which for an import is the file's. Ticking moves nothing. */
function useInTableOrder(sources: Sources): Sources {
  const inOrder = (earlier: Sources = []) => {
    const names = [...tableColumns(currentView(), sources).map(({ From }) => From), ...earlier.map(({ Id }) => Id)];
    const placed = names.flatMap((name) => sourceNamed(sources, name) ?? []);
    return { sources, ordered: [...new Set([...placed, ...sources])] };
  };
  const [list, setList] = useState(() => inOrder());
  if (list.sources === sources) return list.ordered;
  const fresh = inOrder(list.ordered);
  setList(fresh);
  return fresh.ordered;
}

/** The unit that a column of the table says the source was recorded in, or else its stream's. */
function recordedUnit({ Designer }: DataView, { Id, Uom }: ViewColumnInfo): string | undefined {
  const entry = Designer?.Columns?.find(({ From = '', FromUnit }) => FromUnit && sameText(From, Id));
  return entry?.FromUnit ?? Uom;
}

type Ticking = (source: ViewColumnInfo, isTicked: boolean, reachesBack: boolean) => void;

function useTicking(sources: Sources, listed: Sources): Ticking {
  const lastId = useRef<string>(undefined);
  return useCallback(
    (source, isTicked, reachesBack) => {
      const anchor = reachesBack ? listed.findIndex(({ Id }) => Id === lastId.current) : -1;
      const stretch = stretchOf(listed, anchor, listed.indexOf(source));
      lastId.current = source.Id;
      if (isTicked) show(sources, stretch);
      else remove(sources, stretch);
    },
    [sources, listed],
  );
}

interface RowProps {
  sources: Sources;
  source: ViewColumnInfo;
  isShown: boolean;
  unit: string | undefined;
  points: readonly (number | null)[] | undefined;
  onTick: Ticking;
}

const SourceRow = memo(function SourceRow({ sources, source, isShown, unit, points, onTick }: RowProps) {
  const { Id, Origin } = source;
  const { dragProps, dragButtonProps, isDragging } = useColumnDrag({ source: Id });
  return (
    <li {...dragProps} className={styles.source} data-dragging={isDragging}>
      <Grip {...dragButtonProps} name={`${Id} to the table`} />
      <label title={`${Id}, from ${Origin}`}>
        <input
          type="checkbox"
          aria-label={Id}
          checked={isShown}
          onChange={(event) => onTick(source, !isShown, isWithShift(event))}
        />
        <span>{Id}</span>
        <small>{unit}</small>
      </label>
      <button
        type="button"
        aria-label={`Only ${Id}`}
        className={styles.only}
        onClick={() => showOnly(sources, [source])}
      >
        only
      </button>
      <Sketch points={points} />
    </li>
  );
});

/** Every word of the search must be in the name or the unit. */
function matches({ Id, Uom = '' }: ViewColumnInfo, search: string): boolean {
  const text = fold(`${Id} ${Uom}`);
  return fold(search)
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** They are asked for once typing has paused, so that they never delay the table. */
function useSketches(sources: Sources) {
  const input = { ...useLayoutInput(), query: { column: sources.map(({ Id }) => Id) } };
  const isSettled = !!useSettledView();
  return useLastGood(useAnswer('data', 'POST Designer/Sketches', isSettled ? input : undefined).data);
}

const List = memo(function List({ sources, search }: { sources: Sources; search: string }) {
  const [limit, setLimit] = useState(FIRST_SHOWN);
  const view = useView();
  const shown = shownSources(view, sources);
  const ordered = useInTableOrder(sources);
  const matching = useMemo(() => ordered.filter((source) => matches(source, search)), [ordered, search]);
  const tick = useTicking(sources, matching);
  const listed = matching.slice(0, limit);
  const sketches = useSketches(listed);
  const tickedCount = sources.filter((source) => shown.has(source)).length;
  const areAllTicked = matching.every((source) => shown.has(source));
  return (
    <div role="group" aria-label="Your columns" className={styles.sources}>
      <div className={styles.head}>
        <h3>Your columns</h3>
        <Hint>
          {search
            ? `${formatCount(matching.length)} found`
            : `${formatCount(tickedCount)} of ${formatCount(sources.length)}`}
        </Hint>
        <Spacer />
        {search && matching.length > 0 && (
          <Button
            look="link"
            title={`Show just these ${counted(matching.length, 'column')}`}
            onPress={() => showOnly(sources, matching)}
          >
            Only these
          </Button>
        )}
        {matching.length > 0 && (
          <Button look="link" onPress={() => (areAllTicked ? remove(sources, matching) : show(sources, matching))}>
            {areAllTicked ? 'Untick all' : 'Tick all'}
          </Button>
        )}
      </div>
      <ul className={styles.list}>
        {listed.map((source) => (
          <SourceRow
            unit={recordedUnit(view, source)}
            key={source.Id}
            sources={sources}
            source={source}
            isShown={shown.has(source)}
            onTick={tick}
            points={sketches?.find(({ Id }) => Id === source.Id)?.Points}
          />
        ))}
      </ul>
      {matching.length > limit && (
        <Button look="link" onPress={() => setLimit(limit + 100)}>
          Show more columns ({formatCount(matching.length - limit)} left)
        </Button>
      )}
    </div>
  );
});

export default function SourceList({ search }: { search: string }) {
  // The table is drawn first, and this list after it.
  const sources = useDeferredValue(useSources());
  if (!sources?.length) return null;
  return (
    <div className={styles.section}>
      <GroupPicks />
      <List sources={sources} search={search} />
    </div>
  );
}
