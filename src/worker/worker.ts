import { createApi } from '../api/app';
import { failure } from '../api/http/respond';
import { yieldToEventLoop, concatBytes } from '../files/bytes/byte-streams';
import type { Progress } from '../model/designer';
import { newGuid } from '../model/text';
import type { FromWorker, RequestMessage, ToWorker } from './messages';
import { PersistentWorkspace } from './storage/persistent-workspace';

/** A body past this size is gathered in blobs, which the browser may keep on disk. */
const BLOB_BYTES = 8_000_000;

/** Each report costs the page a frame. */
const PROGRESS_MS = 200;

const persistent = new PersistentWorkspace({
  changed: announceChanges,
  storage: (state) => post({ kind: 'storage', state }),
});
const { workspace } = persistent;
const api = createApi(persistent);
const running = new Map<number, AbortController>();

const post = (message: FromWorker, transfer: Transferable[] = []) => self.postMessage(message, { transfer });

function currentVersions() {
  const { catalog, eventVersion, viewVersion } = workspace;
  return { catalog, eventVersion, viewVersion };
}
let announced = currentVersions();

function announceChanges(): void {
  const current = currentVersions();
  const data = current.catalog !== announced.catalog || current.eventVersion !== announced.eventVersion;
  const views = current.viewVersion !== announced.viewVersion;
  announced = current;
  if (data || views) post({ kind: 'changed', changes: { data, views } });
}

async function bodyOf({ body }: Response, signal: AbortSignal): Promise<ArrayBuffer | Blob | null> {
  if (!body) return null;
  const reader = body.getReader();
  const blobs: Blob[] = [];
  let chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    signal.throwIfAborted();
    chunks.push(read.value);
    size += read.value.length;
    if (size < BLOB_BYTES) continue;
    blobs.push(new Blob(chunks));
    chunks = [];
    size = 0;
  }
  return blobs.length ? new Blob([...blobs, ...chunks]) : concatBytes(chunks).buffer;
}

async function answer({ id, url, method, headers, body, files }: RequestMessage, signal: AbortSignal): Promise<void> {
  const send = async (response: Response) => {
    const sent = await bodyOf(response, signal);
    announceChanges();
    const transfer = sent instanceof ArrayBuffer ? [sent] : [];
    post({ kind: 'response', id, status: response.status, headers: [...response.headers], body: sent }, transfer);
  };
  try {
    await opened;
    // Requests queue up behind a slow one. Pausing here lets in the aborts of those that were superseded meanwhile.
    await yieldToEventLoop();
    signal.throwIfAborted();
    const request = new Request(url, { method, headers, body, signal });
    let reported = 0;
    const report = (progress: Progress) => {
      if (Date.now() - reported < PROGRESS_MS) return;
      reported = Date.now();
      post({ kind: 'progress', id, progress });
    };
    await send(await api(request, { files, progress: report }));
  } catch (error) {
    if (!signal.aborted) await send(failure(error));
  } finally {
    running.delete(id);
    announceChanges();
  }
}

if ('locks' in navigator) {
  const lock = `engine ${newGuid()}`;
  // Where storage is blocked, locks are too.
  navigator.locks.request(lock, () => new Promise(() => post({ kind: 'alive', lock }))).catch(() => undefined);
}
const opened = persistent.open();

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'abort') return running.get(data.id)?.abort();
  const controller = new AbortController();
  running.set(data.id, controller);
  void answer(data, controller.signal);
};
