import type { Dated, SdsStream, SdsType } from '../../model/stream';
import type { Layout } from './layout';
import type { Series } from './series';

export interface StoredType {
  definition: SdsType & { Id: string };
  dates: Dated;
  layout: Layout;
}

export type MetadataEntries = readonly (readonly [key: string, value: string])[];

export interface Stream {
  namespaceId: string;
  definition: SdsStream;
  dates: Dated;
  metadata: MetadataEntries;
  tags: readonly string[];
  layout: Layout;
  /** The one part that changes in place. It passes from each version of the record to the next. */
  series: Series;
}
