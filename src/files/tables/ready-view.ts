import { readDefinition } from '../../engine/definition/definition';
import { asQueryText } from '../../engine/search/complete';
import { compareKeys } from '../../engine/store/keys';
import type { Stream } from '../../engine/store/records';
import { valueType } from '../../engine/store/value-type';
import { putView } from '../../engine/store/view-writes';
import { extentOf } from '../../engine/table/extent';
import { readIndex } from '../../engine/table/range';
import { MAX_COLUMNS } from '../../engine/table/row-source';
import { zoneNamed } from '../../engine/time/zone';
import type { TypeCode } from '../../model/codes';
import { setRange } from '../../model/edits';
import { distinct, fold, freeName, sameText } from '../../model/text';
import { type DataView, type SavedView, newField, newView } from '../../model/view';
import type { Stage } from '../staging/stage';
import { metadataOf } from './sources';

const metadataField = (key: string) => newField('Metadata', { Keys: [key], Label: '{Key}' });
const inQuotes = (text: string) => (asQueryText(text).startsWith('"') ? asQueryText(text) : `"${text}"`);

/** The view with a range that also covers another's. */
function widened(view: DataView, { DefaultStartIndex: start, DefaultEndIndex: end }: DataView): DataView {
  const zone = view.Designer?.TimeZone ? zoneNamed(view.Designer.TimeZone) : undefined;
  const keyOf = (text: string) => readIndex(text, valueType(view.IndexTypeCode), zone);
  const order = (a: string, b: string) => compareKeys(keyOf(a), keyOf(b));
  const bound = (own: string | undefined, other: string | undefined, sign: number) =>
    own && other && order(other, own) * sign > 0 ? other : own;
  return {
    ...view,
    DefaultStartIndex: bound(view.DefaultStartIndex, start, -1),
    DefaultEndIndex: bound(view.DefaultEndIndex, end, 1),
  };
}

/** Stages a view over the streams of a table. One from an earlier import keeps its layout, and only gains the new range. */
export function stageReadyView(
  stage: Stage,
  source: string,
  streams: readonly Stream[],
  keys: readonly string[],
  { index, TimeZone }: { index: TypeCode; TimeZone: string | undefined },
): void {
  const sources = distinct(streams.flatMap((stream) => metadataOf(stream, 'Source') ?? []));
  const unmarked = streams.filter((stream) => metadataOf(stream, 'Source') === undefined).slice(0, 100);
  const Value = [
    ...sources.slice(0, 30).map((name) => `Source:${inQuotes(name)}`),
    ...unmarked.map(({ definition }) => `Id:${inQuotes(definition.Id)}`),
  ].join(' OR ');
  const measurement = unmarked.length ? newField('Id', { Label: 'Id' }) : metadataField('Measurement');
  const tooWide =
    new Set(streams.map((stream) => fold(metadataOf(stream, 'Measurement') ?? ''))).size + keys.length >= MAX_COLUMNS;
  const value = newField('PropertyId', { Keys: ['Value'], Label: tooWide ? 'Value' : '{IdentifyingValue}' });
  // A table in local time is shown in it.
  const Designer = TimeZone && TimeZone !== 'UTC' && index === 'DateTime' ? { TimeZone } : undefined;
  const extent = extentOf(streams, valueType(index), Designer);
  const name = sources[0] ?? source;
  const fresh = newView(Array.from(name.replaceAll('/', '_')).slice(0, 45).join('').trim().replace(/^\.*$/, 'table'), {
    Name: name,
    Queries: [{ Id: 'streams', Kind: 'Stream', Value: Value.length > 10_000 ? '*' : Value }],
    GroupingFields: [...keys.map(metadataField), ...(tooWide ? [measurement] : [])],
    DataFieldSets: [{ QueryId: 'streams', IdentifyingField: tooWide ? undefined : measurement, DataFields: [value] }],
    IndexTypeCode: index,
    Designer,
  });
  const ranged = setRange(fresh, extent ?? {});
  const known = [...stage.namespace.views.values(), ...stage.target.views.values()];
  const earlier = known.find(
    ({ Id, Queries, IndexTypeCode }) =>
      sameText(Id, fresh.Id) && Queries[0]?.Value === Value && IndexTypeCode === index,
  );
  const view = earlier
    ? widened(earlier, ranged)
    : {
        ...ranged,
        Id: freeName(
          fresh.Id,
          known.map(({ Id }) => Id),
        ),
      };
  putView(stage.namespace, readDefinition(view) as SavedView, true);
}
