// The routes that do one thing to many resources. Each resource succeeds or fails on its own.
import * as z from 'zod/mini';
import type {
  AssetAnswer,
  AssetTypeAnswer,
  BulkAnswer,
  BulkIdName,
  BulkResult,
  PartialSuccess,
  ResolvedStreamAnswer,
} from '../../contract/parts/answers';
import { putAsset, putAssetType, removeAsset } from '../../engine/rules/asset-writes';
import { assetJson, lastStatus } from '../../engine/assets/resolve-asset';
import type { Namespace } from '../../engine/store/workspace';
import { type LastStatus, assetSchema, assetTypeSchema } from '../../model/asset';
import { Fault, invalid, outcomeOf } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { readAs } from '../../model/lenient';
import { distinct, formatCount, newGuid } from '../../model/text';
import type { Call, CallWithBody } from '../http/call';
import type { Handlers } from '../http/handler';
import { type Reply, errorBody, json, noContent } from '../http/respond';
import { describeResolvedAsset, loadStatusStreams, resolvedAssetOf } from './resolved-assets';
import { describeResolvedStream } from './streams';

/** The service's limit. */
const MAX_DELETED = 1000;

/** Does `work` for each entry, which is an id or a resource. A failure has the entry's id under `idName`. */
function eachOf<Entry, Result>(
  entries: readonly Entry[],
  idName: BulkIdName,
  work: (entry: Entry) => Result,
): BulkResult<Result> {
  const result: BulkResult<Result> = { Data: [], ChildErrors: [] };
  entries.forEach((entry, i) => {
    const outcome = outcomeOf(() => work(entry));
    if (outcome instanceof Fault) {
      const id = isObject(entry) ? member(entry, 'Id') : entry;
      result.ChildErrors.push({ ...errorBody(outcome.at(`Entry ${i + 1}`)), StatusCode: outcome.status, [idName]: id });
    } else {
      result.Data.push(outcome);
    }
  });
  return result;
}

function partialSuccess<Result>(result: BulkResult<Result>): Reply<PartialSuccess<Result>> {
  const failed = result.ChildErrors.length;
  const Reason = `${formatCount(failed)} of ${formatCount(failed + result.Data.length)} failed. ChildErrors says why.`;
  return json({ OperationId: newGuid(), Error: 'The request succeeded only in part.', Reason, ...result }, 207);
}

/** When nothing failed, the answer is the bare list, since that is what the vendor's client library reads. */
function bulkReply<Result>(result: BulkResult<Result>): Reply<BulkAnswer<Result>> {
  return result.ChildErrors.length ? partialSuccess(result) : json(result.Data);
}

const sentIds = (call: CallWithBody<string[]>) => call.bodyAs(z.array(z.string()));

function createAsset(namespace: Namespace, input: unknown): AssetAnswer {
  const asset = readAs(assetSchema, input);
  const Id = asset.Id ?? newGuid();
  putAsset(namespace, { ...asset, Id }, false);
  return assetJson(namespace.assets.get(Id));
}

function createAssetType(namespace: Namespace, input: unknown): AssetTypeAnswer {
  const type = readAs(assetTypeSchema, input);
  const Id = type.Id ?? newGuid();
  putAssetType(namespace, { ...type, Id }, false);
  return assetJson(namespace.assetTypes.get(Id));
}

function sentResources(call: CallWithBody<object>): unknown[] {
  const inputs = call.json(true);
  if (!isList(inputs)) throw invalid('The body is not a JSON array.', 'Put the resources in [ ], even a single one.');
  return inputs;
}

const createAssets = (call: CallWithBody<object>) =>
  bulkReply(eachOf(sentResources(call), 'AssetId', (input) => createAsset(call.namespace, input)));

export const createAssetTypes = (call: CallWithBody<object>) =>
  bulkReply(eachOf(sentResources(call), 'AssetTypeId', (input) => createAssetType(call.namespace, input)));

function removeAssets({ namespace }: Call, ids: readonly string[]): Reply<PartialSuccess<string> | null> {
  if (!ids.length || ids.length > MAX_DELETED) {
    throw invalid(
      `The request names ${formatCount(ids.length)} assets.`,
      `Give the id of 1 to ${formatCount(MAX_DELETED)}.`,
    );
  }
  const result = eachOf(distinct(ids), 'AssetId', (id) => {
    removeAsset(namespace, id);
    return id;
  });
  return result.ChildErrors.length ? partialSuccess(result) : noContent();
}

const resolvedAssets = (call: CallWithBody<string[]>) =>
  bulkReply(eachOf(sentIds(call), 'AssetId', (id) => describeResolvedAsset(call.namespace, id)));

async function statuses(call: CallWithBody<string[]>): Promise<Reply<BulkAnswer<LastStatus>>> {
  const { namespace } = call;
  const ids = sentIds(call);
  await loadStatusStreams(call, ids);
  return bulkReply(eachOf(ids, 'AssetId', (id) => lastStatus(namespace, resolvedAssetOf(namespace, id))));
}

/** The service answers this one with 207 even when nothing failed. */
function resolvedStreams(call: CallWithBody<string[]>): Reply<BulkResult<ResolvedStreamAnswer>> {
  const result = eachOf(sentIds(call), 'StreamId', (id) => describeResolvedStream(call.namespace, id));
  return json(result, 207);
}

export const bulkRoutes = {
  'POST Bulk/Assets': createAssets,
  'POST Bulk/AssetTypes': createAssetTypes,
  'DELETE Bulk/Assets': (call) => removeAssets(call, call.all('id')),
  // The reference does not have this form, but the vendor's Python library sends it.
  'DELETE Bulk/Assets/Delete': (call) => removeAssets(call, sentIds(call)),
  'POST Bulk/Assets/Resolved': { readOnly: resolvedAssets },
  'POST Bulk/Assets/Status/Last': { readOnly: statuses },
  'POST Bulk/Streams/Resolved': { readOnly: resolvedStreams },
} satisfies Partial<Handlers>;
