import { notesOf } from '../../../contract/notes';
import { counted } from '../../../model/text';
import { askDownload } from '../../client/request';
import { download } from '../../kit/controls/download';
import type { Tone } from '../../kit/controls/notices';
import { notify } from '../../kit/controls/toasts';
import type { JobHandles } from '../../kit/controls/useJob';
import { exportedView } from './exported-view';
import { EVENTS_FILE } from './sql-lines';
import { withProgress } from './with-progress';

/** Downloads the events behind the preview's columns, and gives what to tell the user. */
export async function saveEvents(handles: JobHandles): Promise<{ text: string; tone: Tone }> {
  const { path, view, fault } = exportedView();
  if (fault) throw new Error(fault);
  const response = await askDownload('POST Designer/Events', { path, body: view }, handles);
  const content = await response.blob();
  handles.signal.throwIfAborted();
  download(EVENTS_FILE, content);
  const rows = counted(Number(response.headers.get('Total-Count')), 'row');
  const notes = notesOf(response.headers);
  return { text: [`Saved ${rows} of events.`, ...notes].join(' '), tone: notes.length ? 'warning' : 'good' };
}

export async function saveEventsAtOnce(): Promise<void> {
  const { text, tone } = await withProgress('Saving the events', saveEvents);
  notify(text, tone);
}
