// Work with the service, for the page and the commands. The body names the address, and brings the credentials.
import * as z from 'zod/mini';
import { resolvePreview } from '../../engine/resolve/cache';
import { readDefinition } from '../../engine/definition/definition';
import { checkId } from '../../engine/store/ids';
import { putView } from '../../engine/store/views';
import { REMOTE } from '../../engine/store/workspace';
import { Stage } from '../../files/staging/stage';
import { Fault } from '../../model/fault';
import { member, sameJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type Remote, type RemoteView, remoteSchema } from '../../model/remote';
import { counted, quoted } from '../../model/text';
import { type SavedView, withoutOptions } from '../../model/view';
import { compare } from '../../remote/compare';
import { listAll } from '../../remote/list-all';
import { pull } from '../../remote/pull';
import { lookAt, push } from '../../remote/push';
import { Service } from '../../remote/service';
import { type Survey, sizeOf, survey } from '../../remote/survey';
import type { WireOptions } from '../../remote/wire';
import type { Call, Handler } from '../http/call';
import { json } from '../http/respond';
import { openServiceTable, rowRequestOf } from './open-table';
import { offer } from './imports';

const text = z.optional(z.string());
const sentSchema = z.object({
  Address: z.string(),
  Token: text,
  ClientId: text,
  ClientSecret: text,
  View: z.optional(z.unknown()),
  Replacing: text,
});
const sent = (call: Call) => readAs(sentSchema, call.json());

function serviceOf(call: Call, options?: WireOptions): Service {
  const { outbound } = call.host;
  if (!outbound) throw new Fault(403, 'This server contacts no other.', 'Use the page, or the commands pull and push.');
  const { Address, Token, ClientId: clientId, ClientSecret: clientSecret } = sent(call);
  const credentials = Token?.trim()
    ? { token: Token }
    : clientId && clientSecret
      ? { clientId, clientSecret }
      : undefined;
  return new Service(Address, credentials, { ...outbound, ...options, signal: call.request.signal });
}

function sentView(call: Call): SavedView {
  const view = withoutOptions(readDefinition(sent(call).View));
  const Id = checkId(view.Id, 100);
  return { ...view, Id, Name: view.Name ?? Id };
}

async function views(call: Call): Promise<Response> {
  // A browser does not tell a blocked request from a dropped one, so the first contact gives up early.
  const service = serviceOf(call, { attempts: 3 });
  const { resources } = await listAll(service, service.address, 'DataViews');
  const described = resources.map((view): RemoteView => {
    const [Name, DefaultStartIndex, DefaultEndIndex] = ['Name', 'DefaultStartIndex', 'DefaultEndIndex']
      .map((name) => member(view, name))
      .map((value) => (typeof value === 'string' ? value : undefined));
    return { Id: view.Id, Name, DefaultStartIndex, DefaultEndIndex };
  });
  return json(described);
}

/** A pull renews data, and never overwrites a definition that has been worked on. */
function stageRest(stage: Stage, { view }: Survey, remote: Remote): void {
  const own = view && stage.target.views.find(view.Id);
  // Options are ours alone, so they make no difference to the service's view, and they stay.
  if (view && (!own || (sameJson(withoutOptions(own), withoutOptions(view)) && !stage.target.drafts.find(view.Id))))
    putView(stage.namespace, own ?? view, true);
  else if (view)
    stage.notes.push(`Your version of the view ${quoted(view.Id)} was kept. Push shows how the service's differs.`);
  stage.namespace.remotes.set(REMOTE, remote);
  const left = stage.target.streams.sorted().filter(({ definition }) => !stage.namespace.streams.find(definition.Id));
  if (left.length)
    stage.notes.push(
      `${counted(left.length, 'stream')} here, such as ${quoted(left[0]!.definition.Id)}, did not come with this pull and stayed as before.`,
    );
}

async function pulled(call: Call): Promise<Response> {
  const [service, job] = [serviceOf(call), call.job()];
  const remote = { ...readAs(remoteSchema, call.json()), Address: service.address.href };
  const found = await survey(service, remote);
  const stage = new Stage(call.host.workspace, call.namespace.id);
  await pull(service, found, stage, (label, share) => job.step(label, share));
  stageRest(stage, found, remote);
  call.request.signal.throwIfAborted();
  return offer(call, stage);
}

async function pushed(call: Call): Promise<Response> {
  const [service, view] = [serviceOf(call), sentView(call)];
  if (call.flag('look')) return json(await lookAt(service, view));
  return json(await push(service, view, (theirs) => call.flag('replace') ?? theirs === sent(call).Replacing));
}

async function compared(call: Call): Promise<Response> {
  const [service, request, job] = [serviceOf(call), rowRequestOf(call), call.job()];
  call.refuse('timeZone', 'groupCount', 'countPerGroup');
  const resolution = resolvePreview(
    { ...call.viewer, tenantId: service.address.tenantId, role: undefined },
    withoutOptions(readDefinition(sent(call).View)),
  );
  const { source } = await openServiceTable(call, resolution, request);
  const step = (label: string, share: number) => job.step(label, share);
  return json(await compare(service, { view: resolution.view, source, request }, step));
}

export const REMOTE_HANDLERS = {
  Views: views,
  Size: async (call) => json(sizeOf(await survey(serviceOf(call), readAs(remoteSchema, call.json())))),
  Pull: pulled,
  Push: pushed,
  Compare: compared,
} satisfies Record<string, Handler>;
