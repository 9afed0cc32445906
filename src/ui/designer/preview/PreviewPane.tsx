import { Suspense, lazy } from 'react';
import { reshapesTable } from '../../../model/options';
import { HelpLink } from '../../help/HelpLink';
import { SECTIONS } from '../../help/sections';
import { Pane, Tabs } from '../../kit/controls/Pane';
import { type ResolvedDraft, usePreviewed } from '../../state/answers';
import { useEditing } from '../../state/draft';
import { type PreviewTab, usePreview } from '../../state/preview';
import { ProblemsTab } from '../advice/ProblemList';
import { useProblemSearch, useProblems } from '../advice/problems';
import { DataTab } from './DataTab';
import { ErrorBanner } from './ErrorBanner';
import { ListingTab } from './ListingTab';
import { RolePicker } from './RolePicker';

const ChartTab = lazy(() => import('../chart/ChartTab'));
const StatisticsTab = lazy(() => import('./StatisticsTab'));
const ServiceMark = lazy(() => import('./ServiceMark'));

/** The outline's own count is that of the service's table. */
const columnCountOf = ({ view, outline }: ResolvedDraft) =>
  reshapesTable(view.Designer) ? outline.Columns.length : outline.ColumnCount;

function Tools() {
  const hasOptions = useEditing(({ history }) => !!history.present.view.Designer);
  const painted = usePreview((preview) => preview.painted);
  return (
    <>
      <Suspense>{hasOptions && painted && <ServiceMark />}</Suspense>
      <RolePicker />
      <HelpLink to={SECTIONS.preview} on="pane" />
    </>
  );
}

function TabContent({ tab, shown, error }: { tab: PreviewTab; shown: ResolvedDraft | undefined; error: unknown }) {
  if (tab === 'Data') return <DataTab shown={shown} error={error} />;
  if (tab === 'Problems') return <ProblemsTab />;
  return (
    <>
      <ErrorBanner error={error} showsOld={!!shown} />
      {shown && tab === 'Chart' && (
        <Suspense>
          <ChartTab view={shown.view} />
        </Suspense>
      )}
      <Suspense>{shown && tab === 'Statistics' && <StatisticsTab view={shown.view} />}</Suspense>
      {shown && tab !== 'Chart' && tab !== 'Statistics' && <ListingTab name={tab} view={shown.view} stale={!!error} />}
    </>
  );
}

export function PreviewPane() {
  const tab = usePreview((preview) => preview.tab);
  const showsServiceTable = usePreview((preview) => preview.showsServiceTable);
  const { shown, error } = usePreviewed();
  useProblemSearch();
  const problems = useProblems();
  const outline = shown?.outline;
  const tabs = [
    { name: 'Data' },
    { name: 'Chart' },
    { name: 'Items', count: outline && outline.ItemCount + outline.IneligibleCount },
    { name: 'Groups', count: outline?.GroupCount },
    { name: 'Columns', count: shown && columnCountOf(shown) },
    { name: 'Statistics' },
    { name: 'Problems', count: problems.length, alert: problems.some(({ Severity }) => Severity !== 'Info') },
  ] as const;
  return (
    <Pane name="Preview" bare>
      <Tabs
        label="Preview"
        tabs={tabs}
        tools={<Tools />}
        selected={tab}
        onSelect={(name) => usePreview.setState({ tab: name })}
      >
        {/* Nothing of one table, such as its profiles or a selected cell, may stay on the other. */}
        <TabContent key={String(showsServiceTable)} tab={tab} shown={shown} error={error} />
      </Tabs>
    </Pane>
  );
}
