// The ways into the dialogs, which are loaded when the first is wanted.
import type { Remote } from '../../model/remote';
import { openDialog } from '../kit/controls/Dialog';
import { savedView } from '../state/saving';
import { CompareDialog } from './CompareDialog';
import { ConnectDialog } from './ConnectDialog';
import { WithToken } from './connection';
import { PullDialog } from './PullDialog';
import { PushDialog } from './PushDialog';

export const connect = (address?: string): void => openDialog(<ConnectDialog initial={address} />);

export const refresh = (namespace: string, remote: Remote): void =>
  openDialog(<PullDialog address={remote.Address} views={[]} again={{ namespace, remote }} />);

export async function push({ Address }: Remote): Promise<void> {
  openDialog(
    <WithToken address={Address} title="Push">
      <PushDialog address={Address} view={await savedView()} />
    </WithToken>,
  );
}

export async function compare(remote: Remote): Promise<void> {
  openDialog(
    <WithToken address={remote.Address} title="Compare with the service">
      <CompareDialog remote={remote} view={await savedView()} />
    </WithToken>,
  );
}
