import { fold, freeName } from '../../../model/text';
import type { Heading } from '../cells/table';
import { nameAndUnit, unbracketed } from '../words/units';
import { NAMED } from '../words/vocabulary';

/** The cells of the header's rows, each over its column. */
export interface HeaderCells {
  /** The row above the names, whose merged cells may name several columns at once. */
  over: readonly string[];
  names: readonly string[];
  units: readonly string[];
}

/** For each column, the last cell of the row above that stands over it or before it. */
function spansOf(over: readonly string[], width: number): string[] {
  let span = '';
  return Array.from({ length: width }, (_, c) => (span = over[c] || span));
}

/** A preamble's key and value, such as `Step 0.5 0.5`, names no columns. */
function namesSpans([first = '', ...rest]: readonly string[]): boolean {
  const later = new Set(rest.filter(Boolean));
  const isKeyAndValue = later.size === 1 && Number.isNaN(Number(first)) && Number.isFinite(Number([...later][0]));
  return !isKeyAndValue && new Set([first, ...later].filter(Boolean)).size > 1;
}

export function headingsOf({ over, names, units }: HeaderCells, width: number): Heading[] {
  const cells = Array.from({ length: width }, (_, c) => (names[c] ?? '').replace(/\s+/g, ' '));
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(fold(cell), (counts.get(fold(cell)) ?? 0) + 1);
  const spans = namesSpans(over) ? spansOf(over, width) : [];
  const taken = new Set<string>();
  return cells.map((cell, c) => {
    const written = c ? cell : cell.replace(/^(#|\/\/)\s+/, '');
    const { name, unit } = nameAndUnit(written);
    // Names that repeat are told apart by the row above.
    const span = name && counts.get(fold(cell))! > 1 ? spans[c] : undefined;
    const spanned = span && (NAMED.value.test(name) ? span : `${span} ${name}`);
    const wanted = spanned || name || (width === 2 && c === 1 ? 'Value' : `Column ${c + 1}`);
    const unique = taken.has(fold(wanted)) ? freeName(wanted, taken) : wanted;
    taken.add(fold(unique));
    const below = unbracketed(units[c] ?? '');
    return { name: unique, written, below, unit: below && below !== '-' ? below : unit };
  });
}
