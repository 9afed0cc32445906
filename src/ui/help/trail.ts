// Where the reader is in Help, and has been. It outlasts closing Help.
import { create } from 'zustand';
import { CONTENTS } from './sections';

export interface Visit {
  place: string;
  /** The words of the search that led here. */
  sought?: string[];
  /** How far the reader had scrolled, for coming back. */
  scrollTop?: number;
}

interface Stop {
  visit: Visit;
  /** While it holds a word, its results stand in place of the page. */
  query: string;
}

export const useTrail = create<Stop & { earlier: Stop[] }>(() => ({
  visit: { place: CONTENTS },
  query: '',
  earlier: [],
}));

export function goTo(place: string, sought?: string[]): void {
  useTrail.setState(({ visit, query, earlier }) => {
    const staysHere = place === visit.place && !query;
    return { visit: { place, sought }, query: '', earlier: staysHere ? earlier : [...earlier, { visit, query }] };
  });
}

/** Leaves a search for the page under it, or else a page for what came before. */
export function goBack(): void {
  useTrail.setState(({ query, earlier }) =>
    query ? { query: '' } : { ...earlier.at(-1), earlier: earlier.slice(0, -1) },
  );
}

export const setQuery = (query: string): void => useTrail.setState({ query });

/** Nothing on screen depends on this, so the visit is changed in place. */
export function rememberScroll(scrollTop: number): void {
  useTrail.getState().visit.scrollTop = scrollTop;
}
