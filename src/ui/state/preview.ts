import { create } from 'zustand';

export type PreviewTab = 'Data' | 'Chart' | 'Items' | 'Groups' | 'Columns' | 'Statistics' | 'Problems';

interface Preview {
  tab: PreviewTab;
  /** Whether the preview has shown its first answer. */
  painted: boolean;
  /** Whether it shows the table that the service would give, without the view's options. */
  showsServiceTable: boolean;
  /** The columns that the user has pinned or unpinned. Like those below, they are kept by name, and are no part of the view. */
  pins: ReadonlyMap<string, boolean>;
  /** The columns that the chart draws, once the user has chosen. */
  charted?: readonly string[];
  /** The column that the chart draws against, in place of the index. */
  chartedAgainst?: string;
}

export const usePreview = create<Preview>(() => ({
  tab: 'Data',
  painted: false,
  showsServiceTable: false,
  pins: new Map(),
}));

export const setPinned = (name: string, isPinned: boolean): void =>
  usePreview.setState(({ pins }) => ({ pins: new Map(pins).set(name, isPinned) }));

export const chartColumn = (name: string): void =>
  usePreview.setState({ tab: 'Chart', charted: [name], chartedAgainst: undefined });

/** Keeps renamed columns pinned and charted. `renames` gives the new name for each old one. */
export function followRenames(renames: ReadonlyMap<string, string>): void {
  const renamed = (name: string) => renames.get(name) ?? name;
  usePreview.setState(({ pins, charted, chartedAgainst }) => ({
    pins: new Map(Array.from(pins, ([name, isPinned]) => [renamed(name), isPinned])),
    charted: charted?.map(renamed),
    chartedAgainst: chartedAgainst && renamed(chartedAgainst),
  }));
}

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
