import { useEffect } from 'react';
import { type StoreApi, createStore, useStore } from 'zustand';
import type { Progress } from '../../../model/designer';
import { Dialog, closeDialog, openDialog } from '../../kit/controls/Dialog';
import { ProgressBar } from '../../kit/controls/notices';
import type { JobHandles } from '../../kit/controls/useJob';

/** Most files are done sooner, and a dialog would only flash. */
const DIALOG_DELAY_MS = 400;

interface Job {
  progress?: Progress;
  hasEnded: boolean;
  cancel: () => void;
}

function ProgressDialog({ title, job }: { title: string; job: StoreApi<Job> }) {
  const { progress, hasEnded, cancel } = useStore(job);
  useEffect(() => cancel, [cancel]);
  useEffect(() => {
    if (hasEnded) closeDialog();
  }, [hasEnded]);
  return (
    <Dialog title={title} closeLabel="Cancel">
      <ProgressBar label="Exporting" progress={progress} />
    </Dialog>
  );
}

/** Runs an export that asks nothing. A long one gets a dialog with its progress, and closing that cancels it. */
export async function withProgress<T>(title: string, work: (handles: JobHandles) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const job = createStore<Job>(() => ({ hasEnded: false, cancel: () => controller.abort() }));
  const timer = setTimeout(() => openDialog(<ProgressDialog title={title} job={job} />), DIALOG_DELAY_MS);
  try {
    return await work({ signal: controller.signal, progress: (progress) => job.setState({ progress }) });
  } finally {
    clearTimeout(timer);
    job.setState({ hasEnded: true });
  }
}
