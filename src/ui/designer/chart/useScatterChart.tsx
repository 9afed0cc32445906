import { ChartScatter } from 'lucide-react';
import { useMemo } from 'react';
import type { Scatter } from '../../../model/designer';
import { counted, formatCount } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { Hint } from '../../kit/controls/arrange';
import { Empty } from '../../kit/controls/notices';
import { type PointSeries, ScatterPlot } from '../../kit/plot/ScatterPlot';
import { useDraftPath } from '../../state/answers';
import type { DrawableColumn } from './drawable';
import { DEFAULT_GROUPS, groupsQuery } from './GroupPicker';

export interface Axes {
  x: DrawableColumn;
  y: DrawableColumn;
}

function seriesOf({ Series, Groups }: Scatter): PointSeries[] {
  const positions = Groups.map(({ Position }) => Position);
  return Series.filter(({ X }) => X.length).map(({ Position, Group, X, Y }) => ({
    name: Group,
    number: positions.includes(Position) ? positions.indexOf(Position) : Position,
    X,
    Y,
  }));
}

/** Groups may differ in their units, and then the title names all. */
function axisTitle(name: string, units: readonly (string | undefined)[]): string {
  const named = [...new Set(units)].filter(Boolean).join(', ');
  return named ? `${name} (${named})` : name;
}

function noteOn({ Series, PointCount, GroupCount }: Scatter): string {
  const drawn = Series.reduce((sum, { X }) => sum + X.length, 0);
  const points = counted(PointCount, 'point');
  const groups = Series.length < GroupCount ? ` in ${Series.length} of ${counted(GroupCount, 'group')}` : '';
  if (drawn === PointCount) return points + groups;
  return `${points}${groups}, thinned to ${formatCount(drawn)} where they overlap. Outliers stay.`;
}

/** One column against another, coloured by group. Nothing is asked for without `axes`, or until they are ready. */
export function useScatterChart(view: DataView, axes: Axes | undefined, isReady: boolean, groups?: number[]) {
  const path = useDraftPath();
  const query = axes && { x: axes.x.position, y: axes.y.position, ...groupsQuery(groups, DEFAULT_GROUPS) };
  const { data, error } = useAnswer(
    'data',
    'POST Designer/Scatter',
    query && isReady ? { path, query, body: view } : undefined,
  );
  const series = useMemo(() => (data ? seriesOf(data) : []), [data]);
  if (!data || !axes) return { answer: undefined, error, note: null, plot: null };

  const xUnits = data.Series.map(({ XUom }) => XUom);
  const yUnits = data.Series.map(({ YUom }) => YUom);
  const plot = series.length ? (
    <ScatterPlot
      label="Chart"
      series={series}
      xTitle={axisTitle(axes.x.name, xUnits)}
      yTitle={axisTitle(axes.y.name, yUnits)}
    />
  ) : (
    <Empty icon={ChartScatter} title="Nothing to draw">
      {data.Series.length
        ? 'No row has a value in both columns. Rows at even steps bring them together.'
        : 'Tick a group on the right, or widen the range or the filter.'}
    </Empty>
  );
  return { answer: data, error, note: <Hint>{noteOn(data)}</Hint>, plot };
}
