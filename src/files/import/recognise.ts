import { isList, isObject, member } from '../../model/json';

export type ResourceKind = 'type' | 'omfType' | 'stream' | 'container' | 'omfData' | 'view';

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
  if (has('SdsTypeCode') || hasList('Properties')) return 'type';
  if (has('Classification', 'Enum', 'Properties')) return 'omfType';
  if (!has('TypeId')) return undefined;
  if (has('InterpolationMode', 'ExtrapolationMode') || hasList('PropertyOverrides')) return 'stream';
  return 'typeid' in value || has('Tags', 'Metadata', 'Extrapolation', 'PropertyOverrides') ? 'container' : 'stream';
}

export const entriesOf = (value: unknown): unknown[] => (isList(value) ? value : [value]);

export const looksLikeJson = (head: string): boolean =>
  /^\s*(\/\/|\/\*|\{\s*($|["}/\w'])|\[\s*($|["{[\]/]|-?[\d.]+\s*[,\]]))/.test(head);
