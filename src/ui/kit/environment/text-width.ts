const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | undefined;
let family: string | undefined;

/** How many pixels a text takes in the page's typeface, with figures of one width. `font` is as in `600 13px`. */
export function textWidth(text: string, font: string): number {
  const key = `${font} ${text}`;
  if (!widths.has(key)) {
    context ??= document.createElement('canvas').getContext('2d')!;
    family ??= getComputedStyle(document.documentElement).fontFamily;
    context.font = `${font} ${family}`;
    // A canvas has no tabular figures, which are as wide as a zero.
    widths.set(key, context.measureText(text.replace(/\d/g, '0')).width);
  }
  return widths.get(key)!;
}
