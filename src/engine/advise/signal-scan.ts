// Goes through the events that feed a view's cells, with pauses.
import type { Between } from '../../model/options';
import { lowerBound, upperBound } from '../store/keys';
import { goodValues } from '../takes/good-events';
import { betweenOf } from '../takes/signal-block';
import { TAKES } from '../takes/takes';
import type { FedColumn, Situation } from './situation';

/** A pause comes after about this many events, with each signal counting for some. */
const EVENTS_AT_A_TIME = 200_000;
const EVENTS_FOR_A_SIGNAL = 100;

/** A signal's events from `from` up to `to`: those within reach of the rows, and the one beyond each end if it counts. */
export interface ScannedSignal extends FedColumn {
  from: number;
  to: number;
  /** As the column's settings judge them. */
  values: Float64Array;
}

/** Whether the events next to a window count too, as they do for all but the plain takes. */
function readsNeighbours({ column, reading }: FedColumn, { request }: Situation): boolean {
  if (request.rows === 'Stored') return false;
  return TAKES[reading.take].over !== 'events' || column.signal?.options.MinCoverage !== undefined;
}

/** What `inspect` finds on the signals that `wanted` picks. */
export function* scanSignals<T>(
  situation: Situation,
  wanted: (fed: FedColumn) => boolean,
  inspect: (scanned: ScannedSignal) => T | undefined,
): Generator<undefined, (T & FedColumn)[]> {
  const { reach } = situation;
  const found: (T & FedColumn)[] = [];
  if (!reach) return found;
  let work = 0;
  for (const fed of yield* situation.fedColumns()) {
    if (!wanted(fed)) continue;
    const { keys } = fed.signal.stream.series;
    const beyond = Number(readsNeighbours(fed, situation));
    const from = Math.max(0, lowerBound(keys, reach.start) - beyond);
    const to = Math.min(keys.length, upperBound(keys, reach.end) + beyond);
    const values = goodValues(fed.signal, fed.column.signal?.rules.settings ?? {}, from, to);
    const result = inspect({
      column: fed.column,
      signal: fed.signal,
      reading: fed.reading,
      group: fed.group,
      from,
      to,
      values,
    });
    if (result !== undefined) found.push({ ...result, ...fed });
    work += to - from + EVENTS_FOR_A_SIGNAL;
    if (work < EVENTS_AT_A_TIME) continue;
    work = 0;
    yield;
  }
  return found;
}

/** How a column's cells are drawn between events. Undefined where no cell depends on that. */
export function drawnAs({ column, signal, reading }: FedColumn, { request }: Situation): Between | undefined {
  if (!column.signal || request.rows === 'Stored') return undefined;
  const { take, method } = reading;
  const readsCurve = TAKES[take].over === 'curve' && take !== 'Starts' && take !== 'Increase';
  if (!readsCurve && column.signal.options.MinCoverage === undefined) return undefined;
  const isNullOnService =
    method === 'service' && signal.type.family === 'text' && signal.property.mode.startsWith('Continuous');
  return isNullOnService ? undefined : betweenOf(signal.property, column.signal.options.Between);
}
