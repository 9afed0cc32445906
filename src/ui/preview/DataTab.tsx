import { Clock, Table2 } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { isEnumCode, isNumberCode, isTimeCode } from '../../model/codes';
import type { ColumnInfo } from '../../model/designer';
import type { TableBody } from '../../model/resolved';
import { askPage, pathIn } from '../client/request';
import { Empty } from '../controls/notices';
import type { Shown } from '../draft/answers';
import { useEditing } from '../draft/store';
import { KindIcon } from '../fields/kinds';
import { Grid, type Page } from '../grid/Grid';
import type { GridColumn } from '../grid/useColumns';
import { usePaged } from '../grid/usePaged';
import styles from './Preview.module.css';
import { rowParameters } from './range';
import { RangeBar } from './RangeBar';
import { Stale } from './Stale';
import { usePreview } from './store';

function gridColumn({ Id, Kind, TypeCode, Uom, Source, IsQuality }: ColumnInfo): GridColumn {
  const type = isEnumCode(TypeCode) ? 'Enum' : TypeCode === 'Empty' ? 'Nothing maps' : TypeCode.replace('Nullable', '');
  const role =
    Kind === 'GroupingField' ? 'Group' : Kind === 'FieldUom' ? 'Unit' : IsQuality ? `Quality · ${type}` : type;
  return {
    name: Id,
    icon: Source ? (
      <KindIcon source={Source} quality={IsQuality} />
    ) : (
      Kind === 'IndexField' && isTimeCode(TypeCode) && <Clock />
    ),
    detail: (
      <>
        {Kind === 'IndexField' && isTimeCode(TypeCode) ? 'UTC' : role}
        {Uom && <span className={styles.unit}>{Uom}</span>}
      </>
    ),
    numeric: isNumberCode(TypeCode),
    time: isTimeCode(TypeCode),
    exact: Kind === 'IndexField' || Kind === 'GroupingField',
  };
}

async function fetchRows(namespace: string, shown: Shown, wantsStored: boolean, page: Page, signal?: AbortSignal) {
  const parameters = await rowParameters(namespace, shown.view, wantsStored, signal);
  if (!parameters) return { shown, parameters, total: 0, rows: [] };
  const { stored, ...range } = parameters;
  const path = pathIn(namespace, 'Preview', 'DataViews', 'Data', stored ? 'Stored' : 'Interpolated');
  const answer = await askPage<TableBody>(path, {
    body: shown.view,
    query: { ...range, ...page, form: 'table' },
    signal,
  });
  return { shown, parameters, total: answer.total, rows: answer.page.Rows };
}

function NoRows({ shown: { view, outline }, stored }: { shown: Shown; stored: boolean }) {
  const [title, advice] = !outline.ItemCount
    ? view.Queries.some(({ Value }) => Value?.trim())
      ? outline.IneligibleCount
        ? [
            'No item has this type of index',
            'The Items tab says why each was left out. The index type is set under Layout.',
          ]
        : ['The queries find nothing', 'Try a wildcard, such as pump*, or * for everything.']
      : ['No table yet', 'Type a query under Fields to find streams.']
    : !view.DataFieldSets.some(({ DataFields }) => DataFields.length)
      ? ['Now choose the columns', 'Drag a field from Fields to Columns, or press its +.']
      : stored
        ? ['No events in this range', 'Press Fit to data to go to where they are.']
        : [
            'No range',
            'These streams have no events yet. Give a start, an end and an interval, or add events on the Data page.',
          ];
  return (
    <Empty icon={Table2} title={title}>
      {advice}
    </Empty>
  );
}

export function DataTab({ shown, error: draftError }: { shown: Shown | undefined; error: unknown }) {
  const namespace = useEditing((editing) => editing.namespace);
  const stored = usePreview((preview) => preview.stored);
  const { answer, grid, error } = usePaged(shown && ['rows', namespace, shown, stored], (page, signal) =>
    fetchRows(namespace, shown!, stored, page, signal),
  );
  const infos = answer?.shown.outline.Columns;
  const columns = useMemo(() => infos?.map(gridColumn) ?? [], [infos]);
  const failure = draftError ?? error;
  const settled = !!(answer ?? failure);
  useEffect(() => void (settled && usePreview.setState({ painted: true })), [settled]);
  const hasTable = !!grid?.rowCount && columns.length > 1;
  return (
    <>
      <RangeBar rowCount={hasTable ? grid.rowCount : undefined} taken={answer?.parameters} />
      <Stale error={failure} showsOld={hasTable} />
      {hasTable ? (
        <Grid {...grid} label="Data" columns={columns} stale={!!failure} />
      ) : (
        answer && !failure && <NoRows shown={answer.shown} stored={answer.parameters?.stored ?? stored} />
      )}
    </>
  );
}
