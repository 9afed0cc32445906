import type { Changes, Progress, StorageState } from '../model/designer';
import type { FromWorker, RequestMessage, ToWorker } from './messages';

export interface SendInit extends Partial<Pick<RequestMessage, 'method' | 'body' | 'files'>> {
  headers?: HeadersInit;
  signal?: AbortSignal;
  progress?: (progress: Progress) => void;
}

export interface Listeners {
  changed: (changes: Changes) => void;
  storage: (state: StorageState) => void;
}

interface Pending {
  resolve: (response: Response) => void;
  reject: (error: Error) => void;
  progress: SendInit['progress'];
}

/** Starts the engine's worker, and gives the page's end of it: a function shaped like `fetch`. */
export function connect(listeners: Listeners): (url: string, init?: SendInit) => Promise<Response> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const pending = new Map<number, Pending>();
  const post = (message: ToWorker) => worker.postMessage(message);
  let lastId = 0;

  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
    if (data.kind === 'changed') return listeners.changed(data.changes);
    if (data.kind === 'storage') return listeners.storage(data.state);
    const request = pending.get(data.id);
    if (data.kind === 'progress') return request?.progress?.(data.progress);
    pending.delete(data.id);
    request?.resolve(new Response(data.body, { status: data.status, headers: data.headers }));
  };
  worker.onerror = () => {
    for (const { reject } of pending.values()) reject(new Error('The engine has stopped. Reload the page.'));
    pending.clear();
  };

  return (url, { method = 'GET', headers, body, files, signal, progress } = {}) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const id = ++lastId;
      pending.set(id, { resolve, reject, progress });
      const address = new URL(url, document.baseURI).href;
      post({ kind: 'request', id, url: address, method, headers: [...new Headers(headers)], body, files });
      signal?.addEventListener('abort', () => {
        if (pending.delete(id)) post({ kind: 'abort', id });
        reject(new DOMException('Cancelled', 'AbortError'));
      });
    });
}
