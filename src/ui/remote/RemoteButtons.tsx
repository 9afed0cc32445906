import { Cloud, CloudUpload, GitCompareArrows, Plug, RefreshCw } from 'lucide-react';
import type { Remote } from '../../model/remote';
import { useAnswer } from '../client/queries';
import { Button, Caption } from '../kit/controls/Button';
import { Choice, Menu } from '../kit/controls/Menu';
import { reportFailure } from '../kit/controls/toasts';
import { useNamespace } from '../state/route';
import type * as Dialogs from './dialogs';

const open = (use: (dialogs: typeof Dialogs) => unknown) => () => reportFailure(import('./dialogs').then(use));

function useRemote(): Remote | undefined {
  const { data, isPlaceholderData } = useAnswer('data', 'GET Designer/Remote', { path: { namespace: useNamespace() } });
  return (!isPlaceholderData && data) || undefined;
}

export function ConnectButton() {
  const namespace = useNamespace();
  const remote = useRemote();
  const connect = open((dialogs) => dialogs.connect(remote?.Address));
  if (!remote)
    return (
      <Button look="quiet" icon={Plug} title="Connect: pull streams from the service" onPress={connect}>
        <Caption>Connect</Caption>
      </Button>
    );
  return (
    <Menu
      end
      trigger={
        <Button look="quiet" icon={Cloud} title={`Pulled from ${remote.Address}`}>
          <Caption>Service</Caption>
        </Button>
      }
    >
      <Choice
        icon={RefreshCw}
        label="Refresh…"
        description={`Pull again from ${remote.Address.split('/')[2]}`}
        onAction={open((dialogs) => dialogs.refresh(namespace, remote))}
      />
      <Choice icon={Plug} label="Connect…" description="Pull something else" onAction={connect} />
    </Menu>
  );
}

/** For the open view, in a namespace that was pulled. */
export function PushButtons() {
  const remote = useRemote();
  if (!remote) return null;
  return (
    <>
      <Button
        look="quiet"
        icon={GitCompareArrows}
        title="Compare this table with the service's"
        onPress={open((dialogs) => dialogs.compare(remote))}
      >
        <Caption>Compare</Caption>
      </Button>
      <Button
        look="quiet"
        icon={CloudUpload}
        title="Push this definition to the service"
        onPress={open((dialogs) => dialogs.push(remote))}
      >
        Push
      </Button>
    </>
  );
}
