import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ChartLine } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { ChartQuery } from '../../../contract/routes/designer';
import { isEnumCode, isNumberCode, isTimeCode } from '../../../model/codes';
import type { Chart, ColumnInfo } from '../../../model/designer';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { ask } from '../../client/request';
import { Hint, Row } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Checkbox } from '../../kit/controls/inputs';
import { Empty, Failure } from '../../kit/controls/notices';
import { type Line, LinePlot, stepOf } from '../../kit/plot/LinePlot';
import { useDraftPath } from '../../state/answers';
import { edit, useEditing } from '../../state/draft';
import { canInterpolate, fetchRange, zoneOf } from '../../state/range';
import { setTimeRange } from '../../state/range-edits';
import { RangeBar } from '../range/RangeBar';
import styles from './Chart.module.css';

const GROUPS_LISTED = 200;
const MOST_AXES = 5;

const toggled = <T,>(list: readonly T[], item: T, on: boolean) =>
  on ? [...list, item] : list.filter((other) => other !== item);

function isDrawable({ Kind, Source, Formula, TypeCode }: ColumnInfo): boolean {
  const changesByRow = Formula !== undefined || Source?.startsWith('Property');
  if (Kind !== 'DataField' || !changesByRow) return false;
  return isNumberCode(TypeCode) || isEnumCode(TypeCode) || TypeCode.endsWith('Boolean');
}

function linesOf(all: Chart['Lines']): Line[] {
  const hasSeveralGroups = new Set(all.map(({ Group }) => Group)).size > 1;
  // Columns without a unit need not be alike, so each has an axis of its own while there is room.
  const hasRoom = new Set(all.map(({ Uom, Column }) => Uom ?? Column)).size <= MOST_AXES;
  return all.map(({ Column, Group, Uom, Mode, X, Y }) => ({
    name: hasSeveralGroups ? `${Group}: ${Column}` : Column,
    unit: Uom ?? (hasRoom ? Column : undefined),
    step: stepOf(Mode),
    X,
    Y,
  }));
}

interface GroupPickerProps {
  view: DataView;
  groupCount: number;
  /** The positions of the groups that are drawn. */
  groups: number[];
  onChange: (groups: number[]) => void;
}

function GroupPicker({ view, groupCount, groups, onChange }: GroupPickerProps) {
  const { data } = useAnswer('data', 'POST Designer/Groups', {
    path: useDraftPath(),
    body: view,
    query: { count: GROUPS_LISTED },
  });
  return (
    <>
      <h2>Groups{groupCount > GROUPS_LISTED && ` (first ${GROUPS_LISTED})`}</h2>
      {data?.Rows.map((row, g) => (
        <Checkbox key={g} value={groups.includes(g)} onChange={(on) => onChange(toggled(groups, g, on))}>
          {row
            .slice(1, 1 + view.GroupingFields.length)
            .map((value) => value ?? '–')
            .join(' ')}
        </Checkbox>
      ))}
    </>
  );
}

export default function ChartTab({ view: given }: { view: DataView }) {
  const namespace = useEditing((editing) => editing.namespace);
  const view = useMemo((): DataView => ({ ...given, Shape: 'Standard' }), [given]);
  const path = { namespace };
  const outline = useAnswer('data', 'POST Designer/Outline', { path, body: view }).data;

  const drawable = (outline?.Columns ?? []).flatMap((column, position) =>
    isDrawable(column) ? [{ Id: column.Id, position }] : [],
  );
  const [chosen, setChosen] = useState<string[]>();
  const [groups, setGroups] = useState([0]);
  const [zoom, setZoom] = useState<[number, number]>();
  const ids = chosen ?? drawable.slice(0, 3).map(({ Id }) => Id);
  const columns = drawable.filter(({ Id }) => ids.includes(Id)).map(({ position }) => position);
  const isTime = isTimeCode(view.IndexTypeCode);

  const { data, error } = useQuery({
    queryKey: ['data', 'chart', namespace, view, columns, groups, zoom],
    queryFn: async ({ signal }) => {
      const query: Partial<ChartQuery> = { column: columns, group: groups, from: zoom?.[0], to: zoom?.[1] };
      const [range, chart] = await Promise.all([
        fetchRange(namespace, view, signal),
        ask('POST Designer/Chart', { path, query, body: view }, { signal }),
      ]);
      return { range, chart };
    },
    placeholderData: keepPreviousData,
    enabled: canInterpolate(view),
  });
  const lines = useMemo(() => linesOf(data?.chart.Lines ?? []), [data]);
  const keepZoom = ([from, to]: [number, number]) => {
    setZoom(undefined);
    const round = (x: number) => String(/Int|Byte/.test(view.IndexTypeCode) ? Math.round(x) : Number(x.toPrecision(6)));
    // The new start is one of the rows, so that the others stay where they are.
    const first = lines[0]?.X.find((x) => x >= from) ?? from;
    if (isTime) edit((before) => setTimeRange(before, first, to));
    else edit((before) => ({ ...before, DefaultStartIndex: round(first), DefaultEndIndex: round(to) }));
  };

  return (
    <>
      <RangeBar inForce={data?.range} />
      <div className={styles.withPicks}>
        <div className={styles.chart}>
          <Failure error={error} />
          {lines.length ? (
            <LinePlot
              label="Chart"
              lines={lines}
              zone={isTime ? zoneOf(view) : undefined}
              legend
              onZoom={(from, to) => setZoom([from, to])}
            />
          ) : (
            <Empty icon={ChartLine} title="Nothing to draw">
              A chart needs a column of numbers over a time or number index, and a group. Tick them on the right.
            </Empty>
          )}
        </div>
        <div role="group" aria-label="What to draw" className={styles.picks}>
          {zoom ? (
            <Row wrap>
              <Button onPress={() => keepZoom(zoom)}>Use as the range</Button>
              <Button look="link" onPress={() => setZoom(undefined)}>
                Zoom out
              </Button>
            </Row>
          ) : (
            <Hint>Drag over the chart to zoom.</Hint>
          )}
          <h2>Columns</h2>
          {drawable.map(({ Id }) => (
            <Checkbox key={Id} value={ids.includes(Id)} onChange={(on) => setChosen(toggled(ids, Id, on))}>
              {Id}
            </Checkbox>
          ))}
          {view.GroupingFields.length > 0 && (
            <GroupPicker view={view} groupCount={outline?.GroupCount ?? 0} groups={groups} onChange={setGroups} />
          )}
        </div>
      </div>
    </>
  );
}
