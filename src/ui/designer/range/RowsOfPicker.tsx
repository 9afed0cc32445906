// Which column's samples or changes make the rows.
import type { ViewColumnInfo } from '../../../model/designer';
import { type Sources, sourceNamed, tableColumns } from '../../../model/table-edits';
import { setRowsOf } from '../../../model/take-edits';
import { counted } from '../../../model/text';
import { useAnswer } from '../../client/queries';
import { ask } from '../../client/request';
import { Select } from '../../kit/controls/inputs';
import { notify } from '../../kit/controls/toasts';
import { fetchSources, useLayoutInput, useSources } from '../../state/columns';
import { currentView, edit, useEditing, useView } from '../../state/draft';
import styles from './RangeBar.module.css';

type Kind = 'Events' | 'Changes';

/** Events are counted for this many columns. */
const MOST_COUNTED = 100;

const sketchQuery = (signals: Sources) => ({ column: signals.slice(0, MOST_COUNTED).map(({ Id }) => Id) });

/** Samples are rare, so they are in the file with the fewest rows. Its fullest column misses the fewest of them. */
async function likeliestSamples(signals: Sources): Promise<ViewColumnInfo | undefined> {
  const path = { namespace: useEditing.getState().namespace };
  const sketches = await ask('POST Designer/Sketches', { path, body: currentView(), query: sketchQuery(signals) });
  const fullest = new Map<string, { source: ViewColumnInfo; count: number }>();
  for (const [i, { EventCount: count }] of sketches.entries()) {
    const source = signals[i]!;
    if (count > (fullest.get(source.Origin)?.count ?? 0)) fullest.set(source.Origin, { source, count });
  }
  return [...fullest.values()].sort((a, b) => a.count - b.count)[0]?.source ?? signals[0];
}

/** Begins with the column that was chosen before, or else with the likeliest of the table's. */
export async function chooseRowsOfColumn(rows: Kind): Promise<void> {
  const sources = await fetchSources();
  const view = currentView();
  const inTable = tableColumns(view, sources).flatMap(({ From }) => sourceNamed(sources, From) ?? []);
  const signals = inTable.filter(({ IsSignal }) => IsSignal);
  const source = sourceNamed(sources, view.Designer?.RowsOf) ?? (await likeliestSamples(signals));
  if (source) edit((before) => setRowsOf(before, sources, rows, source));
  else notify('These rows follow a column of measurements, and the table has none yet.', 'info');
}

export function RowsOfPicker({ rows }: { rows: Kind }) {
  const sources = useSources() ?? [];
  const signals = sources.filter(({ IsSignal }) => IsSignal);
  const sketches = useAnswer('data', 'POST Designer/Sketches', {
    ...useLayoutInput(),
    query: sketchQuery(signals),
  }).data;
  const name = useView().Designer?.RowsOf ?? '';
  const chosen = sourceNamed(sources, name)?.Id ?? name;
  const options = signals.map(({ Id }) => {
    const count = sketches?.find((sketch) => sketch.Id === Id)?.EventCount;
    return [Id, count === undefined ? Id : `${Id} (${counted(count, 'reading')})`] as const;
  });
  return (
    <>
      of
      <Select
        aria-label="Column that makes the rows"
        title="Designer.RowsOf. Where this column has no reading, there is no row."
        className={styles.rowsOf}
        value={chosen}
        options={signals.some(({ Id }) => Id === chosen) ? options : [chosen, ...options]}
        onChange={(id) => edit((view) => setRowsOf(view, sources, rows, sourceNamed(sources, id)!))}
      />
    </>
  );
}
