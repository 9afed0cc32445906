import { isList, isObject, member } from '../../model/json';

export type ResourceKind =
  'type' | 'omfType' | 'stream' | 'container' | 'omfData' | 'assetType' | 'asset' | 'rule' | 'community' | 'view';

/** Which resource a JSON value is, by its properties. */
export function resourceKind(value: unknown): ResourceKind | undefined {
  if (!isObject(value)) return undefined;
  const has = (...names: string[]) => names.some((name) => member(value, name) !== undefined);
  const hasList = (...names: string[]) => names.some((name) => isList(member(value, name)));
  if (hasList('Values') && has('ContainerId', 'TypeId')) return 'omfData';
  if (hasList('Queries', 'DataFieldSets', 'GroupingFields')) return 'view';
  // An event may well have a property called Id, but no resource has a time.
  if (!has('Id') || has('Timestamp', 'Time')) return undefined;
  if (has('IndexField', 'IndexTypeCode', 'DefaultInterval')) return 'view';
  if (hasList('Outputs', 'Expressions')) return 'rule';
  if (hasList('TypeReferences')) return 'assetType';
  if (has('AssetTypeId') || hasList('StreamReferences', 'Metadata')) return 'asset';
  if (hasList('Streams')) return 'community';
  if (has('SdsTypeCode') || hasList('Properties')) return 'type';
  if (has('Classification', 'Enum', 'Properties')) return 'omfType';
  if (!has('TypeId')) return undefined;
  if (has('InterpolationMode', 'ExtrapolationMode') || hasList('PropertyOverrides')) return 'stream';
  return 'typeid' in value || has('Tags', 'Metadata', 'Extrapolation', 'PropertyOverrides') ? 'container' : 'stream';
}

export const entriesOf = (value: unknown): unknown[] => (isList(value) ? value : [value]);

export const looksLikeJson = (head: string): boolean =>
  /^\s*(\/\/.*\s*|\/\*[^]*?\*\/\s*){0,50}(\{\s*($|["}/\w'])|\[\s*($|["{[\]/]|-?[\d.]+\s*,))/.test(head);

/** Why a file cannot be read as text, if it cannot. */
export function whyUnreadable(bytes: Uint8Array, head: string, size: number): string | undefined {
  if (!head.trim() && size === bytes.length) return 'it is empty';
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    return 'it is an old or protected Excel workbook; save it as .xlsx or CSV';
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'it is compressed with gzip; unpack it first';
  if (/^\s*<[?!a-z]/i.test(head) && !/^[^\r\n]*[,;\t]/.test(head)) return 'it is HTML or XML; save it as .xlsx or CSV';
  return (head.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 1 + head.length / 50 ? 'it is not text' : undefined;
}
