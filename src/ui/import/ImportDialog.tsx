import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useId, useState } from 'react';
import type { Progress } from '../../model/designer';
import type { ImportPlan, ImportReport, TableSettings } from '../../model/import';
import { counted, sameText } from '../../model/text';
import { useLastGood, useNamespaces } from '../client/queries';
import { type NamedFile, ask, pathIn, request } from '../client/request';
import { SAMPLE_NAMES } from '../client/samples';
import { Row } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';
import { Labelled, LateInput, Select } from '../kit/controls/inputs';
import { Failure, ProgressBar } from '../kit/controls/notices';
import { notify } from '../kit/controls/toasts';
import { usePreview } from '../state/preview';
import { go, useRoute } from '../state/route';
import { askForPersistence } from '../state/storage';
import { Report } from './Report';
import { TableSetup } from './TableSetup';

/** One's own data does not belong among a sample's: a zip or folder gets a namespace of its name, a table a common one. */
function likelyNamespace(files: readonly NamedFile[]): string {
  const { namespace } = useRoute.getState();
  const name = files[0]?.name ?? '';
  const own = /^([^/]+?)(\.zip$|\/)/i.exec(name)?.[1]?.trim() ?? (/\.json$/i.test(name) ? undefined : 'my-data');
  return own && SAMPLE_NAMES.includes(namespace) ? own : namespace;
}

export default function ImportDialog({ files }: { files: NamedFile[] }) {
  const id = useId();
  const [namespace, setNamespace] = useState(() => likelyNamespace(files));
  const [settings, setSettings] = useState<[string, TableSettings][]>([]);
  const [shownTable, setShownTable] = useState<string>();
  const [progress, setProgress] = useState<Progress>();
  const [storing, setStoring] = useState(false);
  const namespaces = useNamespaces().data ?? [];
  const path = pathIn(namespace, 'Designer', 'Imports');
  const { data, error, isFetching } = useQuery({
    queryKey: ['import', id, namespace, settings],
    queryFn: ({ signal }) =>
      ask<ImportPlan>(path, { files, body: { Tables: Object.fromEntries(settings) }, signal, progress: setProgress }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const plan = useLastGood(data);
  const planPath = plan && `${path}/${plan.Id}`;
  // What has been read waits in the engine's memory until it is let go.
  useEffect(() => () => void (planPath && request(planPath, { method: 'DELETE' }).catch(() => undefined)), [planPath]);

  const tables = plan?.Tables ?? [];
  const broken = tables.find(({ Fault }) => Fault);
  const table = tables.find(({ Name }) => Name === shownTable) ?? broken ?? tables[0];
  const run = async () => {
    askForPersistence();
    setStoring(true);
    const { Views, Tallies } = await ask<ImportReport>(planPath!, { method: 'POST' }).finally(() => setStoring(false));
    const view = Views.find(({ NamespaceId }) => sameText(NamespaceId, useRoute.getState().namespace)) ?? Views[0];
    usePreview.setState({ tab: 'Data' });
    go(
      view
        ? { namespace: view.NamespaceId, page: 'views', id: view.Id }
        : { namespace, page: Tallies.some(({ Kind }) => Kind.startsWith('Asset')) ? 'assets' : 'data' },
    );
    const events = Tallies.find(({ Kind }) => Kind === 'Events');
    notify(events ? `Imported ${counted(events.Added + events.Replaced, 'event')}.` : 'Imported.');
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
          <LateInput list={id} value={namespace} onChange={(text) => text.trim() && setNamespace(text.trim())} />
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
