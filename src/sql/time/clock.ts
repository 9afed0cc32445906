// Between instants and a zone's wall clock. Both are microseconds since 1970, so the engine's own zone plays no part.
import type { Calculation } from '../query/calculation';
import { type Expression, call, cases, sql, text, when } from '../query/expression';

export const MINUTE = 60_000_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Without a zone, the clock is that of UTC. */
export const clockAt = (instant: Expression, zone: string | undefined): Expression =>
  zone ? call('clockAt', instant, text(zone)) : instant;

/**
 * When the zone's clocks show a time: the first such instant, and for a time that was skipped, as much later as the clocks
 * jumped. The engines differ on both, so only their way from an instant to the clock is used.
 */
export function instantAt(clock: Expression, zone: string | undefined, calculation: Calculation, name: string) {
  if (!zone) return clock;
  const byOffsetOf = (near: Expression) => sql`${clock} - (${clockAt(near, zone)} - (${near}))`;
  const comment = "That clock time as an instant, by the zone's offset a day before and by that a day after.";
  const byOldOffset = calculation.name(`${name}_by_old_offset`, byOffsetOf(sql`${clock} - ${DAY}`), comment);
  const byNewOffset = calculation.name(`${name}_by_new_offset`, byOffsetOf(sql`${clock} + ${DAY}`));
  const onlyNewFits = sql`${clockAt(byOldOffset, zone)} <> ${clock} AND ${clockAt(byNewOffset, zone)} = ${clock}`;
  return when(onlyNewFits, byNewOffset, byOldOffset);
}

/** It is not negative, before 1970 either. */
export const timeOfDay = (clock: Expression): Expression => sql`(${clock} % ${DAY} + ${DAY}) % ${DAY}`;

export const dayOf = (clock: Expression): Expression =>
  call('quotient', sql`${clock} - ${timeOfDay(clock)}`, sql`${DAY}`);

export const dateOf = (clock: Expression): Expression => call('dateOfDay', dayOf(clock));

const TIME_OF_DAY = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?`;
const OFFSET = String.raw`[Zz]|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?`;
const ISO_TIME = String.raw`^\s*(\d{4}-\d\d-\d\d(?:[Tt ]${TIME_OF_DAY})?) ?(${OFFSET})?\s*$`;

/** Reads ISO 8601 as a formula does: in the zone unless it has an offset, and as null if it is no time. */
export function timeInText(given: Expression, zone: string | undefined, calculation: Calculation): Expression {
  const partOf = (group: number) => sql`regexp_extract(${given}, ${text(ISO_TIME)}, ${group})`;
  const clockText = sql`translate(${partOf(1)}, 'Tt,', '  .')`;
  const clock = calculation.name('date_clock', call('tryReadClock', clockText));
  const offset = calculation.name('date_offset', sql`replace(${partOf(2)}, ':', '')`);
  const digitsAt = (position: number) => sql`coalesce(TRY_CAST(substr(${offset}, ${position}, 2) AS BIGINT), 0)`;
  const size = sql`(${digitsAt(2)} * 60 + ${digitsAt(4)}) * ${MINUTE}`;
  return cases(
    [
      [sql`${offset} = ''`, instantAt(clock, zone, calculation, 'date')],
      [sql`${offset} LIKE '-%'`, sql`${clock} + ${size}`],
    ],
    sql`${clock} - ${size}`,
  );
}
