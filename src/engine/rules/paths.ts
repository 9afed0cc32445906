import { invalid } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { quoted, sameText } from '../../model/text';
import type { Stream } from '../store/records';
import type { Namespace } from '../store/workspace';

type Step = (value: unknown) => unknown[];

const QUOTED = `'(?:[^'\\\\]|\\\\.)*'|"(?:[^"\\\\]|\\\\.)*"`;
const STEP = new RegExp(
  `\\.(?<name>[^.[\\]]+)|\\[\\s*(?:(?<key>${QUOTED})|(?<index>\\d+)|(?<all>\\*)|` +
    `\\?\\(\\s*@(?<tested>(?:\\.\\w+)+)\\s*(?<operator>==|!=)\\s*(?<literal>${QUOTED}|[\\w.+-]+)\\s*\\))\\s*\\]`,
  'y',
);
const ROOTS = ['Id', 'Name', 'Description', 'TypeId', 'Metadata', 'Type'];

const unquoted = (text: string) => (/^['"]/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text);
const children: Step = (value) => (isList(value) ? value : isObject(value) ? Object.values(value) : []);
const child = (value: unknown, name: string) => (isObject(value) ? member(value, name) : undefined);
const textOf = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;

function stepOf({ name, key, index, all, tested, operator, literal }: Record<string, string | undefined>): Step {
  if (all ?? name === '*') return children;
  if (index) return (value) => (isList(value) ? [value[Number(index)]] : []);
  if (!tested) return (value) => [child(value, name ?? unquoted(key!))];
  const equals = (item: unknown) =>
    sameText(textOf(tested.split('.').slice(1).reduce(child, item)) ?? '\0', unquoted(literal!));
  return (value) => children(value).filter((item) => equals(item) === (operator === '=='));
}

export type FieldReader = (namespace: Namespace, stream: Stream) => string | undefined;

/** Reads an expression's field from a stream: its one value, or nothing. A path is data, and is never run as code. */
export function fieldReader(field: string): FieldReader {
  const path = field.trim().replace(/^\$\.?/, '');
  const first = /^\w*/.exec(path)![0];
  const root = ROOTS.find((name) => sameText(name, first));
  const steps: Step[] = [];
  let at = first.length;
  for (let found; root && at < path.length && steps.length < 32; at += found[0].length) {
    STEP.lastIndex = at;
    if (!(found = STEP.exec(path))) break;
    steps.push(stepOf(found.groups!));
  }
  if (!root || at < path.length) {
    throw invalid(
      `The field ${quoted(field)} cannot be read from position ${root ? at + 1 : 1} on.`,
      "Use Id, Name, Description, Metadata['key'] or a path such as Type.Properties[?(@.Id == 'Value')].Uom.",
    );
  }
  return (namespace, { definition, metadata }) => {
    const start =
      root === 'Metadata'
        ? Object.fromEntries(metadata)
        : root === 'Type'
          ? namespace.types.get(definition.TypeId).definition
          : member(definition, root);
    const values = steps.reduce<unknown[]>(
      (current, step) => current.flatMap(step).filter((value) => value !== undefined),
      [start],
    );
    return values.length === 1 ? textOf(values[0]) : undefined;
  };
}
