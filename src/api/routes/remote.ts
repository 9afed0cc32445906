// Work with the service, for the page and the commands. The body names the address, and brings the credentials.
import { type CompareBody, type ServiceBody, serviceRequestSchema } from '../../contract/parts/bodies';
import { resolvePreview } from '../../engine/resolve/cache';
import { readDefinition } from '../../engine/definition/definition';
import { checkId } from '../../engine/store/ids';
import { putView } from '../../engine/store/view-writes';
import { REMOTE } from '../../engine/store/workspace';
import { Stage } from '../../files/staging/stage';
import { Fault } from '../../model/fault';
import { member, sameJson } from '../../model/json';
import { type Comparison, type PullSize, type Pushed, type RemoteView, remoteSchema } from '../../model/remote';
import { counted, quoted } from '../../model/text';
import { type DataView, type SavedView, withoutOptions } from '../../model/view';
import { compare } from '../../remote/compare';
import { listAll } from '../../remote/list-all';
import { pull } from '../../remote/pull';
import { compareWithService, push } from '../../remote/push';
import { type Resource, Service } from '../../remote/service';
import { pullSizeOf, survey } from '../../remote/survey';
import type { TransportOptions } from '../../remote/transport';
import type { CallWithBody } from '../http/call';
import type { CallTo, ReplyTo } from '../http/handler';
import { type Reply, json } from '../http/respond';
import { openServiceTable, rowRequestOf } from './open-table';
import { applyOrHold } from './imports';

function credentialsOf({ Token, ClientId, ClientSecret }: ServiceBody) {
  if (Token?.trim()) return { token: Token };
  return ClientId && ClientSecret ? { clientId: ClientId, clientSecret: ClientSecret } : undefined;
}

function serviceOf(call: CallWithBody<ServiceBody>, options?: TransportOptions): Service {
  const { outbound } = call.host;
  if (!outbound) throw new Fault(403, 'This server contacts no other.', 'Use the page, or the commands pull and push.');
  const body = call.bodyAs(serviceRequestSchema);
  return new Service(body.Address, credentialsOf(body), { ...outbound, ...options, signal: call.request.signal });
}

function sentDefinition(call: CallWithBody<CompareBody>): DataView {
  const { View } = call.bodyAs(serviceRequestSchema);
  return withoutOptions(readDefinition(View));
}

function describeView(view: Resource): RemoteView {
  const textOf = (name: string) => {
    const value = member(view, name);
    return typeof value === 'string' ? value : undefined;
  };
  return {
    Id: view.Id,
    Name: textOf('Name'),
    DefaultStartIndex: textOf('DefaultStartIndex'),
    DefaultEndIndex: textOf('DefaultEndIndex'),
  };
}

export async function listViews(call: CallWithBody<ServiceBody>): Promise<Reply<RemoteView[]>> {
  // A browser cannot tell a blocked request from a dropped one, so the first contact gives up early.
  const service = serviceOf(call, { attempts: 3 });
  const { resources } = await listAll(service, service.address, 'DataViews');
  return json(resources.map(describeView));
}

export async function measurePull(call: CallTo<'POST Designer/Remote/Size'>): Promise<Reply<PullSize>> {
  const found = await survey(serviceOf(call), call.bodyAs(remoteSchema));
  return json(pullSizeOf(found));
}

/** A pull never overwrites a definition that has been edited here. */
function stageView(stage: Stage, view: SavedView): void {
  const own = stage.target.views.find(view.Id);
  if (!own) {
    putView(stage.namespace, view, true);
    return;
  }
  // The service knows no options, so they do not count as an edit, and they are kept.
  const isUnedited = sameJson(withoutOptions(own), withoutOptions(view)) && !stage.target.drafts.find(view.Id);
  if (isUnedited) putView(stage.namespace, own, true);
  else stage.notes.push(`Your version of the view ${quoted(view.Id)} was kept. Push shows how the service's differs.`);
}

function noteStreamsNotPulled(stage: Stage): void {
  const left = stage.target.streams.sorted().filter(({ definition }) => !stage.namespace.streams.find(definition.Id));
  const [example] = left;
  if (!example) return;
  stage.notes.push(
    `${counted(left.length, 'stream')} here, such as ${quoted(example.definition.Id)}, did not come with this pull and stayed as before.`,
  );
}

export async function pullWindow(
  call: CallTo<'POST Designer/Remote/Pull'>,
): Promise<ReplyTo<'POST Designer/Remote/Pull'>> {
  const service = serviceOf(call);
  const job = call.job();
  const remote = { ...call.bodyAs(remoteSchema), Address: service.address.href };
  const found = await survey(service, remote);
  const stage = new Stage(call.host.workspace, call.namespace.id);
  await pull(service, found, stage, (label, share) => job.step(label, share));
  if (found.view) stageView(stage, found.view);
  stage.namespace.remotes.set(REMOTE, remote);
  noteStreamsNotPulled(stage);
  call.request.signal.throwIfAborted();
  const report = await applyOrHold(call, stage);
  // The report lists the same omissions, but its type does not know their causes.
  return json({ ...report, Skipped: found.omissions.list() });
}

export async function pushView(call: CallTo<'POST Designer/Remote/Push'>): Promise<Reply<Pushed>> {
  const service = serviceOf(call);
  const definition = sentDefinition(call);
  const Id = checkId(definition.Id, 100);
  const view = { ...definition, Id, Name: definition.Name ?? Id };
  if (call.flag('look')) return json(await compareWithService(service, view));
  const { Replacing } = call.bodyAs(serviceRequestSchema);
  const mayReplace = (theirs: string) => call.flag('replace') ?? theirs === Replacing;
  return json(await push(service, view, mayReplace));
}

export async function compareTables(call: CallTo<'POST Designer/Remote/Compare'>): Promise<Reply<Comparison>> {
  const service = serviceOf(call);
  const request = rowRequestOf(call);
  const job = call.job();
  call.refuse('timeZone', 'groupCount', 'countPerGroup');
  const viewer = { ...call.viewer, tenantId: service.address.tenantId, role: undefined };
  const resolution = resolvePreview(viewer, sentDefinition(call));
  const { source } = await openServiceTable(call, resolution, request);
  const step = (label: string, share: number) => job.step(label, share);
  return json(await compare(service, { view: resolution.view, source, request }, step));
}
