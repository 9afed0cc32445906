import { putAssetType } from '../../engine/rules/asset-writes';
import { checkText } from '../../engine/assets/asset-checks';
import { readDefinition } from '../../engine/definition/definition';
import { putRule } from '../../engine/rules/rule-writes';
import { putCommunity } from '../../engine/store/communities';
import { setAccess } from '../../engine/store/access-lists';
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
import { putStream, readMetadata, readTags } from '../../engine/store/stream-writes';
import { addCopiedType } from '../../engine/store/type-writes';
import { putView } from '../../engine/store/view-writes';
import { COLLECTIONS, type CollectionName, type Namespace, REMOTE } from '../../engine/store/workspace';
import { updateEvents } from '../../engine/store/event-writes';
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
import { FORMAT, MANIFEST, READABLE_FORMATS, type EventsInFile, type Manifest, type NumbersInFile } from './format';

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

type ReadFile = (path: string) => Promise<Uint8Array>;

/** Reads the files of a zip. The last one stays unpacked, since many columns in a row come from the same file. */
function fileReader(zipName: string, entries: readonly Input[]): ReadFile {
  let last: { path: string; bytes: Uint8Array } | undefined;
  return async (path) => {
    if (last?.path === path) return last.bytes;
    const entry = entries.find(({ name }) => name === `${zipName}/${path}`);
    if (!entry) throw new RangeError(`${path} is missing`);
    last = { path, bytes: await entry.read() };
    return last.bytes;
  };
}

async function readNumbers({ File, Offset, Type }: NumbersInFile, count: number, readFile: ReadFile) {
  const Numbers = Type === 'float64' ? Float64Array : Uint16Array;
  const bytes = await readFile(File);
  return new Numbers(bytes.slice(Offset, Offset + count * Numbers.BYTES_PER_ELEMENT).buffer);
}

async function readEvents({ layout }: Stream, { Count, Columns }: EventsInFile, readFile: ReadFile) {
  const columns = [];
  for (const column of Columns) {
    if (column === null || Array.isArray(column)) columns.push(column);
    else columns.push(await readNumbers(column, Count, readFile));
  }
  // The first two columns are the parts of the index. Only a lone event can have the default in both.
  const hasAllColumns = columns.length === layout.properties.length + 2;
  const hasIndexes = Count <= 1 || !!columns[0] || !!columns[1];
  const hasAllRows = columns.every((column) => !column || column.length === Count);
  if (!hasAllColumns || !hasIndexes || !hasAllRows) throw new RangeError('its events are incomplete');
  return revivedEvents(layout, { length: Count, columns });
}

async function readManifest(readFile: ReadFile): Promise<Manifest> {
  const manifest = JSON.parse(new TextDecoder().decode(await readFile(MANIFEST))) as Manifest;
  if (READABLE_FORMATS.includes(manifest.Format)) return manifest;
  throw invalid(
    `It is a workspace of format ${manifest.Format}, and this version reads formats up to ${FORMAT}.`,
    'Open it with a newer version of the designer.',
  );
}

async function stageNamespace(
  stage: Stage,
  { Id, Records, Events }: Manifest['Namespaces'][number],
  readFile: ReadFile,
  job: Job,
): Promise<void> {
  const namespace = stage.scratch.namespace(String(Id));
  stage.include(namespace);
  for (const collection of COLLECTIONS) {
    for (const saved of Records[collection] ?? []) READERS[collection](namespace, saved);
  }
  for (const [i, saved] of (Records.streams ?? []).entries()) {
    await job.step(`Reading ${Id}`, i / Events.length);
    const stream = namespace.streams.get((saved as SavedStream).definition.Id);
    updateEvents(namespace, stream, await readEvents(stream, Events[i]!, readFile));
  }
}

/** Stages every namespace of a workspace file. */
export async function stageWorkspace(stage: Stage, name: string, entries: readonly Input[], job: Job): Promise<void> {
  const readFile = fileReader(name, entries);
  try {
    const manifest = await readManifest(readFile);
    for (const namespace of manifest.Namespaces) await stageNamespace(stage, namespace, readFile, job);
  } catch (error) {
    if (error instanceof Fault) throw error.at(name);
    if (!(error instanceof TypeError || error instanceof RangeError || error instanceof SyntaxError)) throw error;
    throw invalid(`${name} is a damaged workspace: ${error.message}.`, 'Export it again.');
  }
}
