import { Archive, Check, ChevronDown, Database, Factory, Plus, RotateCcw, Trash2 } from 'lucide-react';
import { lazy } from 'react';
import { sameText } from '../../model/text';
import { useNamespaces } from '../client/queries';
import { ask } from '../client/request';
import { SAMPLE_NAMES, loadSample } from '../client/samples';
import { Button } from '../kit/controls/Button';
import { confirm, openDialog } from '../kit/controls/Dialog';
import { Choice, Menu, Separator } from '../kit/controls/Menu';
import { NameDialog } from '../kit/controls/NameDialog';
import { notify, reportFailure } from '../kit/controls/toasts';
import { go, useNamespace } from '../state/route';
import { exportWorkspace, useStorageUse } from '../state/storage';

const FleetDialog = lazy(() => import('./FleetDialog'));

async function create(namespace: string): Promise<void> {
  await ask('PUT Designer/Namespace', { path: { namespace } });
  go({ namespace, page: 'views' });
}

async function restoreSamples(): Promise<void> {
  for (const name of SAMPLE_NAMES) await loadSample(name, true);
  notify('The samples are restored.');
}

export function NamespaceMenu() {
  const current = useNamespace();
  const used = useStorageUse();
  const ids = useNamespaces().data?.map(({ Id }) => Id) ?? [];
  const remove = async () => {
    await ask('DELETE Designer/Namespace', { path: { namespace: current } });
    go({ namespace: ids.find((id) => !sameText(id, current)) ?? 'default', page: 'views' });
  };
  const restoring =
    "The samples' streams, events and views go back to how they came. What you added beside them stays.";
  const trigger = (
    <Button
      look="quiet"
      icon={Database}
      aria-label={`Namespace: ${current}`}
      title="The folder that holds these streams and views (namespace)"
    >
      <span data-name>{current}</span> <ChevronDown />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {ids.map((id) => (
        <Choice
          key={id}
          icon={sameText(id, current) ? Check : Database}
          label={id}
          onAction={() => go({ namespace: id })}
        />
      ))}
      <Separator />
      <Choice
        icon={Plus}
        label="New namespace"
        description="A separate folder for streams and views"
        onAction={() => openDialog(<NameDialog title="New namespace" action="Create" run={create} />)}
      />
      <Choice
        icon={Archive}
        label="Export the workspace"
        description={used}
        onAction={() => reportFailure(exportWorkspace())}
      />
      <Choice
        icon={RotateCcw}
        label="Restore the samples"
        onAction={() => confirm('Restore the samples?', restoring, 'Restore', restoreSamples)}
      />
      <Choice
        icon={Factory}
        label="Add the fleet sample"
        description="100,000 streams"
        onAction={() => openDialog(<FleetDialog />)}
      />
      <Choice
        icon={Trash2}
        label="Delete this namespace"
        onAction={() =>
          confirm(
            `Delete ${current}?`,
            'All its streams, events and views go with it. This cannot be undone.',
            'Delete',
            remove,
          )
        }
      />
    </Menu>
  );
}
