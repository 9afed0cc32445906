import { create } from 'zustand';
import { preferences } from './preferences';

const KEY = 'data-view-designer.theme';

export const useTheme = create(() => ({ dark: false }));

function show(dark: boolean): void {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useTheme.setState({ dark });
}

export function toggleTheme(): void {
  const dark = !useTheme.getState().dark;
  preferences.setItem(KEY, dark ? 'dark' : 'light');
  show(dark);
}

/** Shows the theme that the user chose. Without a choice it follows the system's. */
export function startTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const showPreferred = () => {
    const chosen = preferences.getItem(KEY);
    show(chosen === null ? system.matches : chosen === 'dark');
  };
  showPreferred();
  system.addEventListener('change', showPreferred);
}
