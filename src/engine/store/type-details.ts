// A type's details are the properties that are stored and returned, but have no effect on its events:
// IsGenericType, IsReferenceType, GenericArguments, DerivedTypes, and the FixedSize of each property.
import type { SdsType } from '../../model/stream';

const withoutDefaultsInEach = (types: SdsType[] | undefined) =>
  types?.length ? types.map(withoutDefaultDetails) : undefined;

/** Some clients spell out false, 0 and empty lists, and some do not. Both must give the same type. */
export function withoutDefaultDetails(type: SdsType): SdsType {
  return {
    ...type,
    IsGenericType: type.IsGenericType || undefined,
    IsReferenceType: type.IsReferenceType || undefined,
    GenericArguments: withoutDefaultsInEach(type.GenericArguments),
    DerivedTypes: withoutDefaultsInEach(type.DerivedTypes),
    BaseType: type.BaseType && withoutDefaultDetails(type.BaseType),
    Properties: type.Properties?.map((property) => ({
      ...property,
      FixedSize: property.FixedSize || undefined,
      SdsType: property.SdsType && withoutDefaultDetails(property.SdsType),
    })),
  };
}

export function withoutDetails(type: SdsType): SdsType {
  return {
    ...type,
    IsGenericType: undefined,
    IsReferenceType: undefined,
    GenericArguments: undefined,
    DerivedTypes: undefined,
    BaseType: type.BaseType && withoutDetails(type.BaseType),
    Properties: type.Properties?.map((property) => ({
      ...property,
      FixedSize: undefined,
      SdsType: property.SdsType && withoutDetails(property.SdsType),
    })),
  };
}
