import { putAssetType, putCopiedAsset } from '../../engine/rules/asset-writes';
import { putRule } from '../../engine/rules/rule-writes';
import { copyAccessLists } from '../../engine/store/access-lists';
import { putCommunity } from '../../engine/store/communities';
import type { Outcome } from '../../engine/store/ids';
import { keyAt } from '../../engine/store/keys';
import { emptySeries } from '../../engine/store/stream-layout';
import type { Stream } from '../../engine/store/records';
import type { Series } from '../../engine/store/series';
import { putStream } from '../../engine/store/stream-writes';
import { addCopiedType } from '../../engine/store/type-writes';
import { putView } from '../../engine/store/view-writes';
import { COLLECTIONS, type Namespace, Workspace } from '../../engine/store/workspace';
import { updateEvents } from '../../engine/store/event-writes';
import { invalid, within } from '../../model/fault';
import type { ImportReport, TableReading, Tally } from '../../model/import';
import { sameJson } from '../../model/json';
import { quoted } from '../../model/text';

type Count = (kind: string, outcome: Outcome, times?: number) => void;

const TALLY_COLUMNS = { created: 'Added', replaced: 'Replaced', same: 'Unchanged' } as const;

/** How many of the staged events have an index that is stored already. */
function countReplacedEvents(staged: Series, stored: Series): number {
  if (!stored.length) return 0;
  const { keys } = staged;
  let count = 0;
  for (let i = 0; i < staged.length; i++) if (stored.find(keyAt(keys, i)) >= 0) count++;
  return count;
}

function commitStream(staged: Stream, target: Namespace, count: Count): void {
  const { definition, series } = staged;
  const outcome = within(`Stream ${quoted(definition.Id)}`, () => putStream(target, definition, true));
  const stream = target.streams.get(definition.Id);
  const extras = ({ metadata, tags, access }: Stream) => ({ metadata, tags, access });
  const amended = !sameJson(extras(stream), extras(staged));
  if (amended || outcome === 'created') {
    target.streams.set(definition.Id, {
      ...stream,
      ...extras(staged),
      dates: outcome === 'created' ? staged.dates : stream.dates,
    });
  }
  count('Streams', outcome === 'same' && amended ? 'replaced' : outcome);
  const replacedCount = countReplacedEvents(series, stream.series);
  count('Events', 'created', series.length - replacedCount);
  count('Events', 'replaced', replacedCount);
  if (series.length) updateEvents(target, stream, series);
}

/**
 * What an import will add, gathered in a workspace of its own. Reading files takes time and may fail or be cancelled;
 * only `commit` touches the real workspace, and it is all or nothing.
 */
export class Stage {
  readonly scratch = new Workspace();
  readonly skipped: ImportReport['Skipped'] = [];
  readonly notes: ImportReport['Notes'] = [];
  tables: TableReading[] = [];
  /** The id of the view that the import should end on. */
  endsOn: string | undefined;
  /** Those of `tables` that turned out to hold none. */
  readonly nonTables = new Set<TableReading>();
  /** Types that are here only because they are stored already and may be named. */
  private readonly borrowed = new Set<object>();
  private readonly included = new Set<Namespace>();

  constructor(
    private readonly workspace: Workspace,
    readonly namespaceId: string,
  ) {
    const scratch = this.scratch.namespace(namespaceId);
    this.scratch.ensureNamespace(scratch);
    for (const type of this.target.types.values()) {
      scratch.types.set(type.definition.Id, type);
      this.borrowed.add(type);
    }
    for (const type of this.target.assetTypes.values()) {
      scratch.assetTypes.set(type.definition.Id, type);
      this.borrowed.add(type);
    }
  }

  get target(): Namespace {
    return this.workspace.namespace(this.namespaceId);
  }

  get namespace(): Namespace {
    return this.scratch.namespace(this.namespaceId);
  }

  /** Has a namespace created even if it stays empty. */
  include(namespace: Namespace): void {
    this.scratch.ensureNamespace(namespace);
    this.included.add(namespace);
  }

  /** A stream of the import, or a stored one, which is then staged without its events. */
  stream(id: string): Stream | undefined {
    const stored = this.namespace.streams.find(id) ? undefined : this.target.streams.find(id);
    if (stored) this.namespace.streams.set(id, { ...stored, series: emptySeries(stored.layout) });
    return this.namespace.streams.find(id);
  }

  hasContent(): boolean {
    return this.filled().length > 0;
  }

  /** Lists the files that held no table as skipped. When others can be imported, such a file is likely a README. */
  skipNonTables(): void {
    for (const { Name, Fault } of this.nonTables)
      this.skipped.push({ Name, Reason: Fault!.Reason.replace(/^It/, 'it').slice(0, -1) });
    this.tables = this.tables.filter((table) => !this.nonTables.has(table));
  }

  /** The stored streams that the import writes to. */
  *overlap(): Generator<Stream> {
    for (const { id, streams } of this.scratch.listScopes()) {
      const target = this.workspace.namespace(id);
      for (const { definition } of streams.values()) {
        const stored = target.streams.find(definition.Id);
        if (stored) yield stored;
      }
    }
  }

  /**
   * With `rehearse`, it only reports what would happen. With `overwrite`, its streams keep none of their stored events.
   */
  commit({ rehearse = false, overwrite = false }): ImportReport {
    const broken = this.tables.find(({ Fault }) => Fault);
    if (broken && !rehearse) throw invalid(broken.Fault!.Reason, broken.Fault!.Resolution).at(broken.Name);
    const tallies = new Map<string, Tally>();
    const count: Count = (Kind, outcome, times = 1) => {
      const tally = tallies.get(Kind) ?? { Kind, Added: 0, Replaced: 0, Unchanged: 0 };
      tally[TALLY_COLUMNS[outcome]] += times;
      if (times) tallies.set(Kind, tally);
    };
    const namespacesToCommit = broken ? [] : this.filled();
    const commitAll = () => {
      for (const staged of namespacesToCommit) this.commitNamespace(staged, count, overwrite);
    };
    this.workspace.transact(commitAll, { rehearse });
    const Views = namespacesToCommit.flatMap(({ id, views }) =>
      views.sorted().map(({ Id, Name }) => ({ NamespaceId: id, Id, Name })),
    );
    Views.sort((a, b) => Number(b.Id === this.endsOn) - Number(a.Id === this.endsOn));
    return { Tallies: [...tallies.values()], Views, Skipped: this.skipped, Notes: this.notes, Tables: this.tables };
  }

  private filled(): Namespace[] {
    const hasOwn = (namespace: Namespace) =>
      COLLECTIONS.some((name) =>
        namespace
          .records(name)
          .sorted()
          .some((record) => !this.borrowed.has(record)),
      );
    return this.scratch.listScopes().filter((namespace) => this.included.has(namespace) || hasOwn(namespace));
  }

  private commitNamespace(staged: Namespace, count: Count, overwrite: boolean): void {
    const target = this.workspace.namespace(staged.id);
    this.workspace.ensureNamespace(target);
    this.commitTypes(staged, target, count);
    for (const stream of staged.streams.values()) {
      if (overwrite && target.streams.find(stream.definition.Id)) target.streams.set(stream.definition.Id, undefined);
      commitStream(stream, target, count);
    }
    this.commitAssets(staged, target, count);
    for (const rule of staged.rules.values()) count('Asset rules', putRule(target, rule, true));
    for (const community of staged.communities.values()) count('Communities', putCommunity(target, community));
    for (const [id, remote] of staged.remotes.entries()) target.remotes.set(id, remote);
    for (const source of staged.sources.values()) target.sources.set(source.Id, source);
    for (const view of staged.views.values()) {
      count('Views', putView(target, view, true));
      const draft = staged.drafts.find(view.Id);
      if (draft) target.drafts.set(view.Id, draft);
      else if (overwrite && target.drafts.find(view.Id)) target.drafts.set(view.Id, undefined);
    }
    copyAccessLists(staged, target);
  }

  /** A new type is stored as its staged record, so that it keeps that record's dates. */
  private commitTypes(staged: Namespace, target: Namespace, count: Count): void {
    for (const type of staged.types.values()) {
      const { Id } = type.definition;
      if (this.borrowed.has(type) && target.types.find(Id)) continue;
      const outcome = addCopiedType(target, type.definition);
      if (outcome === 'created') target.types.set(Id, type);
      count('Types', outcome);
    }
  }

  /** Commits the asset types, and then the assets. New ones keep their staged records, as new types do. */
  private commitAssets(staged: Namespace, target: Namespace, count: Count): void {
    for (const type of staged.assetTypes.values()) {
      if (this.borrowed.has(type)) continue;
      const outcome = putAssetType(target, type.definition, true);
      if (outcome === 'created') target.assetTypes.set(type.definition.Id, type);
      count('Asset types', outcome);
    }
    for (const asset of staged.assets.values()) {
      const outcome = putCopiedAsset(target, asset.definition);
      if (outcome === 'created') target.assets.set(asset.definition.Id, asset);
      count('Assets', outcome);
    }
  }
}
