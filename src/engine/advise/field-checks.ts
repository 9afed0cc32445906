import type { Summary } from '../../model/codes';
import { changeField, fieldName, removeField, setRange, setSummary } from '../../model/edits';
import { jsonPointer } from '../../model/fault';
import type { Take } from '../../model/takes';
import { distinct, quoted, sameText } from '../../model/text';
import { type DataView, type Field, isKeyed, isProperty, isSummarised } from '../../model/view';
import type { ViewColumn } from '../options/planned-column';
import { fieldsOf } from '../resolve/available';
import { textOfConstant } from '../items/item';
import { isSignal, targetReader } from '../resolve/targets';
import { lowerBound, upperBound } from '../store/keys';
import type { Property } from '../store/stream-layout';
import { valueType } from '../store/value-type';
import { extentOf } from '../table/extent';
import { canSummarise } from '../table/summarise';
import { changeEach, columnsOf, pathOfColumn } from './column-edits';
import { type Check, type Finding, type PlacedField, type Remedy, named, placedFields } from './finding';
import { nearest } from '../../model/names';
import type { FedColumn, Situation } from './situation';
import { mixesUnits } from './unit-columns';
import { rangeStreamsPaced } from '../options/request';
import type { Stream } from '../store/records';
import { streamsBehindColumns } from '../resolve/signals';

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

export const mixedUnits: Check = function* (situation) {
  const { resolution } = situation;
  for (const placed of placedFields(resolution)) {
    const { field, place, path } = placed;
    if (place.kind !== 'columns' || field.IncludeUom) continue;
    // An entry's Unit or FromUnit gives all groups one unit, and a count has none.
    const isUnsettled = ({ unit, entry, signal }: ViewColumn) =>
      !unit && !entry?.Unit && !['Count', 'Starts', 'Coverage'].includes(signal?.options.Take ?? '');
    const traits = situation.isReshaped
      ? columnsOf(situation, placed)
          .filter(isUnsettled)
          .map(({ mapping }) => mapping.traits)
      : resolution.sets[place.set!]!.fields[place.index]!.coverage.bySlot;
    const units = traits.find(mixesUnits)?.units;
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

/** Takes that have nothing to read on a signal with no value between its events. */
const NEED_A_CURVE: readonly Take[] = ['Value', 'Duration', 'Integral', 'TimeAverage'];

function isNullByDesign({ column, signal: { property }, reading }: FedColumn): boolean {
  if (!column.signal) return !canSummarise(property, column.mapping.field!.SummaryType as Summary);
  if (reading.method === 'service') return isNullBetween(property);
  return property.mode === 'Discrete' && !column.signal.options.Between && NEED_A_CURVE.includes(reading.take);
}

function* nullsInUnsteppedRows({ resolution, viewColumns, request }: Situation): Generator<Finding> {
  const rows = request.rows === 'Stored' ? 'stored rows' : `rows at ${request.rows.toLowerCase()}`;
  for (const { field, path } of placedFields(resolution)) {
    if (!isSummarised(field)) continue;
    const message = `The ${field.SummaryType} of ${quoted(fieldName(field))} is null in ${rows}. Use interpolated rows to see it.`;
    yield { severity: 'Info', message, path };
  }
  for (const column of request.rows === 'Stored' ? viewColumns : []) {
    const take = column.entry?.Take ?? 'Value';
    const message = `Stored rows have no windows, so the ${take} in ${quoted(column.id)} is null. Use interpolated rows to see it.`;
    if (take !== 'Value') yield { severity: 'Info', message, path: pathOfColumn(column) };
  }
}

export const nullsByDesign: Check = function* (situation) {
  const { resolution, request } = situation;
  if (request.rows !== 'Interpolated') yield* nullsInUnsteppedRows(situation);
  if (request.rows === 'Stored') return;
  const hasCells = ({ column }: FedColumn) =>
    (!!column.signal || request.rows === 'Interpolated') && column.mapping !== situation.plan.rowsOf;
  const nulls = (yield* situation.fedColumns()).filter((fed) => isNullByDesign(fed) && hasCells(fed));
  for (const placed of nulls.length ? placedFields(resolution) : []) {
    const { field, place, path } = placed;
    const ofField = new Set(columnsOf(situation, placed));
    const own = nulls.filter(({ column }) => ofField.has(column));
    if (!own.length) continue;
    const { signal, column, group } = own[0]!;
    const item = situation.parts.context.service.slotsIn(group).item(column.mapping)!;
    const nature = signal.property.mode === 'Discrete' ? 'discrete' : `of the type ${signal.property.type.code}`;
    const outcome = isSummarised(field) ? `has no ${field.SummaryType}` : 'is null between its events';
    const held = () =>
      changeEach(
        resolution.view,
        situation.plan,
        own.map((fed) => fed.column),
        { Between: 'Earlier' },
      );
    const remedy = (): Remedy =>
      isSummarised(field)
        ? ['Drop the summary', setSummary(resolution.view, place, 'None')]
        : ['Hold each value until the next', held()];
    yield {
      message: `On ${quoted(item.id)}, ${quoted(fieldName(field))} is ${nature}, and so ${outcome}. Use stored rows, or hold its values.`,
      path,
      subject: jsonPointer(path),
      remedies: () => [[remedy()]],
    };
  }
};

export const rangeMisses: Check = function* ({ resolution, reach }) {
  if (!reach) return;
  const { view } = resolution;
  const streams = yield* rangeStreamsPaced(resolution);
  const hasEventInRange = ({ series: { keys } }: Stream) => upperBound(keys, reach.end) > lowerBound(keys, reach.start);
  if (streamsBehindColumns(resolution).next().done || streams.some(hasEventInRange)) return;
  yield;
  const extent = yield* extentOf(streams, valueType(view.IndexTypeCode), view.Designer);
  if (!extent) return;
  yield {
    message: `No event lies in the range, so none of the values is a measurement. The data runs from ${extent.First} to ${extent.Last}.`,
    path: ['DefaultStartIndex'],
    remedies: () => [
      [["Use the data's range", setRange(view, { ...extent, Interval: view.DefaultInterval ?? extent.Interval })]],
    ],
  };
};
