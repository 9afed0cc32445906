import { changeField, fieldName, removeField, setRange, setSummary } from '../../model/edits';
import { distinct, quoted, sameText } from '../../model/text';
import { type DataView, type Field, isKeyed, isProperty, isSummarised } from '../../model/view';
import { fieldsOf } from '../resolve/available';
import { textOfConstant } from '../items/item';
import { isSignal, targetReader } from '../resolve/targets';
import { lowerBound, upperBound } from '../store/keys';
import type { Property } from '../store/layout';
import { valueType } from '../store/value-type';
import { extentOf } from '../table/extent';
import { canInterpolate } from '../table/steps';
import { canSummarise } from '../table/summarise';
import { type Check, type PlacedField, type Remedy, named, placedFields } from './finding';
import { nearest } from '../../model/names';
import { mixesUnits } from './unit-columns';
import { signalsIn } from '../resolve/signals';

function reachesAny({ field, found }: PlacedField): boolean {
  return found.some((query) => {
    const read = targetReader(field, query);
    return query.eligible.some((item) => {
      const target = read(item);
      return field.Source === 'Tags' && !isSignal(target) ? textOfConstant(target) !== undefined : target;
    });
  });
}

const sourceName = (field: Field) => (isProperty(field) ? 'property' : field.Source === 'Tags' ? 'tag' : 'metadata');

/** The one offer that a field's first key and reference are a misspelling of. */
function meantOffer(field: Field, offers: readonly Field[]): Field | undefined {
  const keys = offers.flatMap(({ Keys }) => Keys);
  const key = nearest(field.Keys[0]!, keys);
  if (key === undefined) return undefined;
  let having = offers.filter(({ Keys }) => Keys.some((other) => sameText(other, key)));
  const references = having.flatMap(({ StreamReferenceNames }) => StreamReferenceNames);
  const [typedReference] = field.StreamReferenceNames;
  if (typedReference !== undefined && references.length) {
    const reference = nearest(typedReference, references);
    having = having.filter(({ StreamReferenceNames }) => StreamReferenceNames[0] === reference);
  }
  // Several queries may offer the same field.
  const subjects = distinct(having.map((offer) => `${offer.Source} ${fieldName({ ...offer, Keys: [key] })}`));
  return subjects.length === 1 ? { ...having[0]!, Keys: [key] } : undefined;
}

/** Respells a field's first key, from the same source if possible. Its other keys stay. */
function* respellings(view: DataView, { field, place, found }: PlacedField): Generator<Remedy> {
  const offers = found
    .flatMap(fieldsOf)
    .filter((offer) => isKeyed(offer) && (place.kind === 'columns' || !isProperty(offer)));
  const ofSameSource = offers.filter((offer) => sourceName(offer) === sourceName(field));
  const meant = meantOffer(field, ofSameSource) ?? meantOffer(field, offers);
  if (!meant) return;
  const source = sourceName(meant) === sourceName(field) ? '' : `the ${sourceName(meant)} `;
  const name = meant.Source === 'Tags' ? meant.Keys[0] : fieldName(meant);
  const Keys = distinct([...meant.Keys, ...field.Keys.slice(1)]);
  const { Source, StreamReferenceNames } = meant;
  yield [`Use ${source}${name}`, changeField(view, place, { Source, Keys, StreamReferenceNames })];
}

export const unknownKeys: Check = function* ({ resolution }) {
  const { view } = resolution;
  for (const placed of placedFields(resolution)) {
    const { field, place, path, found } = placed;
    if (!isKeyed(field) || !found.some(({ eligible }) => eligible.length) || reachesAny(placed)) continue;
    yield {
      message: `No item has the ${sourceName(field)} ${field.Source === 'Tags' ? named(field.Keys) : quoted(fieldName(field))}.`,
      path,
      remedies: () => [respellings(view, placed), [['Remove the field', removeField(view, place)]]],
    };
  }
};

export const mixedUnits: Check = function* ({ resolution }) {
  for (const { field, place, path } of placedFields(resolution)) {
    if (place.kind !== 'columns' || field.IncludeUom) continue;
    const columns = resolution.sets[place.set!]!.fields[place.index]!.coverage.bySlot;
    const units = columns.find(mixesUnits)?.units;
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
  const extent = extentOf(streams, valueType(view.IndexTypeCode), view.Designer);
  if (!extent) return;
  yield {
    message: `No event lies in the range, so none of the values is a measurement. The data runs from ${extent.First} to ${extent.Last}.`,
    path: ['DefaultStartIndex'],
    remedies: () => [
      [["Use the data's range", setRange(view, { ...extent, Interval: view.DefaultInterval ?? extent.Interval })]],
    ],
  };
};
