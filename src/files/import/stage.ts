import { emptySeries } from '../../engine/store/layout';
import type { Stream } from '../../engine/store/records';
import { amendStream, putStream } from '../../engine/store/streams';
import { addType } from '../../engine/store/types';
import { putView } from '../../engine/store/views';
import { type Namespace, Workspace } from '../../engine/store/workspace';
import { updateEvents } from '../../engine/store/writes';
import { keyAt } from '../../engine/store/keys';
import { within } from '../../model/fault';
import type { ImportReport, Tally } from '../../model/import';
import { sameJson } from '../../model/json';
import { quoted } from '../../model/text';
import type { Outcome } from '../../engine/store/ids';

/**
 * What an import will add, gathered in a workspace of its own. Reading files takes time and may fail or be cancelled;
 * only `commit` touches the real workspace, and it is all or nothing.
 */
export class Stage {
  readonly scratch = new Workspace();
  readonly skipped: ImportReport['Skipped'] = [];
  readonly notes: ImportReport['Notes'] = [];
  /** Types that are here only because they are stored already and may be named. */
  private readonly borrowed = new Set<object>();

  constructor(
    private readonly workspace: Workspace,
    readonly namespaceId: string,
  ) {
    const scratch = this.scratch.namespace(namespaceId);
    this.scratch.admit(scratch);
    for (const type of this.target.types.values()) {
      scratch.types.set(type.definition.Id, type);
      this.borrowed.add(type);
    }
  }

  get target(): Namespace {
    return this.workspace.namespace(this.namespaceId);
  }

  get namespace(): Namespace {
    return this.scratch.namespace(this.namespaceId);
  }

  /** A stream of the import, or a stored one, which is then staged without its events. */
  stream(id: string): Stream | undefined {
    const stored = this.namespace.streams.find(id) ? undefined : this.target.streams.find(id);
    if (stored) this.namespace.streams.set(id, { ...stored, series: emptySeries(stored.layout) });
    return this.namespace.streams.find(id);
  }

  /** The stored streams that the import writes to. */
  *overlap(): Generator<Stream> {
    for (const { id, streams } of this.scratch.listNamespaces()) {
      const target = this.workspace.namespace(id);
      for (const { definition } of streams.values()) {
        const stored = target.streams.find(definition.Id);
        if (stored) yield stored;
      }
    }
  }

  /** With `rehearse`, it only reports what would happen. */
  commit(rehearse: boolean): ImportReport {
    const tallies = new Map<string, Tally>();
    const count = (Kind: string, outcome: Outcome, times = 1) => {
      const tally = tallies.get(Kind) ?? { Kind, Added: 0, Replaced: 0, Unchanged: 0 };
      tally[outcome === 'created' ? 'Added' : outcome === 'replaced' ? 'Replaced' : 'Unchanged'] += times;
      if (times) tallies.set(Kind, tally);
    };
    const Views: ImportReport['Views'] = [];
    this.workspace.transact(
      () => {
        for (const staged of this.scratch.listNamespaces()) {
          const target = this.workspace.namespace(staged.id);
          this.workspace.admit(target);
          this.commitNamespace(staged, target, count);
          for (const { Id, Name } of staged.views.sorted()) Views.push({ NamespaceId: target.id, Id, Name });
        }
      },
      { rehearse },
    );
    return { Tallies: [...tallies.values()], Views, Skipped: this.skipped, Notes: this.notes };
  }

  private commitNamespace(
    staged: Namespace,
    target: Namespace,
    count: (kind: string, outcome: Outcome, times?: number) => void,
  ) {
    for (const type of staged.types.values()) {
      if (!this.borrowed.has(type) || !target.types.find(type.definition.Id))
        count('Types', addType(target, type.definition));
    }
    let [added, replaced] = [0, 0];
    for (const { definition, metadata, tags, series } of staged.streams.values()) {
      const outcome = within(`Stream ${quoted(definition.Id)}`, () => putStream(target, definition, true));
      const stream = target.streams.get(definition.Id);
      const amended = !sameJson([stream.metadata, stream.tags], [metadata, tags]);
      if (amended) amendStream(target, definition.Id, { metadata, tags });
      count('Streams', outcome === 'same' && amended ? 'replaced' : outcome);
      const { keys } = series;
      let known = 0;
      if (stream.series.length)
        for (let i = 0; i < series.length; i++) known += stream.series.find(keyAt(keys, i)) < 0 ? 0 : 1;
      added += series.length - known;
      replaced += known;
      if (series.length) updateEvents(target, stream, series);
    }
    count('Events', 'created', added);
    count('Events', 'replaced', replaced);
    for (const view of staged.views.values()) count('Views', putView(target, view, true));
  }
}
