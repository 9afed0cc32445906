import { numbered } from './lenient';

const INTEGERS = { SByte: 5, Byte: 6, Int16: 7, UInt16: 8, Int32: 9, UInt32: 10, Int64: 11, UInt64: 12 };
/** The types that also have a nullable form. */
const VALUES = {
  Boolean: 3,
  Char: 4,
  ...INTEGERS,
  Single: 13,
  Double: 14,
  Decimal: 15,
  DateTime: 16,
  Guid: 19,
  DateTimeOffset: 20,
  TimeSpan: 21,
};
const SCALARS = { ...VALUES, String: 18, Version: 22 };

/** A family of codes, such as the nullable ones: each name gets a prefix and a suffix, and each number an offset. */
function derived<Name extends string, Before extends string, After extends string>(
  codes: Record<Name, number>,
  before: Before,
  after: After,
  offset: number,
) {
  const entries = Object.entries<number>(codes).map(([name, code]) => [`${before}${name}${after}`, code + offset]);
  return Object.fromEntries(entries) as Record<`${Before}${Name}${After}`, number>;
}

export const TYPE_CODES = {
  Empty: 0,
  Object: 1,
  ...SCALARS,
  ...derived(VALUES, 'Nullable', '', 100),
  ...derived(SCALARS, '', 'Array', 200),
  Array: 400,
  IList: 401,
  IDictionary: 402,
  IEnumerable: 403,
  ...derived(INTEGERS, '', 'Enum', 600),
  ...derived(INTEGERS, 'Nullable', 'Enum', 700),
};
export type TypeCode = keyof typeof TYPE_CODES;
export type ScalarCode = keyof typeof SCALARS;
export const typeCode = numbered(TYPE_CODES);

export const SCALAR_CODES = Object.keys(SCALARS) as ScalarCode[];

/** The types that can index a view. A stream can also be indexed by a `TimeSpan`. */
export const VIEW_INDEX_CODES: readonly TypeCode[] = [
  'DateTime',
  'DateTimeOffset',
  'Double',
  'Single',
  'Decimal',
  ...(Object.keys(INTEGERS) as TypeCode[]),
  'String',
  'Guid',
  'Char',
  'Boolean',
];

export const isTimeCode = (code: TypeCode): boolean => /^(Nullable)?DateTime(Offset)?$/.test(code);
export const isNumberCode = (code: TypeCode): boolean =>
  /^(Nullable)?(S?Byte|U?Int\d\d|Single|Double|Decimal)$/.test(code);
export const isEnumCode = (code: TypeCode): boolean => code.endsWith('Enum');

export const INTERPOLATION_MODES = {
  Continuous: 0,
  StepwiseContinuousLeading: 1,
  StepwiseContinuousTrailing: 2,
  Discrete: 3,
  ContinuousNullableLeading: 4,
  ContinuousNullableTrailing: 5,
};
export type InterpolationMode = keyof typeof INTERPOLATION_MODES;
export const interpolationMode = numbered(INTERPOLATION_MODES, { Default: 'Continuous' });

export const EXTRAPOLATION_MODES = { All: 0, None: 1, Forward: 2, Backward: 3 };
export type ExtrapolationMode = keyof typeof EXTRAPOLATION_MODES;
export const extrapolationMode = numbered(EXTRAPOLATION_MODES);

export const SUMMARY_TYPES = {
  None: 0,
  Count: 1,
  Minimum: 2,
  Maximum: 4,
  Range: 8,
  Mean: 16,
  StandardDeviation: 32,
  PopulationStandardDeviation: 64,
  Total: 128,
  Skewness: 256,
  Kurtosis: 512,
  WeightedMean: 1024,
  WeightedStandardDeviation: 2048,
  WeightedPopulationStandardDeviation: 4096,
};
export type SummaryType = keyof typeof SUMMARY_TYPES;
export type Summary = Exclude<SummaryType, 'None'>;
export const SUMMARIES = Object.keys(SUMMARY_TYPES).slice(1) as Summary[];
