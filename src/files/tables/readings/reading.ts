// One whole way to read a table: its index, its layout, and the streams and instants that follow from them.
import { zoneNamed } from '../../../engine/time/zone';
import type { Source } from '../../../model/import';
import type { Stage } from '../../staging/stage';
import { type Table, nameOf } from '../cells/table';
import { type Arrangement, measuredColumns } from '../layouts/arrangement';
import { type OrderedRows, orderRows } from '../streams/instants';
import { type RowSet, rowSetsOf } from '../streams/row-sets';
import { type StreamPlan, planStreams } from '../streams/stream-plans';
import type { Index } from '../times/indexes';
import { continuedSource, sourceOfStreams } from './sources';

/** What is known of a table beside its cells. */
export interface Circumstances {
  stage: Stage;
  /** The file's name without its extension. */
  stem: string;
  /** The source that it follows, whose settings are among its own. */
  followed: Source | undefined;
  /** The zone to read it in when neither its settings nor its source name one. */
  fallbackZone: string | undefined;
}

export interface StreamGroup {
  set: RowSet;
  ordered: OrderedRows;
  plans: StreamPlan[];
}

export interface Reading {
  table: Table;
  index: Index;
  arrangement: Arrangement;
  groups: StreamGroup[];
  /** What its ids start with, and whether that is the name of an earlier file. */
  source: string;
  isContinued: boolean;
  /** The source of its streams, if they exist already. */
  earlier: ReturnType<typeof sourceOfStreams>;
  zoneName: string | undefined;
}

export const isByNumber = ({ index }: Pick<Reading, 'index'>): boolean =>
  index.timeColumns[0]!.source.spelling === 'number';

export const hasLocalTimes = ({ index }: Pick<Reading, 'index'>): boolean =>
  index.timeColumns.some(({ times, rows }) => times.local.includes(1) && rows.some((row) => times.local[row]));

export function readingOf(
  table: Table,
  index: Index,
  arrangement: Arrangement,
  { stage, stem, fallbackZone }: Circumstances,
): Reading {
  const { Source: givenSource, TimeZone } = table.settings;
  const { layout, roles } = arrangement;
  const measurements =
    layout === 'row-a-day' ? ['Value'] : measuredColumns(roles).map((column) => nameOf(table, column));
  const continued = givenSource || layout === 'long' ? undefined : continuedSource(stage, stem, measurements);
  const source = givenSource?.trim() || (continued ?? stem);
  const sets = rowSetsOf(table, index, arrangement);
  const plans = planStreams(table, arrangement, sets, source);
  const earlier = sourceOfStreams(
    stage,
    plans.flat().map(({ id }) => id),
  );
  const zoneName = TimeZone ?? earlier?.source?.Settings.TimeZone ?? index.zoneName ?? fallbackZone;
  const clockZone = index.zoneName ?? zoneName;
  const zone = clockZone ? zoneNamed(clockZone) : undefined;
  const groups = sets.map((set, i) => ({ set, ordered: orderRows(set, zone), plans: plans[i]! }));
  return { table, index, arrangement, groups, source, isContinued: !!continued, earlier, zoneName };
}
