// One bad metadata entry, reference, tag or status must not keep out a whole asset or asset type.
import { faultOf } from '../model/fault';
import { type JsonObject, isList, isObject, member } from '../model/json';
import { quoted, sameText } from '../model/text';
import type { Omissions } from './omissions';

/** The parts that can be left out, each with what one of its entries is called. */
const PARTS = {
  Metadata: 'Metadata',
  StreamReferences: 'Reference',
  TypeReferences: 'Reference',
  Tags: 'Tag',
  Status: 'Status',
};

const isPart = (name: string) => Object.keys(PARTS).some((part) => sameText(part, name));

function nameOf(entry: unknown): unknown {
  if (!isObject(entry)) return entry;
  return ['Name', 'StreamReferenceName', 'Id', 'StreamReferenceId'].map((name) => member(entry, name)).find(Boolean);
}

/**
 * A resource without the parts that `check` refuses, which are recorded. `check` raises a fault for what cannot be
 * stored. So does this function, if the resource is refused even without any of its parts.
 */
export function storableParts(
  resource: JsonObject,
  owner: string,
  omissions: Omissions,
  check: (candidate: JsonObject) => unknown,
): JsonObject {
  if (!faultOf(() => check(resource))) return resource;
  const bare = Object.fromEntries(Object.entries(resource).filter(([name]) => !isPart(name)));
  check(bare);
  const accepts = (name: string, part: JsonObject) => {
    const fault = faultOf(() => check({ ...bare, ...part }));
    if (fault) omissions.add(`${name} of ${owner}`, 'Unstorable', fault.message);
    return !fault;
  };
  const kept = { ...bare };
  for (const [part, noun] of Object.entries(PARTS)) {
    const value = member(resource, part);
    if (isList(value)) {
      kept[part] = value.filter((entry) => accepts(`${noun} ${quoted(nameOf(entry))}`, { [part]: [entry] }));
    } else if (value !== undefined && accepts(part, { [part]: value })) {
      kept[part] = value;
    }
  }
  return kept;
}
