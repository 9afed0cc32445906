// The bodies of requests. Where a handler reads one with a schema, its type comes from that schema.
import * as z from 'zod/mini';
import type { accessListSchema, assetSchema, assetTypeSchema, communitySchema } from '../../model/asset';
import type { ruleSchema } from '../../model/rule';
import type { SdsProperty, SdsType, sdsStreamSchema } from '../../model/stream';
import type { dataViewSchema } from '../../model/view';

export type TypeBody = Omit<SdsType, 'Properties'> & {
  Properties?: (Omit<SdsProperty, 'IsKey'> & { IsKey?: boolean })[];
};
export type StreamBody = z.input<typeof sdsStreamSchema>;
export type AssetBody = z.input<typeof assetSchema>;
export type AssetTypeBody = z.input<typeof assetTypeSchema>;
export type RuleBody = z.input<typeof ruleSchema>;
export type CommunityBody = z.input<typeof communitySchema>;
export type AccessListBody = z.input<typeof accessListSchema>;
export type ViewBody = z.input<typeof dataViewSchema>;

/** Events, each with its values by property id. The stream's type decides what a value may be. */
export type EventsBody = readonly Record<string, unknown>[];

/** The entries of an OMF message. The header `messagetype` says what they are. */
export type OmfBody = readonly Record<string, unknown>[];

export type JsonPatch = readonly {
  op: 'add' | 'remove' | 'replace' | 'move' | 'copy' | 'test';
  path: string;
  from?: string;
  value?: unknown;
}[];

/** `Text` is what an editor holds, and `Base` is the `OpenView` that the editor last saw. */
export const draftSchema = z.object({ Text: z.string(), Base: z.unknown() });
export type DraftBody = z.input<typeof draftSchema>;

const optionalText = z.optional(z.string());

/** The address of a namespace on the service, the credentials for it, and what some of the routes need besides. */
export const serviceRequestSchema = z.object({
  Address: z.string(),
  Token: optionalText,
  ClientId: optionalText,
  ClientSecret: optionalText,
  View: z.optional(z.unknown()),
  /** The service's definition as the user last saw it. A push replaces it only if it is still the same. */
  Replacing: optionalText,
});
type ServiceRequest = z.input<typeof serviceRequestSchema>;

export type ServiceBody = Omit<ServiceRequest, 'View' | 'Replacing'>;
export type CompareBody = ServiceBody & { View: ViewBody };
export type PushBody = CompareBody & Pick<ServiceRequest, 'Replacing'>;
