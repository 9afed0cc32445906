import { useMutation } from '@tanstack/react-query';
import { Columns3 } from 'lucide-react';
import { useId, useState } from 'react';
import type { NamedFile } from '../../contract/client';
import type { TableReading, TableSettings } from '../../model/import';
import { counted } from '../../model/text';
import { useNamespaces } from '../client/queries';
import { ask } from '../client/request';
import { SAMPLE_NAMES } from '../client/samples';
import { HelpLink } from '../help/HelpLink';
import { SECTIONS } from '../help/sections';
import { Button } from '../kit/controls/Button';
import { Dialog, closeDialog } from '../kit/controls/Dialog';
import { CommitInput, Labelled, Select } from '../kit/controls/inputs';
import { Failure, ProgressBar } from '../kit/controls/notices';
import { useRoute } from '../state/route';
import { askForPersistence } from '../state/storage';
import { type Joining, showImported, useJoining } from './endings';
import styles from './Import.module.css';
import { Report } from './Report';
import { Summary } from './Summary';
import { TableQuestion } from './TableQuestion';
import { TableSetup } from './TableSetup';
import { TagOffer } from './TagOffer';
import { type SettingsByTable, useImportPlan } from './use-import-plan';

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
  const [settings, setSettings] = useState<SettingsByTable>([]);
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const [shownTable, setShownTable] = useState<string>();
  const [storing, setStoring] = useState(false);
  const [groupsTags, setGroupsTags] = useState(false);
  const namespaces = useNamespaces().data ?? [];
  const { plan, isCurrent, isReading, progress, error, readAll } = useImportPlan(namespace, files, settings, leftOut);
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
      const { Id, Tables } = await readAll();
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
  const disabled = !isCurrent || (!!broken && !isReading) || storing;
  const given = settings.find(([tableName]) => tableName === table?.Name)?.[1] ?? {};
  const change = ({ Name }: TableReading, changed: TableSettings) =>
    setSettings([...settings.filter(([tableName]) => tableName !== Name), [Name, changed]]);
  const footer = (
    <>
      <div className={styles.progress}>
        {(isReading || storing) && (
          <ProgressBar label={isReading ? 'Reading' : 'Storing'} progress={isReading ? progress : undefined} />
        )}
      </div>
      {offeredJoining && (
        <div className={styles.join}>
          <Button
            look="primary"
            icon={Columns3}
            title="Imports, and puts the columns side by side in one table"
            isDisabled={disabled}
            onPress={() => join.mutate(offeredJoining)}
          >
            <span>{offeredJoining.label}</span>
          </Button>
        </div>
      )}
    </>
  );
  const namespaceField = (
    <Labelled label="Into the namespace" title="The folder that holds the streams and views">
      <CommitInput list={id} value={namespace} onChange={(text) => text.trim() && setNamespace(text.trim())} />
      <datalist id={id}>
        {namespaces.map(({ Id }) => (
          <option key={Id} value={Id} />
        ))}
      </datalist>
    </Labelled>
  );
  const name = files.length === 1 ? files[0]!.name : counted(files.length, 'file');
  return (
    <Dialog
      wide={!!table}
      title={`Import ${name}`}
      action={{ label: 'Import', run: () => run(), disabled }}
      extra={footer}
      help={<HelpLink to={SECTIONS.import} on="dialog" />}
    >
      <div className={styles.content} data-steady={!!table}>
        {table && tables.length > 1 && (
          <div className={styles.tables}>
            <Labelled label={`Table (${tables.length})`}>
              <Select
                value={table.Name}
                options={tables.map(({ Name, Fault }) => [Name, Fault ? `${Name} (needs you)` : Name])}
                onChange={setShownTable}
              />
            </Labelled>
            <Button onPress={() => setLeftOut([...leftOut, table.Name])}>Leave out this table</Button>
          </div>
        )}
        {table?.Summary && <Summary summary={table.Summary} leftOut={table.LeftOutQualities} />}
        <Failure error={error ?? join.error} />
        {table && <TableQuestion reading={table} onAnswer={(answer) => change(table, { ...given, ...answer })} />}
        {tagged?.TagPattern && <TagOffer pattern={tagged.TagPattern} value={groupsTags} onChange={setGroupsTags} />}
        {plan?.Id && isCurrent && !broken && <Report report={plan} />}
        {table ? (
          <TableSetup reading={table} given={given} onChange={(changed) => change(table, changed)}>
            {namespaceField}
          </TableSetup>
        ) : (
          namespaceField
        )}
      </div>
    </Dialog>
  );
}
