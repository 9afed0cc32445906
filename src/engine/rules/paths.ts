import { invalid } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { quoted, sameText } from '../../model/text';
import type { Stream } from '../store/records';
import type { Namespace } from '../store/workspace';

type PathStep = (value: unknown) => unknown[];

const QUOTED = `'(?:[^'\\\\]|\\\\.)*'|"(?:[^"\\\\]|\\\\.)*"`;
const STEP = new RegExp(
  `\\.(?<name>[^.[\\]]+)|\\[\\s*(?:(?<key>${QUOTED})|(?<index>\\d+)|(?<all>\\*)|` +
    `\\?\\(\\s*@(?<tested>(?:\\.\\w+)+)\\s*(?<operator>==|!=)\\s*(?<literal>${QUOTED}|[\\w.+-]+)\\s*\\))\\s*\\]`,
  'y',
);
const ROOTS = ['Id', 'Name', 'Description', 'TypeId', 'Metadata', 'Type'];

const unquoted = (text: string) => (/^['"]/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text);
function children(value: unknown): unknown[] {
  if (isList(value)) return value;
  return isObject(value) ? Object.values(value) : [];
}
const child = (value: unknown, name: string) => (isObject(value) ? member(value, name) : undefined);
const textOf = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;

function stepOf({ name, key, index, all, tested, operator, literal }: Record<string, string | undefined>): PathStep {
  if (all ?? name === '*') return children;
  if (index) return (value) => (isList(value) ? [value[Number(index)]] : []);
  if (!tested) return (value) => [child(value, name ?? unquoted(key!))];
  const testedPath = tested.split('.').slice(1);
  const equals = (item: unknown) => sameText(textOf(testedPath.reduce(child, item)) ?? '\0', unquoted(literal!));
  return (value) => children(value).filter((item) => equals(item) === (operator === '=='));
}

const MAX_STEPS = 32;

const unreadable = (field: string, offset: number) =>
  invalid(
    `The field ${quoted(field)} cannot be read from position ${offset + 1} on.`,
    "Use Id, Name, Description, Metadata['key'] or a path such as Type.Properties[?(@.Id == 'Value')].Uom.",
  );

function parsePath(field: string): { root: string; steps: PathStep[] } {
  const path = field.trim().replace(/^\$\.?/, '');
  const firstWord = /^\w*/.exec(path)![0];
  const root = ROOTS.find((name) => sameText(name, firstWord));
  if (!root) throw unreadable(field, 0);
  const steps: PathStep[] = [];
  let at = firstWord.length;
  while (at < path.length) {
    STEP.lastIndex = at;
    const match = STEP.exec(path);
    if (!match || steps.length === MAX_STEPS) throw unreadable(field, at);
    steps.push(stepOf(match.groups!));
    at += match[0].length;
  }
  return { root, steps };
}

function rootValue(root: string, namespace: Namespace, { definition, metadata }: Stream): unknown {
  if (root === 'Metadata') return Object.fromEntries(metadata);
  if (root === 'Type') return namespace.types.get(definition.TypeId).definition;
  return member(definition, root);
}

type FieldReader = (namespace: Namespace, stream: Stream) => string | undefined;

/** Reads an expression's field from a stream: its one value, or nothing. A path is data, and is never run as code. */
export function fieldReader(field: string): FieldReader {
  const { root, steps } = parsePath(field);
  return (namespace, stream) => {
    let values = [rootValue(root, namespace, stream)];
    for (const step of steps) values = values.flatMap(step).filter((value) => value !== undefined);
    return values.length === 1 ? textOf(values[0]) : undefined;
  };
}
