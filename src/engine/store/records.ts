import type { AccessList, Asset, AssetType } from '../../model/asset';
import type { Dated, SdsStream, SdsType } from '../../model/stream';
import type { Layout } from './stream-layout';
import type { Series } from './series';

export interface StoredType {
  definition: SdsType & { Id: string };
  dates: Dated;
  access?: AccessList;
  layout: Layout;
}

export type MetadataEntries = readonly (readonly [key: string, value: string])[];

export interface Stream {
  namespaceId: string;
  definition: SdsStream;
  dates: Dated;
  metadata: MetadataEntries;
  tags: readonly string[];
  access?: AccessList;
  layout: Layout;
  /** The one part that changes in place. It passes from each version of the record to the next. */
  series: Series;
}

export interface Versioned {
  /** The ETag. */
  version: number;
  dates: Dated;
}

export interface StoredAssetType extends Versioned {
  definition: AssetType;
  access?: AccessList;
}

export interface StoredAsset extends Versioned {
  definition: Asset;
  /** The part of it that a person entered, which rules never change. None when only rules made the asset. */
  own: Asset | undefined;
  access?: AccessList;
}

/** A view's access list. It is a record of its own, because a view is stored and exported as its bare definition. */
export interface ViewAccess {
  Id: string;
  access: AccessList;
}
