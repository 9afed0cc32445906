import { type Api, createApi } from '../api/app';
import type { Host } from '../api/http/call';
import { type Client, createClient } from '../contract/client';
import { itemsOf } from '../engine/resolve/resolve';
import { type Namespace, Workspace } from '../engine/store/workspace';
import type { TableReading } from '../model/import';
import { distinct, quoted, sameText } from '../model/text';
import type { DataView } from '../model/view';
import { collectFiles } from './files';
import { type ImportFlags, importSettings } from './import-flags';
import { say, sayReport, showProgress } from './terminal';

/** A view that was made from a file finds its streams by that file's name, which next month's file does not have. */
function sayMissingSource({ Queries }: DataView, tables: readonly TableReading[]): void {
  const sources = tables.flatMap(({ StreamSource }) => StreamSource ?? []);
  const wanted = /^Source:"([^"\\]+)"$/.exec(Queries[0]?.Value ?? '')?.[1];
  if (!wanted || !sources.length || sources.some((source) => sameText(source, wanted))) return;
  say(`note: The view was made from a file named ${quoted(wanted)}. To use it on this one, add --source "${wanted}".`);
}

/** The routes over a workspace in memory, as the commands use them. */
export class Engine {
  readonly workspace = new Workspace();
  readonly api: Api;
  readonly client: Client = createClient((address, { files, progress, ...init }) =>
    this.api(new Request(`http://localhost/${address}`, init), { files, progress }),
  );

  constructor(
    public namespaceId = 'default',
    outbound?: Host['outbound'],
  ) {
    this.api = createApi({ workspace: this.workspace, outbound });
  }

  get namespace(): Namespace {
    return this.workspace.namespace(this.namespaceId);
  }

  /** The path parameters of a route that stands directly under the namespace. */
  get path(): { namespace: string } {
    return { namespace: this.namespaceId };
  }

  /** Imports files, and says what was skipped or changed on the way. Tables are read in the zone of `view`, if given. */
  async load(paths: readonly string[], flags: ImportFlags, view?: DataView): Promise<TableReading[]> {
    if (!paths.length) return [];
    const files = await collectFiles(paths);
    const report = await this.client.ask(
      'POST Designer/Imports',
      { path: this.path, query: { apply: true }, body: importSettings(flags, view), files },
      { progress: showProgress },
    );
    sayReport(report);
    if (view) sayMissingSource(view, report.Tables);
    if (flags.groupTags) await this.groupTags(report.Tables);
    return report.Tables;
  }

  /** Turns the parts of tag names into metadata, and groups the view of each table that has such names. */
  private async groupTags(tables: readonly TableReading[]): Promise<void> {
    const viewIds = distinct(tables.flatMap(({ TagPattern, ViewId }) => (TagPattern && ViewId) ?? []));
    if (!viewIds.length) say('warning: No tag names repeat for several units, so --group-tags has changed nothing.');
    for (const id of viewIds) {
      const view = this.namespace.views.get(id);
      const grouped = await this.client.ask('POST Designer/TagGroups', { path: this.path, body: view });
      await this.client.ask('PUT DataViews/:id', { path: { ...this.path, id }, body: grouped });
    }
  }

  /**
   * A workspace file brings its own namespaces. This enters the first in which the view finds items: the current one,
   * then one that holds the view, then any other.
   */
  enterNamespaceOf(view: DataView): void {
    const { workspace } = this;
    const all = workspace.listNamespaces();
    const hasItems = (namespace: Namespace) =>
      view.Queries.some(
        (query) => itemsOf({ tenantId: 'default', namespace }, query, view.IndexTypeCode).eligible.length,
      );
    const candidates = [this.namespace, ...all.filter(({ views }) => views.find(view.Id ?? '')), ...all];
    this.namespaceId = candidates.find(hasItems)?.id ?? this.namespaceId;
  }
}
