import jsonPatch, { type Operation } from 'fast-json-patch';
import { Fault, invalid } from '../../model/fault';
import { isList, isObject, member, parseJson } from '../../model/json';
import { formatCount, quoted, sameText } from '../../model/text';

/** Each operation that copies a part into itself doubles the document, so its size needs a limit. */
const MAX_CHARACTERS = 1_000_000;

function renamed(value: unknown, rename: (name: string) => string): unknown {
  if (isList(value)) return value.map((inner) => renamed(inner, rename));
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [rename(name), renamed(inner, rename)]))
    : value;
}

/** The library refuses names such as `__proto__`, so every name gets a `$` in front while it works. */
const prefixed = (name: string) => `$${name}`;

function childOf(parent: unknown, name: string): unknown {
  if (isObject(parent)) return member(parent, name);
  return isList(parent) ? parent[Number(name)] : undefined;
}

/** Names match in any case, so this finds the spelling that the document has. */
function spellingIn(parent: unknown, step: string): string {
  if (isList(parent)) return step;
  const names = isObject(parent) ? Object.keys(parent) : [];
  return names.find((name) => sameText(name, prefixed(step))) ?? prefixed(step);
}

/** A pointer with each name prefixed, and spelled as in the document. */
function respelled(document: unknown, pointer: unknown): unknown {
  if (typeof pointer !== 'string' || !pointer.startsWith('/')) return pointer;
  let parent = document;
  let result = '';
  for (const step of pointer.split('/').slice(1)) {
    const name = spellingIn(parent, jsonPatch.unescapePathComponent(step));
    parent = childOf(parent, name);
    result += `/${jsonPatch.escapePathComponent(name)}`;
  }
  return result;
}

/** Refuses a document that has grown too long or too deep. */
function checked(document: unknown): unknown {
  const text = JSON.stringify(document);
  if (text.length > MAX_CHARACTERS)
    throw new Error(`the result would have more than ${formatCount(MAX_CHARACTERS)} characters`);
  return parseJson(text);
}

/** `number` counts the operations from 1. */
function applyStep(document: unknown, step: unknown, number: number): unknown {
  if (!isObject(step)) throw invalid(`Operation ${number} is not an object.`, 'Write { "op", "path", "value" }.');
  const op = member(step, 'op');
  const path = member(step, 'path');
  const name = typeof op === 'string' ? op.toLowerCase() : op;
  const operation = {
    op: name,
    path: respelled(document, path),
    from: respelled(document, member(step, 'from')),
    value: renamed(member(step, 'value') ?? null, prefixed),
  };
  try {
    // The third argument has the library validate the operation.
    const { newDocument } = jsonPatch.applyOperation(document, operation as Operation, true);
    return name === 'copy' || name === 'move' ? checked(newDocument) : newDocument;
  } catch (error) {
    const failedTest = error instanceof Error && error.name === 'TEST_OPERATION_FAILED';
    const cause = error instanceof Error ? error.message.split('\n')[0] : '';
    const reason = `Operation ${number} (${quoted(op ?? '')} at ${quoted(path ?? '')}) failed: ${cause}.`;
    throw new Fault(failedTest ? 412 : 400, reason, 'Nothing was changed. Check the path and the value.');
  }
}

/** A copy that holds only plain JSON values. Big integers become text. */
function plainCopy(document: object): unknown {
  const text = JSON.stringify(document, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  return JSON.parse(text);
}

/** A copy of the document with a JSON Patch applied. */
export function patched(document: object, patch: unknown): unknown {
  if (!isList(patch)) throw invalid('The body is not a JSON Patch.', 'Send a list of { "op", "path", "value" }.');
  let result = renamed(plainCopy(document), prefixed);
  for (const [i, step] of patch.entries()) result = applyStep(result, step, i + 1);
  return renamed(result, (name) => name.slice(1));
}
