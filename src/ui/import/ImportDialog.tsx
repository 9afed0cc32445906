import { keepPreviousData, queryOptions, useMutation, useQuery } from '@tanstack/react-query';
import { Columns3 } from 'lucide-react';
import { useEffect, useId, useState } from 'react';
import type { NamedFile } from '../../contract/client';
import type { Progress } from '../../model/designer';
import type { TableSettings } from '../../model/import';
import { counted } from '../../model/text';
import { queryClient, useLastGood, useNamespaces } from '../client/queries';
import { ask } from '../client/request';
import { SAMPLE_NAMES } from '../client/samples';
import { Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { Dialog, closeDialog } from '../kit/controls/Dialog';
import { CommitInput, Labelled, Select } from '../kit/controls/inputs';
import { Failure, ProgressBar } from '../kit/controls/notices';
import { recentViews } from '../state/recent-views';
import { useRoute } from '../state/route';
import { saveNow } from '../state/saving';
import { askForPersistence } from '../state/storage';
import { type Joining, showImported, useJoining } from './endings';
import styles from './Import.module.css';
import { Report } from './Report';
import { TableSetup } from './TableSetup';
import { TagOffer } from './TagOffer';

/** While a sample is open, a zip or folder goes to a namespace of its own name, and a table to `my-data`. */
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
  const [groupsTags, setGroupsTags] = useState(false);
  const namespaces = useNamespaces().data ?? [];
  const reading = queryOptions({
    queryKey: ['import', id, namespace, settings],
    queryFn: async ({ signal }) => {
      // The import may continue the open view, so the engine must have its latest edits.
      await saveNow();
      const body = { Tables: Object.fromEntries(settings), RecentViews: recentViews(namespace), ReadyCopy: true };
      return ask('POST Designer/Imports', { path: { namespace }, body, files }, { signal, progress: setProgress });
    },
    gcTime: 0,
  });
  const { data, error, isFetching } = useQuery({ ...reading, placeholderData: keepPreviousData });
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
  const tagged = tables.find(({ TagPattern }) => TagPattern);
  const offeredJoining = useJoining(namespace, plan);
  const run = async (joining?: Joining) => {
    askForPersistence();
    setStoring(true);
    try {
      // The click may itself have ended the typing of a setting, which is then still being read.
      const { Id, Tables } = await queryClient.fetchQuery(reading);
      if (!Id || Tables.some(({ Fault }) => Fault))
        throw new Error('Nothing was imported: the file cannot be read with these settings.');
      const report = await ask('POST Designer/Imports/:id', { path: { namespace, id: Id } });
      const groupedViewId = groupsTags ? Tables.find(({ TagPattern }) => TagPattern)?.ViewId : undefined;
      await showImported(namespace, report, { joining, groupedViewId });
    } finally {
      setStoring(false);
    }
  };
  const join = useMutation({ mutationFn: run, onSuccess: closeDialog });
  const disabled = !data || (!!broken && !isFetching) || storing;
  const joinButton = offeredJoining && (
    <div className={styles.join}>
      <Button
        icon={Columns3}
        title="Imports, and puts the columns side by side in one table"
        isDisabled={disabled}
        onPress={() => join.mutate(offeredJoining)}
      >
        <span>{offeredJoining.label}</span>
      </Button>
    </div>
  );
  const name = files.length === 1 ? files[0]!.name : counted(files.length, 'file');
  return (
    <Dialog
      wide={!!table}
      title={`Import ${name}`}
      action={{ label: 'Import', run: () => run(), disabled }}
      extra={joinButton}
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
      {tagged?.TagPattern && <TagOffer pattern={tagged.TagPattern} value={groupsTags} onChange={setGroupsTags} />}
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
      <Failure error={error ?? join.error} />
    </Dialog>
  );
}
