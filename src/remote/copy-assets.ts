// Copies assets and asset types.
import { completeAssetType, putAssetType, putCopiedAsset } from '../engine/rules/asset-writes';
import { completeCopiedAsset, entryFinder } from '../engine/assets/complete-asset';
import { type AssetInput, type AssetTypeInput, assetSchema, assetTypeSchema } from '../model/asset';
import { invalid } from '../model/fault';
import { type JsonObject, member } from '../model/json';
import { readAs, readLeniently } from '../model/lenient';
import { counted, distinct, fold, quoted, sameText } from '../model/text';
import { type CopyContext, keepDates, optionalList } from './copy-context';
import { type MetadataEntry, fills, statesCode, storableCode, withoutEmptyValue } from './metadata-codes';
import type { Omissions } from './omissions';
import type { Resource } from './service';
import { storableParts } from './storable-parts';
import type { NamespaceSurvey } from './survey';

function typeIdOf(asset: JsonObject): string {
  const id = member(asset, 'AssetTypeId');
  return typeof id === 'string' ? id : '';
}

/** The entries of an asset's metadata that can be read. */
const metadataOf = (asset: Resource): MetadataEntry[] =>
  readLeniently(assetSchema, asset).value.Metadata.filter(Boolean);

export class AssetCopier {
  /** The ids of the stream types that the copied asset types name. */
  readonly namedTypeIds: string[] = [];
  /** Folded ids. The namespace may also hold asset types from before this pull. */
  private readonly copiedTypes = new Set<string>();
  /** Each metadata entry that was given another type code, in words. */
  private readonly recoded = new Set<string>();
  private readonly assets: Resource[];

  constructor(
    private readonly context: CopyContext,
    private readonly slice: NamespaceSurvey,
  ) {
    this.assets = [...slice.assets.values()];
  }

  async copy(): Promise<void> {
    await this.copyTypes();
    for (const asset of this.assets) {
      await this.context.omissions.attempt(`Asset ${quoted(asset.Id)}`, (ofParts) => this.storeAsset(asset, ofParts));
    }
    const [example] = this.recoded;
    if (!example) return;
    const entries = counted(this.recoded.size, 'metadata entry', 'metadata entries');
    const which = this.recoded.size > 1 ? `For example, ${example}` : example;
    this.context.notes.push(`${entries} came with no type code, or with one that metadata cannot have here. ${which}.`);
  }

  private async copyTypes(): Promise<void> {
    const { service, from, omissions } = this.context;
    const listed = this.slice.wantsAllAssetTypes
      ? await optionalList(this.context, 'AssetTypes', 'Asset types that no asset uses')
      : [];
    const byId = new Map(listed.map((type) => [fold(type.Id), type]));
    const usedIds = this.assets.map(typeIdOf).filter(Boolean);
    for (const id of distinct([...listed.map(({ Id }) => Id), ...usedIds])) {
      await omissions.attempt(`Asset type ${quoted(id)}`, async (ofParts) => {
        const type = byId.get(fold(id)) ?? (await service.resource(from, 'AssetTypes', id));
        this.storeType(type, ofParts);
      });
    }
  }

  private storeType(resource: Resource, omissions: Omissions): void {
    const { into } = this.context;
    const owner = `asset type ${quoted(resource.Id)}`;
    const parts = storableParts(resource, owner, omissions, (candidate) => completeAssetType(this.readType(candidate)));
    const type = this.readType(parts);
    putAssetType(into, type, true);
    keepDates(into.assetTypes, resource);
    omissions.addUnknownProperties(owner, assetTypeSchema, resource);
    this.copiedTypes.add(fold(resource.Id));
    for (const { TypeId } of type.TypeReferences) this.namedTypeIds.push(TypeId);
  }

  private storeAsset(resource: Resource, omissions: Omissions): void {
    const { into } = this.context;
    const owner = `asset ${quoted(resource.Id)}`;
    const typeId = typeIdOf(resource);
    if (typeId && !this.copiedTypes.has(fold(typeId))) {
      throw invalid(`Its asset type ${quoted(typeId)} was left out.`, 'Pull again when that can be read.');
    }
    const check = (candidate: JsonObject) => completeCopiedAsset(into, this.readAsset(candidate));
    putCopiedAsset(into, this.readAsset(storableParts(resource, owner, omissions, check)));
    keepDates(into.assets, resource);
    omissions.addUnknownProperties(owner, assetSchema, resource);
  }

  private readType(resource: JsonObject): AssetTypeInput {
    const type = readAs(assetTypeSchema, resource);
    const lacksCodes = type.Metadata.some((entry) => !statesCode(entry));
    const ofAssets = lacksCodes ? this.metadataOfAssets(type.Id!) : [];
    const Metadata = type.Metadata.map((entry) => {
      const fillers = statesCode(entry) ? [] : ofAssets.filter((other) => fills(other, entry));
      return this.withStorableCode(entry, `asset type ${quoted(type.Id)}`, fillers);
    });
    return { ...type, Metadata };
  }

  private metadataOfAssets(typeId: string): MetadataEntry[] {
    return this.assets.filter((asset) => sameText(typeIdOf(asset), typeId)).flatMap(metadataOf);
  }

  private readAsset(resource: JsonObject): AssetInput {
    const asset = readAs(assetSchema, resource);
    const ofType = entryFinder(this.context.into.assetTypes.find(asset.AssetTypeId ?? '')?.definition.Metadata);
    const Metadata = asset.Metadata.map((entry) => {
      const inherited = ofType.byId(entry.Id) ?? ofType.byName(entry.Name);
      if (inherited) return withoutEmptyValue(entry, inherited.SdsTypeCode);
      return this.withStorableCode(entry, `asset ${quoted(asset.Id)}`, []);
    });
    return { ...asset, Metadata };
  }

  private withStorableCode(entry: MetadataEntry, owner: string, fillers: MetadataEntry[]): MetadataEntry {
    const SdsTypeCode = storableCode([entry, ...fillers]);
    if (SdsTypeCode !== entry.SdsTypeCode) {
      this.recoded.add(`${quoted(entry.Name ?? entry.Id)} of ${owner} is stored as ${SdsTypeCode}`);
    }
    return withoutEmptyValue({ ...entry, SdsTypeCode }, SdsTypeCode);
  }
}
