import { ChartLine } from 'lucide-react';
import { useMemo, useState } from 'react';
import { isTimeCode } from '../../../model/codes';
import type { Chart } from '../../../model/designer';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { Hint } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Empty } from '../../kit/controls/notices';
import { type Line, LinePlot, stepOf } from '../../kit/plot/LinePlot';
import { useDraftPath } from '../../state/answers';
import { edit } from '../../state/draft';
import { canInterpolate, zoneOf } from '../../state/range';
import { setTimeRange } from '../../state/range-edits';
import type { DrawableColumn } from './drawable';
import { DEFAULT_GROUPS, groupsQuery } from './GroupPicker';

const MOST_AXES = 5;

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

/** Columns along the index. Without `columns` nothing is asked for. */
export function useLineChart(view: DataView, columns: readonly DrawableColumn[] | undefined, groups?: number[]) {
  const path = useDraftPath();
  const [zoom, setZoom] = useState<[number, number]>();
  const query = {
    column: columns?.map(({ position }) => position),
    // One column is compared across groups, and several within one.
    ...groupsQuery(groups, columns?.length === 1 ? DEFAULT_GROUPS : 1),
    from: zoom?.[0],
    to: zoom?.[1],
  };
  const input = columns && canInterpolate(view) ? { path, query, body: view } : undefined;
  const { data, error } = useAnswer('data', 'POST Designer/Chart', input);
  const lines = useMemo(() => linesOf(data?.Lines ?? []), [data]);
  const isTime = isTimeCode(view.IndexTypeCode);
  const keepZoom = ([from, to]: [number, number]) => {
    setZoom(undefined);
    const round = (x: number) => String(/Int|Byte/.test(view.IndexTypeCode) ? Math.round(x) : Number(x.toPrecision(6)));
    // The new start is one of the rows, so that the others stay where they are.
    const first = lines[0]?.X.find((x) => x >= from) ?? from;
    if (isTime) edit((before) => setTimeRange(before, first, to));
    else edit((before) => ({ ...before, DefaultStartIndex: round(first), DefaultEndIndex: round(to) }));
  };

  const note = zoom ? (
    <>
      <Button onPress={() => keepZoom(zoom)}>Use as the range</Button>
      <Button look="link" onPress={() => setZoom(undefined)}>
        Zoom out
      </Button>
    </>
  ) : (
    lines.length > 0 && <Hint>Drag over the chart to zoom.</Hint>
  );
  const plot = lines.length ? (
    <LinePlot
      label="Chart"
      lines={lines}
      zone={isTime ? zoneOf(view) : undefined}
      legend
      onZoom={(from, to) => setZoom([from, to])}
    />
  ) : (
    (data ?? !canInterpolate(view)) && (
      <Empty icon={ChartLine} title="Nothing to draw">
        A chart needs a column of numbers over a time or number index, and a group. Tick them on the right.
      </Empty>
    )
  );
  return { answer: data, error, note, plot };
}
