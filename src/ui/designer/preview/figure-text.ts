// A profile's figures in words.
import type { ReadingsLeftOut } from '../../../model/designer';
import { counted, formatCount } from '../../../model/text';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** To six digits, or to the last whole one. */
export const roundedNumber = (value: number): string =>
  String(Math.abs(value) >= 1e6 ? Math.round(value) : Number(value.toPrecision(6)));

/** Milliseconds as days, hours and minutes, such as `3 days 5 min`. Seconds count only under an hour. */
export function spokenLength(ms: number): string {
  if (ms < SECOND) return `${roundedNumber(ms)} ms`;
  if (ms < MINUTE) return `${roundedNumber(ms / SECOND)} s`;
  const days = Math.floor(ms / DAY);
  const hours = Math.floor((ms % DAY) / HOUR);
  const minutes = Math.floor((ms % HOUR) / MINUTE);
  const seconds = ms < HOUR ? Math.floor((ms % MINUTE) / SECOND) : 0;
  const parts = [
    days && counted(days, 'day'),
    hours && `${hours} h`,
    minutes && `${minutes} min`,
    seconds && `${seconds} s`,
  ];
  return parts.filter(Boolean).join(' ');
}

export function leftOutText({ BadQuality, OutsideValid }: ReadingsLeftOut): string {
  const reasons = [
    BadQuality && `${formatCount(BadQuality)} of bad quality`,
    OutsideValid && `${formatCount(OutsideValid)} outside the valid range`,
  ];
  return `Readings left out: ${reasons.filter(Boolean).join(', ') || 'none'}`;
}
