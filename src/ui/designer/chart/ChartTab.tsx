import { useMemo, useState } from 'react';
import { isTimeCode } from '../../../model/codes';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { Spacer } from '../../kit/controls/arrange';
import { Select } from '../../kit/controls/inputs';
import { Failure } from '../../kit/controls/notices';
import { useDraftPath } from '../../state/answers';
import { usePreview } from '../../state/preview';
import { RangeBar } from '../range/RangeBar';
import styles from './Chart.module.css';
import { type DrawableColumn, drawableColumns } from './drawable';
import { GroupPicker } from './GroupPicker';
import { TickList } from './TickList';
import { useLineChart } from './useLineChart';
import { type Axes, useScatterChart } from './useScatterChart';

const DEFAULT_COLUMNS = 3;
const INDEX = '';

/** The chosen columns, or the first few if the table has none of them. */
function columnsToDraw(drawable: readonly DrawableColumn[], names: readonly string[] | undefined): DrawableColumn[] {
  const chosen = drawable.filter(({ name }) => names?.includes(name));
  return chosen.length || names?.length === 0 ? chosen : drawable.slice(0, DEFAULT_COLUMNS);
}

function axesOf(drawable: readonly DrawableColumn[], chosen: readonly DrawableColumn[], against = INDEX) {
  const x = drawable.find(({ name }) => name === against);
  const y = [...chosen, ...drawable].find((column) => column !== x);
  return x && y && ({ x, y } satisfies Axes);
}

export default function ChartTab({ view: given }: { view: DataView }) {
  const view = useMemo((): DataView => ({ ...given, Shape: 'Standard' }), [given]);
  const input = { path: useDraftPath(), body: view };
  const outline = useAnswer('data', 'POST Designer/Outline', input);
  const range = useAnswer('data', 'POST Designer/Range', input).data;
  const charted = usePreview((preview) => preview.charted);
  const against = usePreview((preview) => preview.chartedAgainst);
  const [groups, setGroups] = useState<number[]>();
  const [columnSearch, setColumnSearch] = useState('');

  const drawable = drawableColumns(outline.data?.Columns ?? []);
  const names = drawable.map(({ name }) => name);
  const columns = columnsToDraw(drawable, charted);
  const axes = axesOf(drawable, columns, against);
  // The columns' positions hold only for the view that the outline was made of.
  const isOutlined = !!outline.data && !outline.isPlaceholderData;
  const lineChart = useLineChart(view, isOutlined && !axes ? columns : undefined, groups);
  const scatterChart = useScatterChart(view, axes, isOutlined, groups);
  const { answer, error, note, plot } = axes ? scatterChart : lineChart;

  // Choosing the column of the other axis swaps the two.
  const chooseY = (name: string) =>
    usePreview.setState({ charted: [name], chartedAgainst: name === against ? axes?.y.name : against });
  const chooseX = (name: string) =>
    usePreview.setState({ chartedAgainst: name, charted: name === axes?.y.name ? [axes.x.name] : charted });

  return (
    <>
      <RangeBar inForce={range} />
      <div className={styles.withPicks}>
        <div className={styles.chart}>
          <div className={styles.tools}>
            <span>Plot</span>
            {axes && <Select aria-label="Column to plot" options={names} value={axes.y.name} onChange={chooseY} />}
            <span>against</span>
            <Select
              aria-label="Plot against"
              options={[[INDEX, isTimeCode(view.IndexTypeCode) ? 'time' : 'the index'], ...(names[1] ? names : [])]}
              value={axes?.x.name ?? INDEX}
              onChange={chooseX}
            />
            <Spacer />
            {note}
          </div>
          <Failure error={outline.error ?? error} />
          {plot}
        </div>
        <div role="group" aria-label="What to draw" className={styles.picks}>
          {!axes && (
            <TickList
              title="Columns"
              items={drawable.map(({ name, unit }) => ({ key: name, name, note: unit }))}
              search={columnSearch}
              onSearch={setColumnSearch}
              ticked={columns.map(({ name }) => name)}
              onChange={(ticked) => usePreview.setState({ charted: ticked })}
            />
          )}
          <GroupPicker view={view} answer={answer} chosen={groups} onChange={setGroups} />
        </div>
      </div>
    </>
  );
}
