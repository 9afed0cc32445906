import type { SdsProperty, SdsType } from '../../model/stream';
import { fold, sameText } from '../../model/text';
import type { StoredType, Stream } from './records';
import type { Namespace } from './workspace';

function resolvedProperty({ definition, layout }: Stream, property: SdsProperty): SdsProperty {
  const override = definition.PropertyOverrides?.findLast(({ SdsTypePropertyId }) =>
    sameText(SdsTypePropertyId, property.Id),
  );
  return {
    ...property,
    Uom: override?.Uom || property.Uom,
    InterpolationMode: layout.byId.get(fold(property.Id))?.mode,
  };
}

function withResolvedProperties<Type extends SdsType>(stream: Stream, type: Type): Type {
  return {
    ...type,
    BaseType: type.BaseType && withResolvedProperties(stream, type.BaseType),
    Properties: type.Properties?.map((property) => resolvedProperty(stream, property)),
  };
}

/** A stream's type, with the modes and units that hold for that stream. */
export function resolvedType(namespace: Namespace, stream: Stream): Pick<StoredType, 'definition' | 'dates'> {
  const { definition: type, dates } = namespace.types.get(stream.definition.TypeId);
  // A stream cannot make a discrete type continuous.
  const streamMode = type.InterpolationMode === 'Discrete' ? undefined : stream.definition.InterpolationMode;
  const definition = {
    ...withResolvedProperties(stream, type),
    InterpolationMode: streamMode ?? type.InterpolationMode,
    ExtrapolationMode: stream.layout.extrapolation,
  };
  return { definition, dates };
}
