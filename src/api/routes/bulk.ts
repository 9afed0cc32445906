// The routes that do one thing to many resources. Each resource succeeds or fails on its own.
import * as z from 'zod/mini';
import { putAsset, putAssetType, removeAsset } from '../../engine/rules/asset-writes';
import { assetJson, lastStatus } from '../../engine/assets/resolved';
import type { Namespace } from '../../engine/store/workspace';
import { assetSchema, assetTypeSchema } from '../../model/asset';
import { Fault, invalid } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { readAs } from '../../model/lenient';
import { distinct, formatCount, newGuid } from '../../model/text';
import { attempt } from '../http/attempt';
import type { Call, Route } from '../http/call';
import { errorBody, json, noContent } from '../http/respond';
import { describeResolvedAsset, loadStatusStreams, resolvedAssetOf } from './resolved-assets';
import { describeResolvedStream } from './streams';

/** The service's limit. */
const MAX_DELETED = 1000;

interface BulkResult {
  Data: unknown[];
  ChildErrors: object[];
}

/** Does `work` for each entry, which is an id or a resource. A failure has the entry's id under `idName`. */
function eachOf<Entry>(entries: readonly Entry[], idName: string, work: (entry: Entry) => unknown): BulkResult {
  const result: BulkResult = { Data: [], ChildErrors: [] };
  entries.forEach((entry, i) => {
    const outcome = attempt(() => work(entry));
    if (outcome instanceof Fault) {
      const id = isObject(entry) ? member(entry, 'Id') : entry;
      result.ChildErrors.push({ ...errorBody(outcome.at(`Entry ${i + 1}`)), StatusCode: outcome.status, [idName]: id });
    } else {
      result.Data.push(outcome);
    }
  });
  return result;
}

function partialSuccess(result: BulkResult): Response {
  const failed = result.ChildErrors.length;
  const Reason = `${formatCount(failed)} of ${formatCount(failed + result.Data.length)} failed. ChildErrors says why.`;
  return json({ OperationId: newGuid(), Error: 'The request succeeded only in part.', Reason, ...result }, 207);
}

/** When nothing failed, the answer is the bare list, since that is what the vendor's client library reads. */
const answer = (result: BulkResult) => (result.ChildErrors.length ? partialSuccess(result) : json(result.Data));

const sentIds = (call: Call) => readAs(z.array(z.string()), call.json());

function createAsset(namespace: Namespace, input: unknown): object {
  const asset = readAs(assetSchema, input);
  const Id = asset.Id ?? newGuid();
  putAsset(namespace, { ...asset, Id }, false);
  return assetJson(namespace.assets.get(Id));
}

function createAssetType(namespace: Namespace, input: unknown): object {
  const type = readAs(assetTypeSchema, input);
  const Id = type.Id ?? newGuid();
  putAssetType(namespace, { ...type, Id }, false);
  return assetJson(namespace.assetTypes.get(Id));
}

const creating = (idName: string, create: (namespace: Namespace, input: unknown) => object) => (call: Call) => {
  const inputs = call.json(true);
  if (!isList(inputs)) throw invalid('The body is not a JSON array.', 'Put the resources in [ ], even a single one.');
  return answer(eachOf(inputs, idName, (input) => create(call.namespace, input)));
};

export const createAssetTypes = creating('AssetTypeId', createAssetType);

function removeAssets({ namespace }: Call, ids: readonly string[]): Response {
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

const resolvedAssets = (call: Call) =>
  answer(eachOf(sentIds(call), 'AssetId', (id) => describeResolvedAsset(call.namespace, id)));

async function statuses(call: Call): Promise<Response> {
  const { namespace } = call;
  const ids = sentIds(call);
  await loadStatusStreams(call, ids);
  return answer(eachOf(ids, 'AssetId', (id) => lastStatus(namespace, resolvedAssetOf(namespace, id))));
}

/** The service answers this one with 207 even when nothing failed. */
function resolvedStreams(call: Call): Response {
  const result = eachOf(sentIds(call), 'StreamId', (id) => describeResolvedStream(call.namespace, id));
  return json(result, 207);
}

export const bulkRoutes: Route[] = [
  ['POST', 'Bulk/Assets', creating('AssetId', createAsset)],
  ['POST', 'Bulk/AssetTypes', createAssetTypes],
  ['DELETE', 'Bulk/Assets', (call) => removeAssets(call, call.all('id'))],
  // The reference does not have this form, but the vendor's Python library sends it.
  ['DELETE', 'Bulk/Assets/Delete', (call) => removeAssets(call, sentIds(call))],
  ['ASK', 'Bulk/Assets/Resolved', resolvedAssets],
  ['ASK', 'Bulk/Assets/Status/Last', statuses],
  ['ASK', 'Bulk/Streams/Resolved', resolvedStreams],
];
