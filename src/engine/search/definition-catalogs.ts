// How types, asset types and other definitions are searched.
import type { SdsType } from '../../model/stream';
import { metadataText } from '../assets/resolve-asset';
import type { StoredAssetType, StoredType } from '../store/records';
import { catalogsOf } from './catalog';

export interface Definition {
  Id?: string;
  Name?: string;
  Description?: string;
}

export const DEFINITION_FIELDS = {
  Id: ({ Id }: Definition) => Id,
  Name: ({ Name }: Definition) => Name,
  Description: ({ Description }: Definition) => Description,
};

const STORED_DEFINITION_FIELDS = {
  Id: ({ definition }: { definition: Definition }) => definition.Id,
  Name: ({ definition }: { definition: Definition }) => definition.Name,
  Description: ({ definition }: { definition: Definition }) => definition.Description,
};

export const definitionCatalog = catalogsOf<Definition>({
  fields: DEFINITION_FIELDS,
  metadata: () => [],
  metadataPaths: false,
});

/** The ids and names of a type, of its properties, and of every type nested in it. */
function namesWithin(type: SdsType | undefined): string[] {
  if (!type) return [];
  const ofProperties = (type.Properties ?? []).flatMap(({ Id, Name, SdsType }) => [Id, Name, ...namesWithin(SdsType)]);
  return [type.Id, type.Name, ...ofProperties, ...namesWithin(type.BaseType)].filter((name) => name !== undefined);
}

export const typeCatalog = catalogsOf<StoredType>({
  fields: { ...STORED_DEFINITION_FIELDS, Properties: ({ definition }) => namesWithin(definition) },
  metadata: () => [],
  metadataPaths: false,
});

export const assetTypeCatalog = catalogsOf<StoredAssetType>({
  fields: STORED_DEFINITION_FIELDS,
  metadata: ({ definition }) => definition.Metadata.map((entry) => [entry.Name, metadataText(entry)] as const),
  metadataPaths: true,
});
