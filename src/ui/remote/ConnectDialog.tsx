import { useState } from 'react';
import { Fault } from '../../model/fault';
import { ask } from '../client/request';
import { HelpLink } from '../help/HelpLink';
import { SECTIONS } from '../help/sections';
import { Dialog, openDialog } from '../kit/controls/Dialog';
import { Labelled, TextInput } from '../kit/controls/inputs';
import { ProgressBar } from '../kit/controls/notices';
import { useJob } from '../kit/controls/useJob';
import { useNamespace } from '../state/route';
import { TokenInput, accessTo, isBlocked, setToken } from './connection';
import { PullDialog } from './PullDialog';

export function ConnectDialog({ initial = '' }: { initial?: string }) {
  const namespace = useNamespace();
  const [Address, setAddress] = useState(initial);
  const [token, setTyped] = useState('');
  const job = useJob();
  const run = async () => {
    setToken(Address, token);
    try {
      const views = await job.start((handles) =>
        ask('POST Designer/Remote/Views', { path: { namespace }, body: accessTo(Address) }, handles),
      );
      openDialog(<PullDialog address={Address} views={views} />);
    } catch (error) {
      // A user who may not list views can still pull by query. If CORS blocks the browser, the dialog gives a command.
      if (!isBlocked(error) && !(error instanceof Fault && error.parameters.Status === 403)) throw error;
      openDialog(<PullDialog address={Address} views={[]} refusal={error} />);
    }
  };
  return (
    <Dialog
      title="Connect to a namespace"
      help={<HelpLink to={SECTIONS.service} on="dialog" />}
      action={{ label: 'Connect', run, disabled: !Address.trim() || job.running }}
    >
      <p>
        If your plant keeps its data in AVEVA CONNECT, you can copy some days of it into this browser, design a view on
        the copy, and send the view back. Your administrator has the address and the token.
      </p>
      <Labelled label="The namespace's address">
        <TextInput
          autoFocus
          inputMode="url"
          placeholder="https://…/api/v1/Tenants/…/Namespaces/…"
          value={Address}
          onChange={setAddress}
        />
      </Labelled>
      <TokenInput value={token} onChange={setTyped} />
      {job.running && <ProgressBar label="Connecting" progress={undefined} />}
    </Dialog>
  );
}
