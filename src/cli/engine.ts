import { type Api, createApi } from '../api/app';
import type { Extras, Host } from '../api/http/call';
import { itemsOf } from '../engine/resolve/resolve';
import { type Namespace, Workspace } from '../engine/store/workspace';
import { type ErrorBody, Fault } from '../model/fault';
import type { ImportReport } from '../model/import';
import type { DataView } from '../model/view';
import { collectFiles } from './files';
import { type ImportFlags, importSettings } from './import-flags';
import { sayReport, showProgress } from './terminal';

/** The routes over a workspace in memory, as the commands use them. */
export class Engine {
  readonly workspace = new Workspace();
  readonly api: Api;

  constructor(
    public namespaceId = 'default',
    outbound?: Host['outbound'],
  ) {
    this.api = createApi({ workspace: this.workspace, outbound });
  }

  get namespace(): Namespace {
    return this.workspace.namespace(this.namespaceId);
  }

  /** Posts to a route of the namespace; a refusal is thrown. */
  async post(
    path: string,
    parameters: Record<string, string | number | boolean | undefined>,
    body?: string,
    extras?: Extras,
  ) {
    const url = new URL(
      `http://localhost/api/v1/Tenants/default/Namespaces/${encodeURIComponent(this.namespaceId)}/${path}`,
    );
    for (const [name, value] of Object.entries(parameters))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const response = await this.api(new Request(url, { method: 'POST', body }), { progress: showProgress, ...extras });
    if (response.ok) return response;
    const { Reason, Resolution } = (await response.json()) as ErrorBody;
    throw new Fault(response.status, Reason, Resolution);
  }

  /** Imports files, and says what was skipped or changed on the way. Tables are read in the zone of `view`, if given. */
  async load(paths: readonly string[], flags: ImportFlags, view?: DataView): Promise<void> {
    if (!paths.length) return;
    const response = await this.post('Designer/Imports', { apply: true }, JSON.stringify(importSettings(flags, view)), {
      files: await collectFiles(paths),
    });
    sayReport((await response.json()) as ImportReport);
  }

  /** A workspace file brings its own namespaces. Of those, the view's is the one that has it, or in which it finds items. */
  enterNamespaceOf(view: DataView): void {
    const { workspace } = this;
    const all = workspace.listNamespaces();
    const finds = (namespace: Namespace) =>
      view.Queries.some(
        (query) => itemsOf({ tenantId: 'default', namespace }, query, view.IndexTypeCode).eligible.length,
      );
    const candidates = [this.namespace, ...all.filter(({ views }) => views.find(view.Id ?? '')), ...all];
    this.namespaceId = candidates.find(finds)?.id ?? this.namespaceId;
  }
}
