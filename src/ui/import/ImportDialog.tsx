import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useId, useState } from 'react';
import type { NamedFile } from '../../contract/client';
import type { Progress } from '../../model/designer';
import type { ImportReport, TableSettings } from '../../model/import';
import { counted, sameText } from '../../model/text';
import { useLastGood, useNamespaces } from '../client/queries';
import { ask } from '../client/request';
import { SAMPLE_NAMES } from '../client/samples';
import { Row } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';
import { CommitInput, Labelled, Select } from '../kit/controls/inputs';
import { Failure, ProgressBar } from '../kit/controls/notices';
import { notify } from '../kit/controls/toasts';
import { usePreview } from '../state/preview';
import { go, useRoute } from '../state/route';
import { askForPersistence } from '../state/storage';
import { Report } from './Report';
import { TableSetup } from './TableSetup';

/** While a sample is open, a zip or folder goes to a namespace of its own name, and a table to `my-data`. */
function likelyNamespace(files: readonly NamedFile[]): string {
  const { namespace } = useRoute.getState();
  const name = files[0]?.name ?? '';
  const own = /^([^/]+?)(\.zip$|\/)/i.exec(name)?.[1]?.trim() ?? (/\.json$/i.test(name) ? undefined : 'my-data');
  return own && SAMPLE_NAMES.includes(namespace) ? own : namespace;
}

/** Opens an imported view, or else the page that lists what was imported. */
function showImported(namespace: string, { Views, Tallies }: ImportReport): void {
  const view = Views.find(({ NamespaceId }) => sameText(NamespaceId, useRoute.getState().namespace)) ?? Views[0];
  const hasAssets = Tallies.some(({ Kind }) => Kind.startsWith('Asset'));
  usePreview.setState({ tab: 'Data' });
  if (view) go({ namespace: view.NamespaceId, page: 'views', id: view.Id });
  else go({ namespace, page: hasAssets ? 'assets' : 'data' });
  const events = Tallies.find(({ Kind }) => Kind === 'Events');
  notify(events ? `Imported ${counted(events.Added + events.Replaced, 'event')}.` : 'Imported.');
}

export default function ImportDialog({ files }: { files: NamedFile[] }) {
  const id = useId();
  const [namespace, setNamespace] = useState(() => likelyNamespace(files));
  const [settings, setSettings] = useState<[string, TableSettings][]>([]);
  const [shownTable, setShownTable] = useState<string>();
  const [progress, setProgress] = useState<Progress>();
  const [storing, setStoring] = useState(false);
  const namespaces = useNamespaces().data ?? [];
  const { data, error, isFetching } = useQuery({
    queryKey: ['import', id, namespace, settings],
    queryFn: ({ signal }) =>
      ask(
        'POST Designer/Imports',
        { path: { namespace }, body: { Tables: Object.fromEntries(settings) }, files },
        { signal, progress: setProgress },
      ),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const plan = useLastGood(data);
  const planId = plan?.Id;
  // The engine holds what it has read in memory until the plan is deleted.
  useEffect(() => {
    if (!planId) return;
    return () => void ask('DELETE Designer/Imports/:id', { path: { namespace, id: planId } }).catch(() => undefined);
  }, [namespace, planId]);

  const tables = plan?.Tables ?? [];
  const broken = tables.find(({ Fault }) => Fault);
  const table = tables.find(({ Name }) => Name === shownTable) ?? broken ?? tables[0];
  const run = async () => {
    if (!planId) return;
    askForPersistence();
    setStoring(true);
    const path = { namespace, id: planId };
    const report = await ask('POST Designer/Imports/:id', { path }).finally(() => setStoring(false));
    showImported(namespace, report);
  };
  const name = files.length === 1 ? files[0]!.name : counted(files.length, 'file');
  return (
    <Dialog
      wide={!!table}
      title={`Import ${name}`}
      action={{ label: 'Import', run, disabled: !data || isFetching || !!broken || storing }}
    >
      <Row>
        <Labelled label="Into the namespace">
          <CommitInput list={id} value={namespace} onChange={(text) => text.trim() && setNamespace(text.trim())} />
        </Labelled>
        {table && tables.length > 1 && (
          <Labelled label={`Table (${tables.length})`}>
            <Select
              value={table.Name}
              options={tables.map(({ Name, Fault }) => [Name, Fault ? `${Name} (needs you)` : Name])}
              onChange={setShownTable}
            />
          </Labelled>
        )}
      </Row>
      <datalist id={id}>
        {namespaces.map(({ Id }) => (
          <option key={Id} value={Id} />
        ))}
      </datalist>
      {table && (
        <TableSetup
          reading={table}
          given={settings.find(([tableName]) => tableName === table.Name)?.[1] ?? {}}
          onChange={(changed) =>
            setSettings([...settings.filter(([tableName]) => tableName !== table.Name), [table.Name, changed]])
          }
        />
      )}
      {isFetching || storing ? (
        <ProgressBar label={storing ? 'Storing' : 'Reading'} progress={storing ? undefined : progress} />
      ) : (
        data && !broken && <Report report={data} />
      )}
      <Failure error={error} />
    </Dialog>
  );
}
