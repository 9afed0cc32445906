import { type Node, parseTree } from 'jsonc-parser';
import type { Path } from '../../../model/fault';
import { sameText } from '../../../model/text';

export interface TextSpan {
  offset: number;
  length: number;
}

export const pathOfPointer = (pointer: string): Path =>
  pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));

function childOf(node: Node, step: string | number): Node | undefined {
  if (node.type === 'array') return node.children?.[Number(step)];
  return node.children?.findLast(({ children }) => sameText(String(children?.[0]?.value), String(step)))?.children?.[1];
}

/** Finds places in JSON text by path, with names in any case. A path that is not there gives its nearest ancestor. */
export function locator(text: string): (path: Path, part?: 'key' | 'value' | 'whole') => TextSpan {
  // The parser recurses, so very deep nesting would overflow the stack.
  const isTooDeep = /[[{]{64}/.test(text.replace(/\s/g, ''));
  const root = isTooDeep ? undefined : parseTree(text, [], { allowTrailingComma: true });
  return (path, part = 'value') => {
    if (!root) return { offset: 0, length: 1 };
    let node = root;
    for (const step of path) {
      const child = childOf(node, step);
      if (!child) break;
      node = child;
    }
    const key = node.parent?.type === 'property' ? node.parent.children?.[0] : undefined;
    // An object or array is too long to underline, so its name or its opening bracket is marked.
    if (part === 'whole' || (part === 'value' && !node.children)) return node;
    return key ?? { offset: node.offset, length: 1 };
  };
}

/** The one replacement that turns `before` into `after`, so that the cursor and the scroll position can stay. */
export function difference(before: string, after: string): TextSpan & { text: string } {
  const most = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  while (start < most && before[start] === after[start]) start++;
  while (end < most - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  // The replacement must not split a surrogate pair.
  if (/[\uD800-\uDBFF]/.test(before[start - 1] ?? '')) start--;
  if (end && /[\uDC00-\uDFFF]/.test(before.at(-end) ?? '')) end--;
  return { offset: start, length: before.length - start - end, text: after.slice(start, after.length - end) };
}
