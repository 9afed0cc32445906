import type { GivenFile } from '../files/staging/input';
import type { Changes, Progress, StorageState } from '../model/designer';

export interface RequestMessage {
  kind: 'request';
  id: number;
  url: string;
  method: string;
  headers: [string, string][];
  body: string | ArrayBuffer | undefined;
  files: readonly GivenFile[] | undefined;
}

export type ToWorker = RequestMessage | { kind: 'abort'; id: number };

export type FromWorker =
  | { kind: 'response'; id: number; status: number; headers: [string, string][]; body: ArrayBuffer | Blob | null }
  | { kind: 'progress'; id: number; progress: Progress }
  /** The worker holds this lock for as long as it lives. */
  | { kind: 'alive'; lock: string }
  | { kind: 'changed'; changes: Changes }
  | { kind: 'storage'; state: StorageState };
