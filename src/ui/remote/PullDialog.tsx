import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { PullReport, PullSize, Remote, RemoteView } from '../../model/remote';
import { counted, sameText, sortedBy } from '../../model/text';
import { useNamespaces } from '../client/queries';
import { ask } from '../client/request';
import { shownTime } from '../kit/clock';
import { Hint, Row } from '../kit/controls/arrange';
import { Dialog, closeDialog, openDialog } from '../kit/controls/Dialog';
import { CommitInput, Labelled, Select } from '../kit/controls/inputs';
import { Notice, ProgressBar } from '../kit/controls/notices';
import { notify } from '../kit/controls/toasts';
import { useJob } from '../kit/controls/useJob';
import { go } from '../state/route';
import { askForPersistence } from '../state/storage';
import { pullCommand } from './commands';
import { RemoteFailure, WithToken, accessTo, isBlocked } from './connection';
import { PulledDialog, pulledSummary } from './PulledDialog';
import styles from './Remote.module.css';

const DAY = 86_400_000;
const midnight = (days: number) => `${new Date(Date.now() + days * DAY).toISOString().slice(0, 10)} 00:00:00`;
const lastSegment = (address: string) => decodeURIComponent(/([^/]+)\/*$/.exec(address.trim())?.[1] ?? '');

const withView = (before: Remote, view: RemoteView | undefined): Remote => ({
  Address: before.Address,
  ViewId: view?.Id,
  Start: shownTime(view?.DefaultStartIndex ?? before.Start, 'UTC'),
  End: shownTime(view?.DefaultEndIndex ?? before.End, 'UTC'),
});

interface Props {
  address: string;
  views: readonly RemoteView[];
  /** Why the views could not be listed. */
  refusal?: unknown;
  /** What was pulled before, and where to. */
  again?: { namespace: string; remote: Remote };
}

interface FormProps extends Props {
  title: string;
  remote: Remote;
  setRemote: (remote: Remote) => void;
  namespace: string;
  setNamespace: (id: string) => void;
}

function showPulled(namespace: string, { ViewId }: Remote, report: PullReport, stay: boolean): void {
  if (!stay) go({ namespace, page: 'views', id: ViewId });
  if (report.Skipped.length || report.Notes.length) return openDialog(<PulledDialog report={report} />);
  closeDialog();
  notify(pulledSummary(report));
}

interface ViewPickerProps {
  views: readonly RemoteView[];
  value: string | undefined;
  disabled: boolean;
  onChange: (view: RemoteView | undefined) => void;
}

function ViewPicker({ views, value = '', disabled, onChange }: ViewPickerProps) {
  const sorted = sortedBy(views, ({ Id, Name }) => Name ?? Id);
  const options = sorted.map(({ Id, Name }) => [Id, `The view ${Name ?? Id}, with its data`] as const);
  return (
    <Labelled label="What to pull">
      <Select
        disabled={disabled}
        value={value}
        options={[...options, ['', 'What a query finds']]}
        onChange={(id) => onChange(views.find(({ Id }) => Id === id))}
      />
    </Labelled>
  );
}

/** `replacesIn` names the namespace to pull into, if it exists already. */
function SizeNotice({ size, isEmpty, replacesIn }: { size: PullSize; isEmpty: boolean; replacesIn?: string }) {
  const assets = size.AssetCount ? ` and ${counted(size.AssetCount, 'asset')}` : '';
  return (
    <Notice tone={isEmpty ? 'warning' : 'info'}>
      <strong>{isEmpty ? 'Nothing is found.' : `This brings ${counted(size.StreamCount, 'stream')}${assets}.`}</strong>
      {replacesIn &&
        !isEmpty &&
        ` They replace those with the same ids in ${replacesIn}, events and all. Your views stay as they are.`}
    </Notice>
  );
}

function PullForm({ title, views, refusal, again, remote, setRemote, namespace, setNamespace }: FormProps) {
  const job = useJob();
  const isChosen = !!(remote.ViewId ?? remote.Query ?? remote.AssetQuery) || !!again;
  const exists = useNamespaces().data?.some(({ Id }) => sameText(Id, namespace));
  const size = useQuery({
    queryKey: ['remote', 'size', remote],
    queryFn: ({ signal }) =>
      ask(
        'POST Designer/Remote/Size',
        { path: { namespace }, body: { ...remote, ...accessTo(remote.Address) } },
        { signal },
      ),
    enabled: isChosen && !isBlocked(refusal),
    gcTime: 0,
  });
  const pulling = useMutation({
    mutationFn: async () => {
      askForPersistence();
      const report = await job.start((handles) =>
        ask(
          'POST Designer/Remote/Pull',
          {
            path: { namespace },
            query: { apply: true, overwrite: true },
            body: { ...remote, ...accessTo(remote.Address) },
          },
          handles,
        ),
      );
      showPulled(namespace, remote, report, !!again);
    },
  });
  const input = (label: string, name: 'ViewId' | 'Query' | 'AssetQuery' | 'Start' | 'End', placeholder?: string) => (
    <Labelled label={label}>
      <CommitInput
        disabled={job.running}
        placeholder={placeholder}
        value={remote[name] ?? ''}
        onChange={(text) => setRemote({ ...remote, [name]: text.trim() || (placeholder ? undefined : '') })}
      />
    </Labelled>
  );
  const isEmpty = !size.data?.StreamCount && !size.data?.AssetCount && !remote.ViewId;
  const error = pulling.error ?? size.error ?? (isBlocked(refusal) || !isChosen ? refusal : undefined);
  const status = () => {
    if (job.running || size.isFetching) {
      return <ProgressBar label={job.running ? 'Pulling' : 'Counting the streams'} progress={job.progress} />;
    }
    if (error) return <RemoteFailure error={error} address={remote.Address} command={pullCommand(remote)} />;
    if (!size.data) return <Hint>Give a query and press Enter to see how many streams it brings.</Hint>;
    return <SizeNotice size={size.data} isEmpty={isEmpty} replacesIn={exists ? namespace : undefined} />;
  };
  return (
    <Dialog
      title={title}
      action={{ label: 'Pull', run: pulling.mutate, stays: true, disabled: !size.data || isEmpty || job.running }}
    >
      <code className={styles.address}>{remote.Address}</code>
      {views.length > 0 ? (
        <ViewPicker
          views={views}
          value={remote.ViewId}
          disabled={job.running}
          onChange={(view) => setRemote(withView(remote, view))}
        />
      ) : (
        input("A view's id", 'ViewId', 'None')
      )}
      {!(views.length && remote.ViewId) && (
        <Row>
          {input('Stream query', 'Query', 'pump*  or  * for all')}
          {input('Asset query', 'AssetQuery', 'None')}
        </Row>
      )}
      <Row>
        {input('From (UTC)', 'Start')}
        {input('To (UTC)', 'End')}
      </Row>
      {!again && !isBlocked(refusal) && (
        <Labelled label="Into the namespace">
          <CommitInput
            disabled={job.running}
            value={namespace}
            onChange={(text) => text.trim() && setNamespace(text.trim())}
          />
        </Labelled>
      )}
      {status()}
    </Dialog>
  );
}

/** The choices are kept here, outside `WithToken`, so that they survive when an expired token is asked for again. */
export function PullDialog(props: Props) {
  const { address, views, again } = props;
  const [remote, setRemote] = useState(
    again?.remote ??
      withView(
        { Address: address.trim(), Start: midnight(-6), End: midnight(1) },
        sortedBy(views, ({ Id, Name }) => Name ?? Id)[0],
      ),
  );
  const [namespace, setNamespace] = useState(again?.namespace ?? lastSegment(address));
  const title = again ? `Refresh ${namespace}` : 'Pull from the service';
  return (
    <WithToken address={address} title={title}>
      <PullForm {...props} {...{ title, remote, setRemote, namespace, setNamespace }} />
    </WithToken>
  );
}
