import { useEffect } from 'react';
import { type StoreApi, createStore, useStore } from 'zustand';
import type { Progress } from '../../../model/designer';
import { Dialog, closeDialog, openDialog } from '../../kit/controls/Dialog';
import { ProgressBar } from '../../kit/controls/notices';
import { saveTable } from './save-table';
import { lastSettings } from './settings';

/** Most workbooks are done sooner, and a dialog would only flash. */
const DIALOG_DELAY_MS = 400;

interface Job {
  progress?: Progress;
  hasEnded: boolean;
  cancel: () => void;
}

function ProgressDialog({ job }: { job: StoreApi<Job> }) {
  const { progress, hasEnded, cancel } = useStore(job);
  useEffect(() => cancel, [cancel]);
  useEffect(() => {
    if (hasEnded) closeDialog();
  }, [hasEnded]);
  return (
    <Dialog title="Saving the workbook" closeLabel="Cancel">
      <ProgressBar label="Exporting" progress={progress} />
    </Dialog>
  );
}

/** Saves the table as a workbook without asking anything. Closing the dialog of a long one cancels it. */
export async function saveWorkbook(): Promise<void> {
  const controller = new AbortController();
  const job = createStore<Job>(() => ({ hasEnded: false, cancel: () => controller.abort() }));
  const timer = setTimeout(() => openDialog(<ProgressDialog job={job} />), DIALOG_DELAY_MS);
  try {
    await saveTable(
      { ...lastSettings(), format: 'Excel workbook' },
      { signal: controller.signal, progress: (progress) => job.setState({ progress }) },
    );
  } finally {
    clearTimeout(timer);
    job.setState({ hasEnded: true });
  }
}
