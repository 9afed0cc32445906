// `filter[name]=value` on the list of assets.
import type { ResolvedAsset } from '../../model/asset';
import { invalid } from '../../model/fault';
import { quoted, sameText } from '../../model/text';
import { hasMetadataValue, lastStatus, resolveAsset, statusStream } from '../assets/resolve-asset';
import type { StoredAsset, Stream } from '../store/records';
import type { Namespace } from '../store/workspace';

const STATUSES = ['Unknown', 'Good', 'Warning', 'Bad'];

export interface AssetFilter {
  /** `AssetTypeName`, `Status`, or the name of a metadata entry. */
  name: string;
  value: string;
}

const isStatusFilter = ({ name }: AssetFilter) => sameText(name, 'Status');

/** In a value, a backslash escapes a quote or another backslash. */
export function readAssetFilters(pairs: readonly (readonly [name: string, value: string])[]): AssetFilter[] {
  return pairs.map(([name, escaped]) => {
    const filter = { name, value: escaped.replace(/\\(["\\])/g, '$1') };
    if (isStatusFilter(filter) && !STATUSES.some((status) => sameText(status, filter.value))) {
      throw invalid(
        `The parameter filter[Status] cannot be ${quoted(escaped)}.`,
        `Use one of: ${STATUSES.join(', ')}.`,
      );
    }
    return filter;
  });
}

/** The streams whose events `filterAssets` will read. */
export function streamsToFilter(
  namespace: Namespace,
  assets: readonly StoredAsset[],
  filters: readonly AssetFilter[],
): Stream[] {
  if (!filters.some(isStatusFilter)) return [];
  return assets.flatMap(({ definition }) => statusStream(namespace, resolveAsset(namespace, definition)) ?? []);
}

function passes(namespace: Namespace, asset: ResolvedAsset, filter: AssetFilter): boolean {
  const { name, value } = filter;
  if (isStatusFilter(filter)) return sameText(lastStatus(namespace, asset).Status, value);
  if (sameText(name, 'AssetTypeName')) return sameText(asset.AssetTypeName ?? '', value);
  return asset.Metadata.some((entry) => sameText(entry.Name, name) && hasMetadataValue(entry, value));
}

/** The assets that pass every filter, once merged with their types. */
export function filterAssets(
  namespace: Namespace,
  assets: readonly StoredAsset[],
  filters: readonly AssetFilter[],
): readonly StoredAsset[] {
  if (!filters.length) return assets;
  return assets.filter(({ definition }) => {
    const asset = resolveAsset(namespace, definition);
    return filters.every((filter) => passes(namespace, asset, filter));
  });
}
