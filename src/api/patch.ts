import jsonPatch, { type Operation } from 'fast-json-patch';
import { Fault, invalid } from '../model/fault';
import { isList, isObject, member } from '../model/json';
import { quoted, sameText } from '../model/text';

/** A pointer with each name spelled as the document spells it, since names match in any case. */
function respelled(document: unknown, pointer: unknown): unknown {
  if (typeof pointer !== 'string') return pointer;
  let at = document;
  const steps = pointer.split('/').slice(1).map(jsonPatch.unescapePathComponent);
  const found = steps.map((step) => {
    const name = (isObject(at) ? Object.keys(at).find((key) => sameText(key, step)) : undefined) ?? step;
    at = isObject(at) ? member(at, name) : isList(at) ? at[Number(name)] : undefined;
    return `/${jsonPatch.escapePathComponent(name)}`;
  });
  return pointer.startsWith('/') ? found.join('') : pointer;
}

/** A copy of the document with a JSON Patch applied. */
export function patched(document: object, patch: unknown): unknown {
  if (!isList(patch)) throw invalid('The body is not a JSON Patch.', 'Send a list of { "op", "path", "value" }.');
  return patch.reduce(
    (current: unknown, step, i) => {
      if (!isObject(step)) throw invalid(`Operation ${i + 1} is not an object.`, 'Write { "op", "path", "value" }.');
      const [op, path] = [member(step, 'op'), respelled(current, member(step, 'path'))];
      const name = typeof op === 'string' ? op.toLowerCase() : op;
      const operation = {
        op: name,
        path,
        from: respelled(current, member(step, 'from')),
        value: member(step, 'value') ?? null,
      };
      try {
        return jsonPatch.applyOperation(current, operation as Operation, true).newDocument;
      } catch (error) {
        const failedTest = error instanceof Error && error.name === 'TEST_OPERATION_FAILED';
        const cause = error instanceof Error ? error.message.split('\n')[0] : '';
        const reason = `Operation ${i + 1} (${quoted(op ?? '')} at ${quoted(path ?? '')}) failed: ${cause}.`;
        throw new Fault(failedTest ? 412 : 400, reason, 'Nothing was changed. Check the path and the value.');
      }
    },
    JSON.parse(JSON.stringify(document, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value))),
  );
}
