import jsonPatch, { type Operation } from 'fast-json-patch';
import { Fault, invalid } from '../../model/fault';
import { isList, isObject, member, parseJson } from '../../model/json';
import { formatCount, quoted, sameText } from '../../model/text';

/** Copying a part into itself doubles it each time. */
const MAX_CHARACTERS = 1_000_000;

function renamed(value: unknown, rename: (name: string) => string): unknown {
  if (isList(value)) return value.map((inner) => renamed(inner, rename));
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [rename(name), renamed(inner, rename)]))
    : value;
}

/** The library refuses names such as `__proto__`, so it is shown each name behind a mark. */
const marked = (name: string) => `$${name}`;

/** A pointer with each name marked, and spelled as the document spells it, since names match in any case. */
function respelled(document: unknown, pointer: unknown): unknown {
  if (typeof pointer !== 'string') return pointer;
  let at = document;
  const steps = pointer.split('/').slice(1).map(jsonPatch.unescapePathComponent);
  const found = steps.map((step) => {
    const name = isList(at)
      ? step
      : (Object.keys(isObject(at) ? at : {}).find((key) => sameText(key, marked(step))) ?? marked(step));
    at = isObject(at) ? member(at, name) : isList(at) ? at[Number(name)] : undefined;
    return `/${jsonPatch.escapePathComponent(name)}`;
  });
  return pointer.startsWith('/') ? found.join('') : pointer;
}

/** Refuses a document that has grown too long or too deep. */
function checked(document: unknown): unknown {
  const text = JSON.stringify(document);
  if (text.length > MAX_CHARACTERS)
    throw new Error(`the result would have more than ${formatCount(MAX_CHARACTERS)} characters`);
  return parseJson(text);
}

/** A copy of the document with a JSON Patch applied. */
export function patched(document: object, patch: unknown): unknown {
  if (!isList(patch)) throw invalid('The body is not a JSON Patch.', 'Send a list of { "op", "path", "value" }.');
  const result = patch.reduce(
    (current: unknown, step, i) => {
      if (!isObject(step)) throw invalid(`Operation ${i + 1} is not an object.`, 'Write { "op", "path", "value" }.');
      const [op, path] = [member(step, 'op'), member(step, 'path')];
      const name = typeof op === 'string' ? op.toLowerCase() : op;
      const operation = {
        op: name,
        path: respelled(current, path),
        from: respelled(current, member(step, 'from')),
        value: renamed(member(step, 'value') ?? null, marked),
      };
      try {
        const { newDocument } = jsonPatch.applyOperation(current, operation as Operation, true);
        return name === 'copy' || name === 'move' ? checked(newDocument) : newDocument;
      } catch (error) {
        const failedTest = error instanceof Error && error.name === 'TEST_OPERATION_FAILED';
        const cause = error instanceof Error ? error.message.split('\n')[0] : '';
        const reason = `Operation ${i + 1} (${quoted(op ?? '')} at ${quoted(path ?? '')}) failed: ${cause}.`;
        throw new Fault(failedTest ? 412 : 400, reason, 'Nothing was changed. Check the path and the value.');
      }
    },
    renamed(
      JSON.parse(JSON.stringify(document, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value))),
      marked,
    ),
  );
  return renamed(result, (name) => name.slice(1));
}
