import { create } from 'zustand';
import { preferences } from './preferences';
import './theme.css';

const KEY = 'data-view-designer.theme';
const system = matchMedia('(prefers-color-scheme: dark)');

const preferred = () => (preferences.getItem(KEY) ?? (system.matches ? 'dark' : 'light')) === 'dark';

export const useTheme = create(() => ({ dark: preferred() }));

function show(dark: boolean): void {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useTheme.setState({ dark });
}

export function toggleTheme(): void {
  const dark = !useTheme.getState().dark;
  preferences.setItem(KEY, dark ? 'dark' : 'light');
  show(dark);
}

show(preferred());
system.addEventListener('change', () => show(preferred()));
