// What the Streams page needs to know about a stream.
import type { PageQuery } from '../../contract/parts/queries';
import { knownUnits } from '../../engine/units/units';
import { plotOf, storedEvent } from '../../engine/table/reads';
import type { Plot, PropertyInfo, StreamInfo } from '../../model/designer';
import type { StreamEvent } from '../../model/stream';
import type { CallById } from '../http/call';
import type { CallTo, Handlers, ReplyTo } from '../http/handler';
import { type Reply, json, pageOf } from '../http/respond';
import { streamOf } from './streams';

async function info(call: CallById): Promise<Reply<StreamInfo>> {
  await call.load([streamOf(call)]);
  const { definition, metadata, tags, layout, series } = streamOf(call);
  const keysFirst = [...layout.keys, ...layout.properties.filter(({ isKey }) => !isKey)];
  const Properties = keysFirst.map((property): PropertyInfo => ({
    Id: property.id,
    Name: property.name,
    TypeCode: property.type.code,
    IsKey: property.isKey,
    IsQuality: property.isQuality,
    Uom: property.unit?.abbreviation,
    InterpolationMode: property.mode,
    Members: property.type.members && Array.from(property.type.members, ([Value, Name]) => ({ Name, Value })),
  }));
  return json({
    Stream: definition,
    Metadata: metadata,
    Tags: tags,
    Properties,
    EventCount: series.length,
  });
}

/** A stream's events by position, which a grid needs and the service's reads lack. */
async function events(call: CallById<PageQuery>): Promise<Reply<StreamEvent[]>> {
  await call.load([streamOf(call)]);
  const stream = streamOf(call);
  const { skip, count } = pageOf(call);
  const length = Math.max(0, Math.min(count, stream.series.length - skip));
  const page = Array.from({ length }, (_, i) => storedEvent(stream, skip + i, true));
  return json(page, 200, { 'Total-Count': String(stream.series.length) });
}

async function plot(call: CallTo<'GET Designer/Streams/:id/Plot'>): Promise<Reply<Plot>> {
  await call.load([streamOf(call)]);
  return json(plotOf(streamOf(call), call.required('property'), call.integer('count', 1, 10_000) ?? 500));
}

const units = (): ReplyTo<'GET Designer/Units'> =>
  json(knownUnits().map(({ id, abbreviation }) => ({ Id: id, Abbreviation: abbreviation })));

export const inspectRoutes = {
  'GET Designer/Streams/:id': info,
  'GET Designer/Streams/:id/Events': events,
  'GET Designer/Streams/:id/Plot': plot,
  'GET Designer/Units': units,
} satisfies Partial<Handlers>;
