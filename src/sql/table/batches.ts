// Sorts the feeds into the batches that are computed together, and adds each batch's steps.
import type { BoundCondition } from '../../engine/options/planned-column';
import type { Stamp } from '../../model/options';
import { Lookup } from '../query/lookup';
import { Names } from '../query/query';
import { CURVE, isSimple } from '../takes/curve';
import type { Family, Feed, Results, TakenSignal } from '../takes/family';
import { addSignals } from '../view/readings';
import type { Scope } from '../view/scope';

/** A feed with the way in which it is computed. */
export interface Work {
  feed: Feed;
  family: Family;
  condition: BoundCondition | undefined;
}

export interface ComputedBatch extends Results {
  prefix: string;
  family: Family;
  feeds: readonly Feed[];
  /** Adds a table of some of the feeds, with their `signal_no` and `column_no`. */
  list: (name: string, comment: string, feeds: readonly Feed[]) => Lookup<Feed>;
}

/** The service's summaries have a direction of their own. */
function stampOf({ plan }: Scope, { column }: Feed): Stamp {
  const { SummaryType, SummaryDirection } = column.mapping.field!;
  if (SummaryType === 'None') return plan.stamp;
  return SummaryDirection === 'Backward' ? 'End' : 'Start';
}

function signalKey({ signal, ...settings }: TakenSignal): string {
  const spelled = (_: string, value: unknown) => (value instanceof Set ? [...(value as Set<string>)] : value);
  return JSON.stringify([signal.stream.definition.Id, signal.property.id, settings], spelled);
}

const takenBy = (family: Family, feed: Feed): TakenSignal => ({
  group: feed.group,
  signal: feed.signal,
  ...family.settingsOf(feed),
});

/** A simple take moves to the curve where that reads the same events anyway, which spares a pass over them. */
function withSharedPasses(works: readonly Work[]): Work[] {
  const curveKeyOf = ({ feed }: Work) => signalKey(takenBy(CURVE, feed));
  const curves = new Set(works.filter(({ family, condition }) => family === CURVE && !condition).map(curveKeyOf));
  const canMove = (work: Work) => !work.condition && isSimple(work.feed) && curves.has(curveKeyOf(work));
  return works.map((work) => (canMove(work) ? { ...work, family: CURVE } : work));
}

function addBatch(scope: Scope, prefix: string, works: readonly Work[]): ComputedBatch {
  const { family, condition, feed: first } = works[0]!;
  const feeds = works.map(({ feed }) => feed);
  const uses: TakenSignal[] = [];
  const numbersByKey = new Map<string, number>();
  const numbers = new Map<Feed, number>();
  for (const feed of feeds) {
    const use = takenBy(family, feed);
    const key = signalKey(use);
    if (!numbersByKey.has(key)) numbersByKey.set(key, uses.push(use));
    numbers.set(feed, numbersByKey.get(key)!);
  }
  const signals = addSignals(scope, prefix, family.purpose, uses);
  const results = family.results({ scope, prefix, feeds, signals, condition, stamp: stampOf(scope, first) });
  const list: ComputedBatch['list'] = (name, comment, listed) => {
    const lookup = new Lookup(scope.steps, `${prefix}_${name}`, comment, listed);
    lookup.column('signal_no', 'BIGINT', (feed) => numbers.get(feed)!);
    lookup.column('column_no', 'BIGINT', ({ columnNumber }) => columnNumber);
    return lookup;
  };
  return { ...results, prefix, family, feeds, list };
}

/** `finish` adds the steps that follow a batch, so that those stand beside its own. */
export function addBatches<Finished>(
  scope: Scope,
  works: readonly Work[],
  finish: (batch: ComputedBatch) => Finished,
): Finished[] {
  const batches = new Map<string, Work[]>();
  for (const work of withSharedPasses(works)) {
    const key = JSON.stringify([work.family.name, stampOf(scope, work.feed), work.condition?.text]);
    if (!batches.has(key)) batches.set(key, []);
    batches.get(key)!.push(work);
  }
  const prefixes = new Names();
  return Array.from(batches.values(), (batch) =>
    finish(addBatch(scope, prefixes.unique(batch[0]!.family.name), batch)),
  );
}
