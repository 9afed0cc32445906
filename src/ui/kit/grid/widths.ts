// A column's width until the user drags it. The sizes are those of Grid.module.css.
import { textWidth } from '../environment/text-width';
import { isNumeric, readableTime } from './cells';
import { clamp } from './scroll';

export const DETAIL_FONT = '11px';
const NAME_FONT = '600 13px';
/** The first column's padding, which is the widest, its border, and a pixel for rounding. */
const PADDING = 26;
/** Each with the space beside it. A pin stands in the icon's place. */
const ICON_WIDTH = 20;
const MENU_WIDTH = 17;
const CHARACTER_WIDTH = 7.3;
const MIN_WIDTH = 80;
/** Long cells widen a column only this far. */
const MAX_CELL_WIDTH = 400;
/** A header may take more, up to this share of the window. Beyond that its cells could not be seen with their index. */
const MAX_HEADER_SHARE = 0.75;

export interface HeaderContent {
  name: string;
  hasIcon: boolean;
  hasMenu: boolean;
  /** The pixels that the lines under the name need. */
  detailWidth: number;
}

const roundedUp = (width: number, step: number) => Math.ceil(width / step) * step;

export function headerWidth({ name, hasIcon, hasMenu, detailWidth }: HeaderContent): number {
  const nameLine = textWidth(name, NAME_FONT) + (hasIcon ? ICON_WIDTH : 0) + (hasMenu ? MENU_WIDTH : 0);
  return roundedUp(Math.max(nameLine, detailWidth) + PADDING, 4);
}

function cellLength(cell: unknown, isTime: boolean): number {
  if (isNumeric(cell)) return 10;
  if (typeof cell !== 'string') return 0;
  return isTime ? readableTime(cell).length * 1.08 : cell.length;
}

/** The width that fits a header of the given width, and some of the column's cells. */
export function fittingWidth(header: number, cells: readonly unknown[], isTime: boolean): number {
  const longest = Math.max(0, ...cells.map((cell) => cellLength(cell, isTime)));
  const forCells = clamp(roundedUp(longest * CHARACTER_WIDTH + 24, 16), MIN_WIDTH, MAX_CELL_WIDTH);
  const widestHeader = Math.max(MAX_CELL_WIDTH, Math.floor(innerWidth * MAX_HEADER_SHARE));
  return Math.max(forCells, Math.min(header, widestHeader));
}
