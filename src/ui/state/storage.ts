import { useQuery } from '@tanstack/react-query';
import { create } from 'zustand';
import type { StorageState } from '../../model/designer';
import { askDownload } from '../client/request';
import { download } from '../kit/controls/download';
import { saveNow } from './saving';

export const useStorage = create<{ state: StorageState }>(() => ({ state: 'stored' }));

export async function exportWorkspace(): Promise<void> {
  await saveNow();
  const response = await askDownload('GET /Designer/Workspace', {});
  download(`workspace-${new Date().toISOString().slice(0, 10)}.zip`, await response.blob());
}

/** Asks the browser not to clear our storage when it is short of space. Some browsers prompt, so call it only once there is work to keep. */
export function askForPersistence(): void {
  if ('storage' in navigator) navigator.storage.persist().catch(() => undefined);
}

/** How much is stored, in words. */
export function useStorageUse(): string | undefined {
  const { data } = useQuery({
    queryKey: ['data', 'storage'],
    queryFn: async () => {
      const [{ usage = 0 }, kept] = await Promise.all([navigator.storage.estimate(), navigator.storage.persisted()]);
      const size = usage >= 1e9 ? `${(usage / 1e9).toFixed(1)} GB` : `${(usage / 1e6).toFixed(1)} MB`;
      return `${size} stored in this browser${kept ? '' : ', which may clear it when space runs short'}`;
    },
  });
  return data;
}
