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

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** `PAR1` or `PARE`, the latter encrypted, and then bytes that are no text. */
export const isParquet = (head: Uint8Array): boolean =>
  /^PAR[1E]/.test(String.fromCharCode(...head.subarray(0, 4))) &&
  head.subarray(4, 64).some((byte) => byte < 9 || byte === 0x15);

/** Why a file cannot be read as text, if it cannot. */
export function whyUnreadable(bytes: Uint8Array, head: string, size: number): string | undefined {
  if (!head.trim() && size === bytes.length) return 'it is empty';
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    return 'it is an old (.xls) or password-protected Excel workbook; open it in Excel and save it as .xlsx or CSV';
  if (isGzip(bytes)) return 'it is packed several times over; unpack it first';
  if (/^\s*<[?!a-z]/i.test(head) && !/^[^\r\n]*[,;\t]/.test(head)) return 'it is HTML or XML; save it as .xlsx or CSV';
  return (head.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 1 + head.length / 50 ? 'it is not text' : undefined;
}
