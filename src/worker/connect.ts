import type { Changes, Progress, StorageState } from '../model/designer';
import type { FromWorker, RequestMessage, ToWorker } from './messages';

/** After this many exits in a minute the worker is not restarted automatically, as it would likely exit again. */
const MAX_EXITS = 3;

export interface SendInit extends Partial<Pick<RequestMessage, 'method' | 'body' | 'files'>> {
  headers?: HeadersInit;
  signal?: AbortSignal;
  progress?: (progress: Progress) => void;
}

export interface Listeners {
  changed: (changes: Changes) => void;
  storage: (state: StorageState) => void;
  /** The worker has died. A new one is running, unless `restart` is given to start it. */
  died: (restart?: () => void) => void;
}

interface Pending {
  resolve: (response: Response) => void;
  reject: (error: Error) => void;
  progress: SendInit['progress'];
}

/** Starts the engine's worker, and gives the page's end of it: a function shaped like `fetch`. */
export function connect(listeners: Listeners): (url: string, init?: SendInit) => Promise<Response> {
  const pending = new Map<number, Pending>();
  let worker: Worker | undefined;
  let exitTimes: number[] = [];
  let lastId = 0;
  const post = (message: ToWorker) => worker?.postMessage(message);

  function receive(data: Exclude<FromWorker, { kind: 'alive' }>): void {
    if (data.kind === 'changed') return listeners.changed(data.changes);
    if (data.kind === 'storage') return listeners.storage(data.state);
    const request = pending.get(data.id);
    if (data.kind === 'progress') return request?.progress?.(data.progress);
    pending.delete(data.id);
    request?.resolve(new Response(data.body, { status: data.status, headers: data.headers }));
  }

  function handleWorkerExit(exited: Worker): void {
    if (exited !== worker) return;
    exited.terminate();
    worker = undefined;
    for (const { reject } of pending.values())
      reject(new Error('The engine stopped in the middle of this. Try it again.'));
    pending.clear();
    exitTimes = [...exitTimes.filter((time) => Date.now() - time < 60_000), Date.now()];
    const restart = () => {
      start();
      listeners.died();
    };
    if (exitTimes.length <= MAX_EXITS) restart();
    else listeners.died(restart);
  }

  function start(): void {
    const started = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker = started;
    started.onerror = (event) => {
      event.preventDefault();
      console.error('The engine failed.', event.message);
      handleWorkerExit(started);
    };
    started.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      // No event tells that a worker has ended, but the lock that it held is set free.
      if (data.kind === 'alive') void navigator.locks.request(data.lock, () => handleWorkerExit(started));
      else receive(data);
    };
  }

  start();
  return (url, { method = 'GET', headers, body, files, signal, progress } = {}) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (!worker) throw new Error('The engine is not running.');
      lastId++;
      const id = lastId;
      pending.set(id, { resolve, reject, progress });
      const address = new URL(url, document.baseURI).href;
      post({ kind: 'request', id, url: address, method, headers: [...new Headers(headers)], body, files });
      signal?.addEventListener('abort', () => {
        if (pending.delete(id)) post({ kind: 'abort', id });
        reject(new DOMException('Cancelled', 'AbortError'));
      });
    });
}
