import { putAssetType } from '../../engine/rules/asset-writes';
import { checkText } from '../../engine/assets/check';
import { readDefinition } from '../../engine/definition/definition';
import { putRule } from '../../engine/rules/rules';
import { putCommunity } from '../../engine/store/communities';
import { setAccess } from '../../engine/store/access';
import { checkId } from '../../engine/store/ids';
import type {
  StoredAsset,
  StoredAssetType,
  StoredType,
  Stream,
  Versioned,
  ViewAccess,
} from '../../engine/store/records';
import { type SavedStream, revivedEvents } from '../../engine/store/saved';
import { putStream, readMetadata, readTags } from '../../engine/store/streams';
import { addCopiedType } from '../../engine/store/types';
import { putView } from '../../engine/store/views';
import { COLLECTIONS, type CollectionName, type Namespace, REMOTE } from '../../engine/store/workspace';
import { updateEvents } from '../../engine/store/writes';
import { type Asset, accessListSchema, assetSchema, assetTypeSchema, communitySchema } from '../../model/asset';
import { Fault, invalid } from '../../model/fault';
import { sourceSchema } from '../../model/import';
import { readAs } from '../../model/lenient';
import { remoteSchema } from '../../model/remote';
import { ruleSchema } from '../../model/rule';
import { type Dated, sdsStreamSchema, sdsTypeSchema } from '../../model/stream';
import type { SavedView } from '../../model/view';
import type { Input, Job } from '../staging/input';
import type { Stage } from '../staging/stage';
import { type EventsInFile, FORMAT, MANIFEST, type Manifest, READABLE_FORMATS } from './format';

const datesOf = ({ dates }: { dates: Dated }): Dated => ({
  CreatedDate: String(dates.CreatedDate),
  ModifiedDate: String(dates.ModifiedDate),
});

const versionOf = (saved: object) => ({
  version: Number((saved as Versioned).version) || 1,
  dates: datesOf(saved as Versioned),
});
const accessOf = ({ access }: { access?: unknown }) => (access ? readAs(accessListSchema, access) : undefined);

/** A file can come from anywhere, so each record goes through the same checks as a request. */
const READERS: Record<CollectionName, (namespace: Namespace, saved: object) => void> = {
  types(namespace, saved) {
    const type = readAs(sdsTypeSchema, (saved as StoredType).definition);
    addCopiedType(namespace, type);
    namespace.types.set(type.Id!, { ...namespace.types.get(type.Id!), dates: datesOf(saved as StoredType) });
    setAccess(namespace, 'types', type.Id!, accessOf(saved));
  },
  streams(namespace, saved) {
    const { definition, metadata, tags } = saved as SavedStream;
    putStream(namespace, { ...readAs(sdsStreamSchema, definition), Id: definition.Id }, true);
    readMetadata(Object.fromEntries(metadata));
    const rest = {
      metadata: metadata.map(([key, value]) => [String(key), String(value)] as const),
      tags: readTags(tags),
      access: accessOf(saved),
      dates: datesOf(saved as SavedStream),
    };
    namespace.streams.set(definition.Id, { ...namespace.streams.get(definition.Id), ...rest });
  },
  assetTypes(namespace, saved) {
    const { definition } = saved as StoredAssetType;
    putAssetType(namespace, readAs(assetTypeSchema, definition), true);
    namespace.assetTypes.set(definition.Id, { ...namespace.assetTypes.get(definition.Id), ...versionOf(saved) });
    setAccess(namespace, 'assetTypes', definition.Id, accessOf(saved));
  },
  assets(namespace, saved) {
    const { definition, own } = saved as StoredAsset;
    const checked = (asset: Asset) => readAs(assetSchema, asset) as Asset;
    checkId(definition.Id, 100);
    for (const { Id, Name } of [definition, ...definition.Metadata, ...definition.StreamReferences])
      for (const text of [Id, Name]) checkText('Id or Name', text ?? '');
    namespace.assets.set(definition.Id, {
      definition: checked(definition),
      own: own && checked(own),
      ...versionOf(saved),
      access: accessOf(saved),
    });
  },
  rules: (namespace, saved) => void putRule(namespace, readAs(ruleSchema, saved), true),
  communities: (namespace, saved) => void putCommunity(namespace, readAs(communitySchema, saved)),
  remotes: (namespace, saved) => namespace.remotes.set(REMOTE, readAs(remoteSchema, saved)),
  sources(namespace, saved) {
    const source = readAs(sourceSchema, saved);
    namespace.sources.set(source.Id, source);
  },
  views(namespace, saved) {
    checkId((saved as SavedView).Id, 100);
    putView(namespace, readDefinition(saved) as SavedView, true);
  },
  viewAccess: (namespace, saved) => setAccess(namespace, 'views', (saved as ViewAccess).Id, accessOf(saved)),
  drafts(namespace, saved) {
    const { Id, Text } = saved as { Id: string; Text: string };
    namespace.drafts.set(namespace.views.get(Id).Id, { Id, Text: String(Text) });
  },
};

async function readEvents(
  { layout }: Stream,
  { Count, Columns }: EventsInFile,
  file: (name: string) => Promise<Uint8Array>,
) {
  const columns = [];
  for (const column of Columns) {
    if (column === null || Array.isArray(column)) columns.push(column);
    else {
      const Numbers = column.Type === 'float64' ? Float64Array : Uint16Array;
      columns.push(
        new Numbers(
          (await file(column.File)).slice(column.Offset, column.Offset + Count * Numbers.BYTES_PER_ELEMENT).buffer,
        ),
      );
    }
  }
  const whole =
    columns.length === layout.properties.length + 2 && columns.every((column) => !column || column.length === Count);
  if (!whole || !(Count <= 1 || columns[0] || columns[1])) throw new RangeError('its events are incomplete');
  return revivedEvents(layout, { length: Count, columns });
}

/** Stages every namespace of a workspace file. */
export async function stageWorkspace(stage: Stage, name: string, entries: readonly Input[], job: Job): Promise<void> {
  let open: { path: string; bytes: Uint8Array } | undefined;
  const file = async (path: string) => {
    const entry = open?.path === path ? undefined : entries.find((candidate) => candidate.name === `${name}/${path}`);
    if (entry) open = { path, bytes: await entry.read() };
    if (open?.path !== path) throw new RangeError(`${path} is missing`);
    return open.bytes;
  };
  try {
    const manifest = JSON.parse(new TextDecoder().decode(await file(MANIFEST))) as Manifest;
    if (!READABLE_FORMATS.includes(manifest.Format)) {
      throw invalid(
        `It is a workspace of format ${manifest.Format}, and this version reads formats up to ${FORMAT}.`,
        'Open it with a newer version of the designer.',
      );
    }
    for (const { Id, Records, Events } of manifest.Namespaces) {
      const namespace = stage.scratch.namespace(String(Id));
      stage.include(namespace);
      for (const collection of COLLECTIONS)
        for (const saved of Records[collection] ?? []) READERS[collection](namespace, saved);
      for (const [i, saved] of (Records.streams ?? []).entries()) {
        await job.step(`Reading ${Id}`, i / Events.length);
        const stream = namespace.streams.get((saved as SavedStream).definition.Id);
        updateEvents(namespace, stream, await readEvents(stream, Events[i]!, file));
      }
    }
  } catch (error) {
    if (error instanceof Fault) throw error.at(name);
    if (!(error instanceof TypeError || error instanceof RangeError || error instanceof SyntaxError)) throw error;
    throw invalid(`${name} is a damaged workspace: ${error.message}.`, 'Export it again.');
  }
}
