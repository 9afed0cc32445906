import { Clock } from 'lucide-react';
import { Suspense, lazy, useEffect, useMemo, useState } from 'react';
import { isEnumCode, isNumberCode, isTimeCode } from '../../../model/codes';
import type { ColumnInfo, Profiles } from '../../../model/designer';
import type { TableBody } from '../../../model/resolved';
import { useAnswer } from '../../client/queries';
import { ask, askPage, pathIn } from '../../client/request';
import { Stack } from '../../kit/controls/arrange';
import { Scroll } from '../../kit/controls/Pane';
import { loadOverlays } from '../../kit/controls/useOverlays';
import { isPhone } from '../../kit/environment/screen';
import { Grid, type Page } from '../../kit/grid/Grid';
import type { Position } from '../../kit/grid/selection';
import type { GridColumn } from '../../kit/grid/useColumns';
import { usePaged } from '../../kit/grid/usePaged';
import { type Shown, useDesignerPath } from '../../state/answers';
import { useEditing } from '../../state/draft';
import { fieldPointer, highlight, useHighlight } from '../../state/highlight';
import { usePreview } from '../../state/preview';
import { fetchRange } from '../../state/range';
import { ProblemNotice } from '../advice/ProblemList';
import { useProblems, useSettledView } from '../advice/problems';
import { Suggestions } from '../advice/Suggestions';
import { FieldIcon } from '../placement/FieldIcon';
import { RangeBar } from '../range/RangeBar';
import { Stale } from './ErrorBanner';
import { NoRows } from './NoRows';
import styles from './Preview.module.css';
import { Profile } from './Profile';

const OriginPanel = lazy(() => import('./OriginPanel'));

const pointerOf = (column: ColumnInfo | undefined) =>
  column?.FieldIndex === undefined ? undefined : fieldPointer(column.SetIndex, column.FieldIndex);

function gridColumn({ Id, Kind, TypeCode, Uom, Source, IsQuality }: ColumnInfo, zone: string | undefined): GridColumn {
  const type = isEnumCode(TypeCode) ? 'Enum' : TypeCode === 'Empty' ? 'Nothing maps' : TypeCode.replace('Nullable', '');
  const role =
    Kind === 'GroupingField' ? 'Group' : Kind === 'FieldUom' ? 'Unit' : IsQuality ? `Quality · ${type}` : type;
  const isClock = Kind === 'IndexField' && isTimeCode(TypeCode);
  return {
    name: Id,
    icon: Source ? <FieldIcon source={Source} quality={IsQuality} /> : isClock && <Clock />,
    detail: (
      <>
        {isClock ? (zone ?? 'UTC') : role}
        {Uom && <span className={styles.unit}>{Uom}</span>}
      </>
    ),
    numeric: isNumberCode(TypeCode),
    time: isTimeCode(TypeCode),
    exact: Kind === 'IndexField' || Kind === 'GroupingField',
  };
}

async function fetchRows(namespace: string, shown: Shown, page: Page, signal?: AbortSignal) {
  const options = { body: shown.view, query: { ...page, form: 'table' }, signal };
  const [answer, outside, range] = await Promise.all([
    askPage<TableBody>(pathIn(namespace, 'Designer', 'Rows'), options),
    ask<[number, number][][]>(pathIn(namespace, 'Designer', 'Extrapolated'), options),
    fetchRange(namespace, shown.view, signal),
  ]);
  return { shown, range, total: answer.total, rows: answer.page.Rows, outside };
}

export function DataTab({ shown, error: draftError }: { shown: Shown | undefined; error: unknown }) {
  const namespace = useEditing((editing) => editing.namespace);
  const settled = useSettledView();
  const lit = useHighlight((state) => state.pointer);
  const [cell, setCell] = useState<Position>();
  const { answer, grid, error } = usePaged(shown && ['rows', namespace, shown], (page, signal) =>
    fetchRows(namespace, shown!, page, signal),
  );
  const { range, outside } = answer ?? {};
  const { view, outline } = answer?.shown ?? {};
  const isLaidOut = !!view?.DataFieldSets.some(({ DataFields }) => DataFields.length);
  const hasTable = !!grid?.rowCount && (isLaidOut || !!view?.GroupingFields.length) && !!outline?.ItemCount;

  const profilesPath = useDesignerPath('Profiles');
  const profiling = useAnswer<Profiles>('data', hasTable && settled === view ? profilesPath : undefined, {
    body: view,
  });
  const profiles = profiling.data?.Columns.length === outline?.Columns.length ? profiling.data : undefined;
  const columns = useMemo(
    () =>
      (outline?.Columns ?? []).map((info, c) => ({
        ...gridColumn(info, range?.TimeZone),
        profile: !isPhone() && <span>{c > 0 && profiles && <Profile profiles={profiles} column={c} />}</span>,
        highlighted: lit !== undefined && pointerOf(info) === lit,
      })),
    [outline, range?.TimeZone, profiles, lit],
  );
  const failure = draftError ?? error;
  const hasAnswered = !!(answer ?? failure);
  useEffect(() => {
    if (!hasAnswered) return;
    // What was put off for the table's sake waits until the frame that shows it is out.
    requestAnimationFrame(() =>
      setTimeout(() => {
        usePreview.setState({ painted: true });
        loadOverlays();
      }),
    );
  }, [hasAnswered]);
  // The first problem stands above the table. Those of a view that is only unfinished are told by the empty state.
  const problem = useProblems().find(
    ({ Severity, Code }) =>
      Severity !== 'Info' &&
      Code !== 'invalid' &&
      (isLaidOut || (Code !== 'no-fields' && view?.Queries.some(({ Value }) => Value))),
  );
  const mark = ({ row, column }: Position) =>
    outside?.[column]?.some(([from, to]) => row >= from && row < to) ? 'Extrapolated: not a measurement' : undefined;

  return (
    <>
      <RangeBar rowCount={hasTable ? grid.rowCount : undefined} taken={range} />
      {problem && !draftError && (!error || problem.Code === 'too-wide') ? (
        <div className={styles.banner}>
          <ProblemNotice problem={problem} />
        </div>
      ) : (
        <Stale error={failure} showsOld={hasTable} />
      )}
      {hasTable ? (
        <div className={styles.withOrigin}>
          <Grid
            {...grid}
            label="Data"
            columns={columns}
            stale={!!failure}
            mark={mark}
            onSelect={(selection) => setCell(selection?.cursor)}
            onHoverColumn={(c) => highlight(pointerOf(outline.Columns[c ?? -1]))}
          />
          <Suspense>
            {cell && view && cell.row < grid.rowCount && cell.column < columns.length && (
              <OriginPanel view={view} cell={cell} onClose={() => setCell(undefined)} />
            )}
          </Suspense>
        </div>
      ) : outline?.ItemCount && !isLaidOut ? (
        <Scroll>
          <Stack>
            <h2>Pick a layout, or drag fields to Columns</h2>
            <Suggestions view={settled} />
          </Stack>
        </Scroll>
      ) : (
        answer && !failure && <NoRows shown={answer.shown} />
      )}
    </>
  );
}
