// Copies a stream's definition, type, metadata and tags. A part that cannot come does not keep out the rest.
import { amendStream, putStream, readMetadata, readTags } from '../engine/store/stream-writes';
import { member } from '../model/json';
import { readAs } from '../model/lenient';
import { type SdsStream, sdsStreamSchema } from '../model/stream';
import { fold, quoted } from '../model/text';
import type { TypeCopier } from './copy-types';
import { type CopyContext, keepDates } from './copy-context';
import type { Resource } from './service';

/** Our store refuses an override unless it names one of the type's own properties. */
function withStorableOverrides({ into, omissions }: CopyContext, stream: SdsStream): SdsStream {
  const layout = into.types.find(stream.TypeId)?.layout;
  const PropertyOverrides = stream.PropertyOverrides?.filter(({ SdsTypePropertyId: id }) => {
    if (layout?.byId.has(fold(id))) return true;
    omissions.add(
      `Override ${quoted(id)} of stream ${quoted(stream.Id)}`,
      'Unstorable',
      'The type has no such property',
    );
    return false;
  });
  return { ...stream, PropertyOverrides };
}

export async function copyStream(context: CopyContext, types: TypeCopier, listed: Resource): Promise<void> {
  const { service, from, into, omissions } = context;
  const { Id } = listed;
  const owner = `stream ${quoted(Id)}`;
  const resource = member(listed, 'TypeId') ? listed : await service.resource(from, 'Streams', Id);
  const stream = { ...readAs(sdsStreamSchema, resource), Id: resource.Id };
  await types.copyTypeOf(Id, stream.TypeId);
  putStream(into, withStorableOverrides(context, stream), true);
  keepDates(into.streams, resource);
  omissions.addUnknownProperties(owner, sdsStreamSchema, resource);
  await omissions.attempt(`Metadata of ${owner}`, async () => {
    const metadata = await service.get(from, 'Streams', Id, 'Metadata');
    amendStream(into, Id, { metadata: readMetadata(metadata ?? {}) });
  });
  await omissions.attempt(`Tags of ${owner}`, async () => {
    const tags = await service.get(from, 'Streams', Id, 'Tags');
    amendStream(into, Id, { tags: readTags(tags ?? []) });
  });
}
