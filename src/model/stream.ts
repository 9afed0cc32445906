import * as z from 'zod/mini';
import {
  type ExtrapolationMode,
  type InterpolationMode,
  type TypeCode,
  extrapolationMode,
  interpolationMode,
  typeCode,
} from './codes';
import type { JsonCell } from './resolved';

const text = z.optional(z.string());

export interface Dated {
  CreatedDate: string;
  ModifiedDate: string;
}

/** A cell, or a list or an object. A `bigint` is written as its digits, and so is read as a number or a `LongNumber`. */
export type EventValue = JsonCell | bigint | object;

/** An event's values by property id. */
export type StreamEvent = Record<string, EventValue>;

export interface EventSummary {
  Start: StreamEvent;
  End: StreamEvent;
  /** By summary type, and then by property id. */
  Summaries: Record<string, Record<string, EventValue>>;
}

// Types nest, so their TypeScript shape cannot be inferred from the schema.
export interface SdsType {
  Id?: string;
  Name?: string;
  Description?: string;
  SdsTypeCode?: TypeCode;
  InterpolationMode?: InterpolationMode;
  ExtrapolationMode?: ExtrapolationMode;
  BaseType?: SdsType;
  Properties?: SdsProperty[];
  IsGenericType?: boolean;
  IsReferenceType?: boolean;
  /** The type of a list's elements, or of a dictionary's keys and values. */
  GenericArguments?: SdsType[];
  DerivedTypes?: SdsType[];
}

export interface SdsProperty {
  Id: string;
  Name?: string;
  Description?: string;
  IsKey: boolean;
  Order?: number;
  /** The greatest length of a text that is an index. */
  FixedSize?: number;
  SdsType?: SdsType;
  /** Of an enum's member. */
  Value?: unknown;
  Uom?: string;
  InterpolationMode?: InterpolationMode;
  IsQuality?: boolean;
}

const nestedType = z.optional(z.lazy(() => sdsTypeSchema));
const nestedTypes = z.optional(z.array(z.lazy(() => sdsTypeSchema)));

export const sdsTypeSchema: z.ZodMiniType<SdsType> = z.object({
  Id: text,
  Name: text,
  Description: text,
  SdsTypeCode: z.optional(typeCode),
  InterpolationMode: z.optional(interpolationMode),
  ExtrapolationMode: z.optional(extrapolationMode),
  IsGenericType: z.optional(z.boolean()),
  IsReferenceType: z.optional(z.boolean()),
  GenericArguments: nestedTypes,
  BaseType: nestedType,
  DerivedTypes: nestedTypes,
  Properties: z.optional(
    z.array(
      z.object({
        Id: z.string(),
        Name: text,
        Description: text,
        IsKey: z._default(z.boolean(), false),
        Order: z.optional(z.number()),
        FixedSize: z.optional(z.number()),
        SdsType: nestedType,
        Value: z.optional(z.unknown()),
        Uom: text,
        InterpolationMode: z.optional(interpolationMode),
        IsQuality: z.optional(z.boolean()),
      }),
    ),
  ),
});

export const sdsStreamSchema = z.object({
  Id: text,
  TypeId: z.string(),
  Name: text,
  Description: text,
  InterpolationMode: z.optional(interpolationMode),
  ExtrapolationMode: z.optional(extrapolationMode),
  PropertyOverrides: z.optional(
    z.array(z.object({ SdsTypePropertyId: z.string(), Uom: text, InterpolationMode: z.optional(interpolationMode) })),
  ),
  Indexes: z.optional(z.array(z.object({ SdsTypePropertyId: z.string() }))),
});
export type SdsStream = z.output<typeof sdsStreamSchema> & { Id: string };

export const tagsSchema = z.array(z.string());
export const metadataSchema = z.record(z.string(), z._default(z.string(), ''));
