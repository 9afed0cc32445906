import { Pane, Tabs } from '../controls/Pane';
import { useResolved } from '../draft/answers';
import { DataTab } from './DataTab';
import { ListingTab } from './ListingTab';
import { RolePicker } from './RolePicker';
import { Stale } from './Stale';
import { StatisticsTab } from './StatisticsTab';
import { usePreview } from './store';

export function PreviewPane() {
  const tab = usePreview((preview) => preview.tab);
  const { shown, error } = useResolved();
  const outline = shown?.outline;
  const tabs = [
    { name: 'Data' },
    { name: 'Items', count: outline && outline.ItemCount + outline.IneligibleCount },
    { name: 'Groups', count: outline?.GroupCount },
    { name: 'Columns', count: outline?.ColumnCount },
    { name: 'Statistics' },
  ] as const;
  return (
    <Pane name="Preview" bare>
      <Tabs
        label="Preview"
        tabs={tabs}
        tools={<RolePicker />}
        selected={tab}
        onSelect={(name) => usePreview.setState({ tab: name })}
      >
        {tab === 'Data' ? (
          <DataTab shown={shown} error={error} />
        ) : (
          <>
            <Stale error={error} showsOld={!!shown} />
            {shown &&
              (tab === 'Statistics' ? (
                <StatisticsTab view={shown.view} />
              ) : (
                <ListingTab name={tab} view={shown.view} stale={!!error} />
              ))}
          </>
        )}
      </Tabs>
    </Pane>
  );
}
