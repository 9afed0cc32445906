import { changeField, fieldName, removeField, setRange, setSummary } from '../../model/edits';
import { distinct, quoted } from '../../model/text';
import { isKeyed, isProperty, isSummarised } from '../../model/view';
import { fieldsOf } from '../resolve/available';
import { factText } from '../resolve/groups';
import { isSignal, targetReader } from '../resolve/targets';
import { lowerBound, upperBound } from '../store/keys';
import type { Property } from '../store/layout';
import { valueType } from '../store/value-type';
import { extentOf } from '../table/extent';
import { canInterpolate } from '../table/grid';
import { canSummarise } from '../table/summarise';
import { signalsIn } from '../table/table';
import { type Check, type PlacedField, type Remedy, named, nearest, placedFields } from './finding';

function reachesAny({ field, found }: PlacedField): boolean {
  return found.some((query) => {
    const read = targetReader(field, query);
    return query.eligible.some((item) => {
      const target = read(item);
      return field.Source === 'Tags' && !isSignal(target) ? factText(target) !== undefined : target;
    });
  });
}

export const unknownKeys: Check = function* ({ resolution }) {
  const { view } = resolution;
  for (const placed of placedFields(resolution)) {
    const { field, place, path, found } = placed;
    if (!isKeyed(field) || !found.some(({ eligible }) => eligible.length) || reachesAny(placed)) continue;
    const respellings = function* (): Generator<Remedy> {
      const offered = found
        .flatMap(fieldsOf)
        .filter((offer) => isKeyed(offer) && (place.kind === 'columns' || !isProperty(offer)));
      const alike = offered.filter(
        (offer) => offer.Source === field.Source || (isProperty(offer) && isProperty(field)),
      );
      for (const offers of [alike, offered]) {
        const key = nearest(
          field.Keys[0]!,
          offers.flatMap(({ Keys }) => Keys),
        );
        const having = offers.filter(({ Keys }) => key !== undefined && Keys.includes(key));
        const reference = nearest(
          field.StreamReferenceNames[0] ?? '',
          having.flatMap(({ StreamReferenceNames }) => StreamReferenceNames),
        );
        const offer = having.find(({ StreamReferenceNames }) => StreamReferenceNames[0] === reference) ?? having[0];
        if (!offer) continue;
        const change = { Source: offer.Source, Keys: [key!], StreamReferenceNames: offer.StreamReferenceNames };
        yield [`Use ${offer.Source === 'Tags' ? key : fieldName(offer)}`, changeField(view, place, change)];
      }
    };
    const what = isProperty(field) ? 'property' : field.Source === 'Tags' ? 'tag' : 'metadata';
    yield {
      message: `No item has the ${what} ${field.Source === 'Tags' ? named(field.Keys) : quoted(fieldName(field))}.`,
      path,
      remedies: () => [respellings(), [['Remove the field', removeField(view, place)]]],
    };
  }
};

export const mixedUnits: Check = function* ({ resolution }) {
  for (const { field, place, path } of placedFields(resolution)) {
    if (place.kind !== 'columns' || field.IncludeUom) continue;
    const columns = resolution.sets[place.set!]!.fields[place.index]!.coverage.bySlot;
    const units = columns.find((column) => column.units.filter(Boolean).length > 1)?.units;
    if (!units) continue;
    yield {
      message: `A column of ${quoted(fieldName(field))} mixes the units ${named(units.flatMap((unit) => unit?.abbreviation ?? []))}. They are not converted.`,
      path,
      remedies: () => [[['Show the unit column', changeField(resolution.view, place, { IncludeUom: true })]]],
    };
  }
};

export const mixedTypes: Check = function* ({ resolution }) {
  for (const { field, place, path } of placedFields(resolution)) {
    if (place.kind !== 'columns') continue;
    const columns = resolution.sets[place.set!]!.fields[place.index]!.coverage.bySlot.filter(
      ({ types }) => types.length > 1,
    );
    const codes = columns
      .map(({ types }) => distinct(types.map(({ code }) => code.replace('Nullable', ''))))
      .find(({ length }) => length > 1);
    if (codes)
      yield {
        message: `A column of ${quoted(fieldName(field))} mixes the types ${codes.join(', ')}. Identify the items by what they measure to part them.`,
        path,
      };
  }
};

const isNullBetween = ({ mode, type }: Property) =>
  mode === 'Discrete' || (mode.startsWith('Continuous') && type.family === 'text');

export const nullsByDesign: Check = function* ({ resolution, stored }) {
  const interpolates = !stored && canInterpolate(valueType(resolution.view.IndexTypeCode));
  for (const { field, place, path, found } of placedFields(resolution)) {
    const summary = field.SummaryType;
    const name = quoted(fieldName(field));
    if (!isProperty(field) || (!interpolates && summary === 'None')) continue;
    if (!interpolates) {
      yield {
        severity: 'Info',
        message: `The ${summary} of ${name} is null in stored rows. Use interpolated rows to see it.`,
        path,
      };
      continue;
    }
    const read = targetReader(field, found[0]!);
    const item = found[0]!.eligible.find((candidate) => {
      const target = read(candidate);
      return (
        isSignal(target) &&
        (summary === 'None' ? isNullBetween(target.property) : !canSummarise(target.property, summary))
      );
    });
    const target = item && read(item);
    if (!isSignal(target)) continue;
    const nature = target.property.mode === 'Discrete' ? 'discrete' : `of the type ${target.property.type.code}`;
    const outcome = isSummarised(field) ? `has no ${summary}` : 'is null between its events';
    yield {
      message: `On ${quoted(item!.id)}, ${name} is ${nature}, and so ${outcome}. Use stored rows, or give the stream a stepwise mode.`,
      path,
      remedies: () => [isSummarised(field) ? [['Drop the summary', setSummary(resolution.view, place, 'None')]] : []],
    };
  }
};

export const rangeMisses: Check = function* ({ resolution, range }) {
  if (!range?.end) return;
  const { view, groups } = resolution;
  const streams = [];
  for (let group = 0; group < groups.count; group++) {
    for (const { stream } of signalsIn(resolution, group)) {
      const { keys } = stream.series;
      if (upperBound(keys, range.end) > lowerBound(keys, range.start)) return;
      streams.push(stream);
    }
  }
  const extent = extentOf(streams, valueType(view.IndexTypeCode));
  if (!extent) return;
  yield {
    message: `No event lies in the range, so none of the values is a measurement. The data runs from ${extent.First} to ${extent.Last}.`,
    path: ['DefaultStartIndex'],
    remedies: () => [
      [["Use the data's range", setRange(view, { ...extent, Interval: view.DefaultInterval ?? extent.Interval })]],
    ],
  };
};
