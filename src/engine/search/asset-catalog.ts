import { type Item, textOfConstant } from '../items/item';
import { catalogsOf } from './catalog';

export const assetCatalog = catalogsOf<Item>({
  fields: {
    Id: ({ id }) => id,
    Name: ({ name }) => name,
    Description: ({ description }) => description,
    AssetTypeId: ({ typeId }) => typeId,
    AssetTypeName: ({ typeName }) => typeName,
    Tags: ({ tags }) => tags,
    StreamReferenceName: ({ feeds }) => feeds.map(({ reference }) => reference ?? ''),
    StreamPropertyId: ({ feeds }) => [
      ...new Set(
        feeds.flatMap(({ stream }) => stream.layout.properties.filter(({ isKey }) => !isKey).map(({ id }) => id)),
      ),
    ],
  },
  metadata: ({ metadata }) => metadata.map((entry) => [entry.key, textOfConstant(entry) ?? ''] as const),
  metadataPaths: true,
});
