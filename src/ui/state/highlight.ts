import { create } from 'zustand';

/** The field under the mouse, as a JSON pointer into the definition. Its chip, its JSON and its columns are highlighted. */
export const useHighlight = create<{ pointer?: string }>(() => ({}));

export const highlight = (pointer: string | undefined): void => useHighlight.setState({ pointer });

export const fieldPointer = (set: number | undefined, index: number): string =>
  set === undefined ? `/GroupingFields/${index}` : `/DataFieldSets/${set}/DataFields/${index}`;
