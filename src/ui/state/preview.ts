import { create } from 'zustand';

export type PreviewTab = 'Data' | 'Chart' | 'Items' | 'Groups' | 'Columns' | 'Statistics' | 'Problems';

interface Preview {
  tab: PreviewTab;
  /** Whether the preview has shown its first answer. */
  painted: boolean;
}

export const usePreview = create<Preview>(() => ({
  tab: 'Data',
  painted: false,
}));

/** Settles once the first table is up, or after the given time on a page that shows none. */
export const firstTable = (patienceMs: number): Promise<void> =>
  new Promise((resolve) => {
    const done = () => {
      stop();
      resolve();
    };
    const stop = usePreview.subscribe(({ painted }) => painted && done());
    setTimeout(done, usePreview.getState().painted ? 0 : patienceMs);
  });

/** The field under the pointer, as a JSON pointer into the definition. Its chip, its JSON and its columns light up. */
export const useLit = create<{ pointer?: string }>(() => ({}));
export const light = (pointer: string | undefined): void => useLit.setState({ pointer });

export const fieldPointer = (set: number | undefined, index: number): string =>
  set === undefined ? `/GroupingFields/${index}` : `/DataFieldSets/${set}/DataFields/${index}`;
