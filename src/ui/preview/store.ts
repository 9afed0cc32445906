import { create } from 'zustand';

export type PreviewTab = 'Data' | 'Items' | 'Groups' | 'Columns' | 'Statistics';

/** How the user looks at the view. None of it is part of the definition. */
interface Preview {
  tab: PreviewTab;
  stored: boolean;
  /** Whether the preview has shown its first answer. */
  painted: boolean;
}

export const usePreview = create<Preview>(() => ({ tab: 'Data', stored: false, painted: false }));
