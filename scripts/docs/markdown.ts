// The bits of Markdown that the generated parts of the manual are made of. Prettier lines them up afterwards.

export const code = (text: string): string => `\`${text}\``;

export const codeList = (texts: readonly string[]): string => texts.map(code).join(', ');

const row = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

export const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  [head, head.map(() => '---'), ...rows].map(row).join('\n');

/** Stops the generator where something has no description. */
export function described(what: string, description: string | undefined): string {
  if (!description?.trim()) throw new Error(`${what} has no description.`);
  return description;
}

/** The generated parts of one page, by the names in their markers. */
export type Parts = Record<string, string>;

const MARKED = /(<!-- generated: (.+?) -->\n)[^]*?(<!-- end generated -->)/g;

/** Puts each part between its markers. Every part must have markers, and all markers a part. */
export function withParts(page: string, parts: Parts): string {
  const unplaced = new Set(Object.keys(parts));
  const filled = page.replace(MARKED, (_, start: string, name: string, end: string) => {
    if (!unplaced.delete(name)) throw new Error(`Nothing is generated for the marker "${name}".`);
    return `${start}\n${parts[name]}\n\n${end}`;
  });
  if (unplaced.size) throw new Error(`The page has no marker for: ${[...unplaced].join(', ')}.`);
  return filled;
}
