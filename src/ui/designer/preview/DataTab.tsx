import { Suspense, lazy, useEffect, useMemo, useRef, useState } from 'react';
import type { ColumnInfo, Problem } from '../../../model/designer';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { ask, askTable } from '../../client/request';
import { Stack } from '../../kit/controls/arrange';
import { Scroll } from '../../kit/controls/Pane';
import { loadOverlays } from '../../kit/controls/useOverlays';
import { isPhone } from '../../kit/environment/screen';
import { Grid, type GridHandle } from '../../kit/grid/Grid';
import type { RowPage } from '../../kit/grid/scroll';
import type { Position, Selection } from '../../kit/grid/selection';
import { usePaged } from '../../kit/grid/usePaged';
import type { ResolvedDraft } from '../../state/answers';
import { useEditing } from '../../state/draft';
import { fieldPointer, highlight, useHighlight } from '../../state/highlight';
import { usePreview } from '../../state/preview';
import { fetchRange } from '../../state/range';
import { ProblemNotice } from '../advice/ProblemList';
import { useProblems, useSettledView } from '../advice/problems';
import { Suggestions } from '../advice/Suggestions';
import { RangeBar } from '../range/RangeBar';
import { ErrorBanner } from './ErrorBanner';
import { gridColumn, isPinnedIn } from './grid-columns';
import { NoRows } from './NoRows';
import styles from './Preview.module.css';
import { Profile } from './Profile';
import { RowCount } from './RowCount';
import { useColumnKeys } from './useColumnKeys';

const AddColumn = lazy(() => import('./AddColumn'));
const FirstValueOffer = lazy(() => import('../range/FirstValueOffer'));
const HeaderMenu = lazy(() => import('./HeaderMenu'));
const OriginPanel = lazy(() => import('./OriginPanel'));

const pointerOf = (column: ColumnInfo | undefined) =>
  column?.FieldIndex === undefined ? undefined : fieldPointer(column.SetIndex, column.FieldIndex);

/** How long a filter counts before the grid shows what it has found so far. */
const COUNTING_TIME = 80;

async function fetchRows(namespace: string, shown: ResolvedDraft, page: RowPage, signal?: AbortSignal) {
  const input = { path: { namespace }, body: shown.view };
  const askMarks = (count: number) =>
    count ? ask('POST Designer/Extrapolated', { ...input, query: { skip: page.skip, count } }, { signal }) : [];
  const asking = askTable(
    'POST Designer/Rows',
    { ...input, query: { ...page, countingTime: COUNTING_TIME } },
    { signal },
  );
  // Asking about more rows than a filter has found would make it count on.
  const marking = shown.view.Designer?.Filter
    ? asking.then(({ page }) => askMarks(page.Rows.length))
    : askMarks(page.count);
  const [answer, range, extrapolated] = await Promise.all([asking, fetchRange(namespace, shown.view, signal), marking]);
  const { total, countedShare } = answer;
  return { shown, range, total, countedShare, rows: answer.page.Rows, extrapolated };
}

/** An answer without rows never shows a cell. */
const MOST_FRAMES_TO_FIRST_CELL = 20;

const afterNextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Once the first cells are on screen, starts the loading that was put off so as not to delay them. */
async function markPainted(): Promise<void> {
  // The grid measures itself before it draws cells, which may take it more than one frame.
  for (let frame = 0; frame < MOST_FRAMES_TO_FIRST_CELL && !document.querySelector('[role=gridcell]'); frame++) {
    await afterNextFrame();
  }
  await afterNextFrame();
  usePreview.setState({ painted: true });
  loadOverlays();
}

function useMarkPainted(hasAnswered: boolean): void {
  useEffect(() => {
    if (hasAnswered) void markPainted();
  }, [hasAnswered]);
}

/** The problem to show above the table. A view that is only unfinished gets none, as the empty state explains it. */
function bannerProblem(problems: readonly Problem[], view: DataView | undefined, isLaidOut: boolean) {
  const hasQuery = view?.Queries.some(({ Value }) => Value);
  return problems.find(({ Severity, Code }) => {
    if (Severity === 'Info' || Code === 'invalid') return false;
    return isLaidOut || (hasQuery && Code !== 'no-fields');
  });
}

export function DataTab({ shown, error: draftError }: { shown: ResolvedDraft | undefined; error: unknown }) {
  const namespace = useEditing((editing) => editing.namespace);
  const settled = useSettledView();
  const highlighted = useHighlight((state) => state.pointer);
  const pins = usePreview((preview) => preview.pins);
  const painted = usePreview((preview) => preview.painted);
  const gridHandle = useRef<GridHandle>(null);
  const [selected, setSelected] = useState<{ row: number; key: string }>();
  const [menu, setMenu] = useState<{ key: string; place: DOMRect }>();
  const [stoppedAt, setStoppedAt] = useState<ResolvedDraft>();
  const isStopped = !!shown && stoppedAt === shown;
  const { answer, grid, error } = usePaged(
    shown && ['rows', namespace, shown],
    (page, signal) => fetchRows(namespace, shown!, page, signal),
    ({ countedShare }) => countedShare < 1 && !isStopped,
  );
  const { range, extrapolated, countedShare = 1 } = answer ?? {};
  const { view, outline } = answer?.shown ?? {};
  const isLaidOut = !!view?.DataFieldSets.some(({ DataFields }) => DataFields.length);
  const hasTable = !!grid?.rowCount && (isLaidOut || !!view?.GroupingFields.length) && !!outline?.ItemCount;
  const needsLayout = !hasTable && !isLaidOut && !!outline?.ItemCount;

  const needsProfiles = hasTable && settled === view && countedShare === 1;
  const profiling = useAnswer(
    'data',
    'POST Designer/Profiles',
    view && needsProfiles ? { path: { namespace }, body: view } : undefined,
  );
  const profiles = profiling.data?.Columns.length === outline?.Columns.length ? profiling.data : undefined;
  const { keys, added } = useColumnKeys(outline?.Columns);
  const columns = useMemo(
    () =>
      (outline?.Columns ?? []).map((info, c) => ({
        ...gridColumn(info, range?.TimeZone),
        key: keys[c],
        pinned: c > 0 && isPinnedIn(pins, info),
        profile: !isPhone() && <span>{c > 0 && profiles && <Profile profiles={profiles} column={c} />}</span>,
        highlighted: highlighted !== undefined && pointerOf(info) === highlighted,
      })),
    [outline, range?.TimeZone, profiles, highlighted, keys, pins],
  );
  const cell = selected && { row: selected.row, column: keys.indexOf(selected.key) };
  const showOrigin = (selection: Selection | undefined) => {
    const cursor = selection?.hasHeaders ? undefined : selection?.cursor;
    setSelected(cursor && { row: cursor.row, key: keys[cursor.column]! });
  };
  const menuColumn = menu ? keys.indexOf(menu.key) : -1;
  if (menu && menuColumn < 0) setMenu(undefined);
  const closeMenu = () => setMenu(undefined);
  const failure = draftError ?? error;
  useMarkPainted(!!(answer ?? failure));
  const problem = bannerProblem(useProblems(), view, isLaidOut);
  const mark = ({ row, column }: Position) =>
    extrapolated?.[column]?.some(([from, to]) => row >= from && row < to)
      ? 'Extrapolated: not a measurement'
      : undefined;

  return (
    <>
      <RangeBar inForce={range}>
        <Suspense>{painted && hasTable && <FirstValueOffer view={needsProfiles ? view : undefined} />}</Suspense>
        <RowCount
          rowCount={hasTable ? grid.rowCount : undefined}
          countedShare={countedShare}
          isStopped={isStopped}
          onStop={(stops) => setStoppedAt(stops ? shown : undefined)}
        />
      </RangeBar>
      {problem && !draftError && (!error || problem.Code === 'too-wide') ? (
        <div className={styles.banner}>
          <ProblemNotice problem={problem} />
        </div>
      ) : (
        <ErrorBanner error={failure} showsOld={hasTable} />
      )}
      {hasTable && (
        <div className={styles.withOrigin}>
          <Grid
            {...grid}
            ref={gridHandle}
            label="Data"
            columns={columns}
            stale={!!failure}
            mark={mark}
            onSelect={showOrigin}
            menuColumn={menuColumn}
            newColumn={added}
            afterHeaders={
              painted && (
                <Suspense>
                  <AddColumn />
                </Suspense>
              )
            }
            onMenu={(c, place) => setMenu(c === menuColumn ? undefined : { key: keys[c]!, place })}
            onHoverColumn={(c) => highlight(pointerOf(outline.Columns[c ?? -1]))}
          />
          <Suspense>
            {cell && view && cell.row < grid.rowCount && cell.column >= 0 && (
              <OriginPanel view={view} cell={cell} onClose={() => setSelected(undefined)} />
            )}
          </Suspense>
        </div>
      )}
      {/* The menu is outside the grid, so its keys never reach that, and it outlasts a filter that leaves no rows. */}
      {menu && answer && menuColumn >= 0 && (
        <Suspense>
          <HeaderMenu
            key={menu.key}
            place={menu.place}
            shown={answer.shown}
            position={menuColumn}
            close={closeMenu}
            onGoTo={(row) => gridHandle.current?.goTo({ row, column: menuColumn })}
          />
        </Suspense>
      )}
      {needsLayout && (
        <Scroll>
          <Stack>
            <h2>Pick a layout, or drag fields to Columns</h2>
            <Suggestions view={settled} />
          </Stack>
        </Scroll>
      )}
      {!hasTable && !needsLayout && answer && !failure && (
        <NoRows shown={answer.shown} isCounted={countedShare === 1} />
      )}
    </>
  );
}
