// The colours and axes that all plots share. A canvas cannot read the page's CSS variables.

const PALETTES = {
  light: {
    series: ['#2a57d4', '#c2570c', '#0a7d6c', '#8a3fc2', '#b92760', '#5d6b1a', '#1a7fa8', '#6b5344'],
    text: '#596274',
    grid: '#e9ebf0',
  },
  dark: {
    series: ['#86a8ff', '#f5a15c', '#5cd0b4', '#c9a3ff', '#ff8fb4', '#c3d16a', '#6cc8ec', '#cdb19c'],
    text: '#9ba4b6',
    grid: '#262b36',
  },
};

export const AXIS_WIDTH = 52;

const paletteOf = (dark: boolean) => PALETTES[dark ? 'dark' : 'light'];

export function colourOf(series: number, dark: boolean): string {
  const colours = paletteOf(dark).series;
  return colours[series % colours.length]!;
}

export function axisStyle(dark: boolean) {
  const { text, grid } = paletteOf(dark);
  const font = `11px ${getComputedStyle(document.documentElement).fontFamily}`;
  return { stroke: text, font, labelFont: font, grid: { stroke: grid, width: 1 }, ticks: { show: false } };
}
