import type { LastStatus } from '../../model/asset';
import type { AssetSources, AssetView, Rule, RuleError, RulePreview } from '../../model/rule';
import type { EventSummary, StreamEvent } from '../../model/stream';
import type {
  AssetAnswer,
  AssetData,
  AssetTypeAnswer,
  BulkAnswer,
  PartialSuccess,
  ResolvedAssetAnswer,
} from '../parts/answers';
import type { AssetBody, AssetTypeBody, JsonPatch, RuleBody } from '../parts/bodies';
import type {
  BoundaryQuery,
  InterpolatedEventsQuery,
  ListQuery,
  OrderQuery,
  SummariesQuery,
  WindowQuery,
} from '../parts/queries';

export interface ReferenceQuery {
  /** The name of a stream reference to read. It may be repeated; without it, all are read. */
  stream: readonly string[];
}

export interface AssetRoutes {
  /** Lists the assets. */
  'GET Assets': {
    query: ListQuery & {
      /** Written `filter[name]=value`. The name is `AssetTypeName`, `Status` or that of a metadata entry. */
      filter: Record<string, string>;
    };
    answer: AssetAnswer[];
  };
  /** Creates an asset, with a generated id if it has none. */
  'POST Assets': { body: AssetBody; answer: AssetAnswer | null };
  /** Reads an asset. */
  'GET Assets/:id': { answer: AssetAnswer };
  /** Creates an asset, or redirects to an identical one. */
  'POST Assets/:id': { body: AssetBody; answer: AssetAnswer | null };
  /** Creates or replaces an asset. */
  'PUT Assets/:id': { body: AssetBody; answer: AssetAnswer };
  /** Changes an asset with a JSON Patch. */
  'PATCH Assets/:id': { body: JsonPatch; answer: AssetAnswer };
  /** Deletes an asset. */
  'DELETE Assets/:id': { answer: null };
  /** Says which rules made an asset, and whether a person has added to it. */
  'GET Designer/Assets/:id/Sources': { answer: AssetSources };

  /** Reads an asset merged with its type. */
  'GET Assets/:id/Resolved': { answer: ResolvedAssetAnswer };
  /** Reads an asset's latest status. */
  'GET Assets/:id/Status/Last': { answer: LastStatus };
  /** Reads the stored events of an asset's streams in a window. */
  'GET Assets/:id/Data': {
    query: ReferenceQuery & BoundaryQuery;
    required: keyof WindowQuery;
    answer: AssetData<StreamEvent>;
  };
  /** Reads the last event of each of an asset's streams. */
  'GET Assets/:id/Data/Last': { query: ReferenceQuery; answer: AssetData<StreamEvent> };
  /** Reads interpolated events of an asset's streams. */
  'GET Assets/:id/Data/Interpolated': {
    query: ReferenceQuery & InterpolatedEventsQuery;
    answer: AssetData<StreamEvent>;
  };
  /** Summarises an asset's streams over equal parts of a window. */
  'GET Assets/:id/Data/Summaries': {
    query: ReferenceQuery & SummariesQuery;
    required: keyof WindowQuery;
    answer: AssetData<EventSummary>;
  };

  /** Lists the asset types. */
  'GET AssetTypes': { query: ListQuery; answer: AssetTypeAnswer[] };
  /** Creates an asset type or a list of them, with generated ids where they have none. */
  'POST AssetTypes': {
    body: AssetTypeBody | AssetTypeBody[];
    answer: AssetTypeAnswer | BulkAnswer<AssetTypeAnswer> | null;
  };
  /** Reads an asset type. */
  'GET AssetTypes/:id': { answer: AssetTypeAnswer };
  /** Creates an asset type, or finds an identical one. */
  'POST AssetTypes/:id': { body: AssetTypeBody; answer: AssetTypeAnswer | null };
  /** Creates or replaces an asset type. */
  'PUT AssetTypes/:id': { body: AssetTypeBody; answer: AssetTypeAnswer };
  /** Changes an asset type with a JSON Patch. */
  'PATCH AssetTypes/:id': { body: JsonPatch; answer: AssetTypeAnswer };
  /** Deletes an asset type. */
  'DELETE AssetTypes/:id': {
    query: {
      /** Deletes the assets of this type too. */
      deleteAssets: boolean;
    };
    answer: null;
  };
  /** Makes a view of an asset type's assets, without saving it. */
  'GET Designer/AssetTypes/:id/View': { answer: AssetView };

  /** Lists the asset rules. */
  'GET AssetRules': { query: ListQuery; answer: Rule[] };
  /** Creates an asset rule, with a generated id if it has none. */
  'POST AssetRules': { body: RuleBody; answer: Rule | null };
  /** Reads an asset rule. */
  'GET AssetRules/:id': { answer: Rule };
  /** Creates an asset rule, or redirects to an identical one. */
  'POST AssetRules/:id': { body: RuleBody; answer: Rule | null };
  /** Creates or replaces an asset rule. */
  'PUT AssetRules/:id': { body: RuleBody; answer: Rule };
  /** Changes an asset rule with a JSON Patch. */
  'PATCH AssetRules/:id': { body: JsonPatch; answer: Rule };
  /** Deletes an asset rule and its assets. */
  'DELETE AssetRules/:id': {
    query: {
      /** Keeps the assets that the rule made. */
      KeepOldAssets: boolean;
    };
    answer: null;
  };
  /** Runs the asset rules. */
  'POST AssetRules/:id/Execute': { answer: null };
  /** Lists what failed in a rule's last run. */
  'GET AssetRules/:id/Errors': { query: OrderQuery; answer: RuleError[] };
  /** Makes a view of a rule's assets, without saving it. */
  'GET Designer/AssetRules/:id/View': { answer: AssetView };
  /** Says what a rule would do, without running it. */
  'POST Designer/RulePreview': {
    query: {
      /** The id of a stream, for which the answer shows how the rule reads it. */
      example: string;
      /** Lists only the assets, unmatched streams and conflicts that have this text in them, in any case. */
      find: string;
    };
    body: RuleBody;
    answer: RulePreview;
  };

  /** Creates many assets. */
  'POST Bulk/Assets': { body: AssetBody[]; answer: BulkAnswer<AssetAnswer> };
  /** Creates many asset types. */
  'POST Bulk/AssetTypes': { body: AssetTypeBody[]; answer: BulkAnswer<AssetTypeAnswer> };
  /** Deletes the assets that the address names. */
  'DELETE Bulk/Assets': {
    query: {
      /** The id of an asset. It may be repeated. */
      id: readonly string[];
    };
    required: 'id';
    answer: PartialSuccess<string> | null;
  };
  /** Deletes the assets that the body names. */
  'DELETE Bulk/Assets/Delete': { body: string[]; answer: PartialSuccess<string> | null };
  /** Reads the resolved assets whose ids the body lists. */
  'POST Bulk/Assets/Resolved': { body: string[]; answer: BulkAnswer<ResolvedAssetAnswer> };
  /** Reads the latest status of the assets whose ids the body lists. */
  'POST Bulk/Assets/Status/Last': { body: string[]; answer: BulkAnswer<LastStatus> };
}
