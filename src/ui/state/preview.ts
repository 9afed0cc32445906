import { create } from 'zustand';

export type PreviewTab = 'Data' | 'Chart' | 'Items' | 'Groups' | 'Columns' | 'Statistics' | 'Problems';

interface Preview {
  tab: PreviewTab;
  /** Whether the preview has shown its first answer. */
  painted: boolean;
  /** Whether it shows the table that the service would give, without the view's options. */
  showsServiceTable: boolean;
}

export const usePreview = create<Preview>(() => ({
  tab: 'Data',
  painted: false,
  showsServiceTable: false,
}));

/** Settles once the first table is up, or after the given time on a page that shows none. */
export const firstTable = (timeoutMs: number): Promise<void> =>
  new Promise((resolve) => {
    const done = () => {
      unsubscribe();
      resolve();
    };
    const unsubscribe = usePreview.subscribe(({ painted }) => {
      if (painted) done();
    });
    setTimeout(done, usePreview.getState().painted ? 0 : timeoutMs);
  });
