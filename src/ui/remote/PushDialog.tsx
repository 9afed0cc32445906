import { useMutation, useQuery } from '@tanstack/react-query';
import { Suspense, lazy } from 'react';
import { quoted } from '../../model/text';
import type { SavedView } from '../../model/view';
import { ask } from '../client/request';
import { Dialog, closeDialog } from '../kit/controls/Dialog';
import { Notice, ProgressBar } from '../kit/controls/notices';
import { notify } from '../kit/controls/toasts';
import { useNamespace } from '../state/route';
import { pushCommand } from './commands';
import { RemoteFailure, accessTo } from './connection';
import { OptionsLeftBehind } from './OptionsLeftBehind';
import styles from './Remote.module.css';

const JsonDiff = lazy(() => import('../kit/json/JsonDiff'));

export function PushDialog({ address: Address, view: View }: { address: string; view: SavedView }) {
  const namespace = useNamespace();
  const lookup = useQuery({
    queryKey: ['remote', 'look', Address, View],
    queryFn: ({ signal }) =>
      ask(
        'POST Designer/Remote/Push',
        { path: { namespace }, query: { look: true }, body: { ...accessTo(Address), View } },
        { signal },
      ),
    gcTime: 0,
  });
  const pushing = useMutation({
    // Only what was shown may be replaced. If the service's has changed since, the new difference comes back.
    mutationFn: (Replacing: string) =>
      ask('POST Designer/Remote/Push', { path: { namespace }, body: { ...accessTo(Address), View, Replacing } }),
    onSuccess({ Outcome }) {
      if (Outcome === 'Different') return;
      closeDialog();
      notify(`${Outcome === 'Replaced' ? 'Replaced' : 'Created'} ${quoted(View.Id)} on the service.`);
    },
  });
  const seen = pushing.data ?? lookup.data;
  const differs = seen?.Outcome === 'Different';
  const action = {
    label: differs ? 'Replace' : 'Create',
    danger: differs,
    stays: true,
    disabled: !seen || pushing.isPending,
    run: () => pushing.mutate(seen!.Theirs),
  };
  return (
    <Dialog wide={differs} title={`Push ${View.Name}`} action={seen?.Outcome === 'Same' ? undefined : action}>
      <code className={styles.address}>{Address}</code>
      {(lookup.isPending || pushing.isPending) && <ProgressBar label="Asking the service" progress={undefined} />}
      {seen?.Outcome === 'Missing' && (
        <Notice>The service has no view {quoted(View.Id)} yet. Only the definition is sent, never data.</Notice>
      )}
      {seen?.Outcome === 'Same' && <Notice tone="good">The service has this very definition already.</Notice>}
      {differs && (
        <>
          <Notice tone="warning">
            {pushing.data
              ? 'The view was changed on the service a moment ago, and nothing was replaced.'
              : `The service has a different view ${quoted(View.Id)}.`}{' '}
            Replacing it cannot be undone.
          </Notice>
          <div className={styles.difference}>
            <h3>On the service</h3>
            <h3>Yours</h3>
            <Suspense>
              <JsonDiff before={seen.Theirs} after={seen.Ours} />
            </Suspense>
          </div>
        </>
      )}
      <OptionsLeftBehind view={View}>
        These options stay behind, so the service's table will differ from yours. They are kept here.
      </OptionsLeftBehind>
      <RemoteFailure error={pushing.error ?? lookup.error} address={Address} command={pushCommand(Address)} />
    </Dialog>
  );
}
