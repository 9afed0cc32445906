import { type Point, TICKS_PER_MS, toTicks } from '../../engine/time/instant';

export const TICKS_PER_MICROSECOND = TICKS_PER_MS / 1000;

/** An instant as microseconds since 1970, and whether that has left ticks over. */
export function microsOf(instant: Point): { micros: bigint; isCut: boolean } {
  const ticksOver = instant.lo % TICKS_PER_MICROSECOND;
  const micros = (toTicks(instant) - BigInt(ticksOver)) / BigInt(TICKS_PER_MICROSECOND);
  return { micros, isCut: ticksOver > 0 };
}
