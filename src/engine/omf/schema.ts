import * as z from 'zod/mini';
import { extrapolationMode } from '../../model/codes';
import { listOf, numbered } from '../../model/lenient';
import { metadataSchema } from '../../model/stream';

const text = z.optional(z.string());
const flag = z.optional(z.boolean());

const interpolation = z.optional(
  numbered(
    { Continuous: 0, StepwiseContinuousLeading: 1, StepwiseContinuousTrailing: 2, Discrete: 3 },
    { StepwiseContinuousFollowing: 'StepwiseContinuousTrailing' },
  ),
);

const property = z.object({
  type: z.optional(z.unknown()),
  format: text,
  reftypeid: text,
  isindex: flag,
  isquality: flag,
  name: text,
  description: text,
  uom: text,
  interpolation,
});
export type OmfProperty = z.output<typeof property>;

export const omfEnum = z.object({
  type: text,
  format: text,
  values: z.array(z.object({ name: z.string(), value: z.number() })),
});

export const omfType = z.object({
  id: z.string(),
  name: text,
  description: text,
  classification: text,
  basetypeid: text,
  extrapolation: z.optional(extrapolationMode),
  enum: z.optional(z.unknown()),
  properties: z.optional(z.record(z.string(), property)),
});
export type OmfType = z.output<typeof omfType>;

export const omfContainer = z.object({
  id: z.string(),
  typeid: text,
  name: text,
  description: text,
  tags: listOf(z.string()),
  metadata: z.optional(metadataSchema),
  extrapolation: z.optional(extrapolationMode),
  propertyoverrides: z.optional(z.record(z.string(), z.object({ uom: text, interpolation }))),
});

export const omfData = z.object({ containerid: text, typeid: text, values: z.optional(z.unknown()) });

/** Ids may hold a `/` in OMF, and not in the store. */
export const storeId = (id: string): string => id.replaceAll('/', '.');
