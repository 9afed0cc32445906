import { useQuery } from '@tanstack/react-query';
import { useId, useState } from 'react';
import type { Progress } from '../../model/designer';
import type { ImportPlan, ImportReport } from '../../model/import';
import { counted } from '../../model/text';
import { useNamespaces } from '../client/queries';
import { type NamedFile, ask, pathIn } from '../client/request';
import { SAMPLE_NAMES } from '../client/samples';
import { Dialog } from '../controls/Dialog';
import { Labelled, LateInput } from '../controls/inputs';
import { Failure, ProgressBar } from '../controls/notices';
import { notify } from '../controls/toasts';
import { usePreview } from '../preview/store';
import { go, useRoute } from '../shell/route';
import { Report } from './Report';

/** A zip or folder dropped on a sample is a plant of its own, and gets a namespace of its own. */
function likelyNamespace(files: readonly NamedFile[]): string {
  const { namespace } = useRoute.getState();
  const own = /^([^/]+?)(\.zip$|\/)/i.exec(files[0]?.name ?? '')?.[1]?.trim();
  return own && SAMPLE_NAMES.includes(namespace) ? own : namespace;
}

export default function ImportDialog({ files }: { files: NamedFile[] }) {
  const id = useId();
  const [namespace, setNamespace] = useState(() => likelyNamespace(files));
  const [progress, setProgress] = useState<Progress>();
  const namespaces = useNamespaces().data ?? [];
  const {
    data: plan,
    error,
    isFetching,
  } = useQuery({
    queryKey: ['import', id, namespace],
    queryFn: ({ signal }) =>
      ask<ImportPlan>(pathIn(namespace, 'Designer', 'Imports'), { files, signal, progress: setProgress }),
    gcTime: 0,
  });
  const run = async () => {
    const { Views } = await ask<ImportReport>(pathIn(namespace, 'Designer', 'Imports', plan!.Id), { method: 'POST' });
    const [view] = Views;
    usePreview.setState({ tab: 'Data' });
    go(view ? { namespace: view.NamespaceId, page: 'views', id: view.Id } : { namespace, page: 'data' });
    notify(`Imported into ${view?.NamespaceId ?? namespace}.`);
  };
  const name = files.length === 1 ? files[0]!.name : counted(files.length, 'file');
  return (
    <Dialog title={`Import ${name}`} action={{ label: 'Import', run, disabled: !plan || isFetching }}>
      <Labelled label="Into the namespace">
        <LateInput list={id} value={namespace} onChange={(text) => text.trim() && setNamespace(text.trim())} />
      </Labelled>
      <datalist id={id}>
        {namespaces.map(({ Id }) => (
          <option key={Id} value={Id} />
        ))}
      </datalist>
      {isFetching ? <ProgressBar label="Reading" progress={progress} /> : plan && <Report report={plan} />}
      <Failure error={error} />
    </Dialog>
  );
}
