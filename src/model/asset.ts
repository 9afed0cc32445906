import * as z from 'zod/mini';
import { typeCode } from './codes';
import { described, listOf, numbered, optionalText } from './lenient';

const text = z.optional(z.string());

const metadata = z.object({
  Id: optionalText("Left out, it is the type's for this name, or a new GUID."),
  Name: optionalText("Left out, it is the type's for this id, or the id."),
  Description: text,
  SdsTypeCode: described('Int64, Double, DateTime or String.', z.optional(typeCode)),
  Uom: text,
  Value: z.optional(z.unknown()),
});

const reference = z.object({
  Id: text,
  Name: text,
  Description: text,
  StreamId: described('It need not exist yet.', z.string()),
});

const statusMapping = {
  StreamReferenceId: text,
  StreamPropertyId: text,
  ValueStatusMappings: z.optional(
    z.array(
      z.object({
        Value: z.unknown(),
        Status: numbered({ Unknown: 0, Good: 1, Warning: 2, Bad: 3 }),
        DisplayName: text,
      }),
    ),
  ),
};
const status = described(
  "Maps a property's last value to Good, Warning or Bad.",
  z.optional(
    z.object({
      DefinitionType: z.optional(numbered({ Unspecified: 0, StreamPropertyMapping: 1 })),
      Definition: z.optional(z.object(statusMapping)),
      ...statusMapping,
    }),
  ),
);

export const assetSchema = z.object({
  Id: optionalText('At most 100 characters, without /.'),
  Name: text,
  Description: text,
  AssetTypeId: optionalText('The asset type that it takes metadata, references and status from.'),
  Metadata: listOf(metadata),
  StreamReferences: listOf(reference),
  Tags: listOf(z.string()),
  Status: status,
});

export const assetTypeSchema = z.object({
  Id: optionalText('At most 100 characters, without /.'),
  Name: text,
  Description: text,
  Metadata: listOf(metadata),
  TypeReferences: listOf(
    z.object({ StreamReferenceId: text, StreamReferenceName: text, Description: text, TypeId: z.string() }),
  ),
  Status: status,
});

type Named<T> = T & { Id: string; Name: string };

/** As sent; the stored forms below have every id and name. */
export type AssetInput = z.output<typeof assetSchema>;
export type AssetTypeInput = z.output<typeof assetTypeSchema>;
export type Metadata = Named<AssetInput['Metadata'][number]>;
export type Reference = Named<AssetInput['StreamReferences'][number]>;
export type Status = NonNullable<AssetInput['Status']>;
export type Asset = Named<Omit<AssetInput, 'Metadata' | 'StreamReferences'>> & {
  Metadata: Metadata[];
  StreamReferences: Reference[];
};
export type AssetType = Named<Omit<AssetTypeInput, 'Metadata' | 'TypeReferences'>> & {
  Metadata: Metadata[];
  TypeReferences: { StreamReferenceId: string; StreamReferenceName: string; Description?: string; TypeId: string }[];
};

export interface ResolvedAsset extends Omit<Asset, 'StreamReferences'> {
  AssetTypeName?: string;
  Streams: Reference[];
  UnresolvedStreams: { Id: string; Name: string; Reason: string }[];
}

export interface LastStatus {
  AssetId: string;
  Status: 'Unknown' | 'Good' | 'Warning' | 'Bad';
  DisplayName?: string;
  Value?: unknown;
}

export const communitySchema = z.object({
  Id: text,
  Name: text,
  Alias: text,
  Paused: z._default(z.boolean(), false),
  Streams: listOf(z.object({ NamespaceId: z.string(), StreamId: z.string() })),
});
export type Community = Named<z.output<typeof communitySchema>>;

export const accessListSchema = z.object({
  RoleTrusteeAccessControlEntries: listOf(
    z.object({
      Trustee: z.object({ Type: z._default(z.unknown(), 3), ObjectId: z.string() }),
      AccessType: z._default(numbered({ Allowed: 0, Denied: 1 }), 'Allowed'),
      AccessRights: z._default(z.number(), 0),
    }),
  ),
});
export type AccessList = z.output<typeof accessListSchema>;
