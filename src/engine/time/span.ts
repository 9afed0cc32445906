import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { MS_PER_DAY, TICKS_PER_MS, clockPart, fromTicks } from './instant';

const TICKS_PER_SECOND = 10_000_000n;
const TICKS_PER_DAY = BigInt(MS_PER_DAY * TICKS_PER_MS);

const SPELLINGS = [
  /^(?<days>\d{1,7})$/,
  /^(?:(?<days>\d{1,7})\.)?(?<h>\d{1,7}):(?<m>\d{1,7})(?::(?<s>\d{1,7})(?:\.(?<fraction>\d{1,7}))?)?$/,
  /^(?<days>\d{1,7}):(?<h>\d{1,7}):(?<m>\d{1,7}):(?<s>\d{1,7})(?:\.(?<fraction>\d{1,7}))?$/,
];

/** Reads a length of time as .NET spells it, in ticks. */
export function parseSpan(source: string): bigint {
  const text = source.trim();
  const negative = text.startsWith('-');
  const parts = SPELLINGS.map((spelling) => spelling.exec(negative ? text.slice(1) : text)?.groups).find(Boolean);
  if (!parts) {
    throw invalid(
      `${quoted(source)} is not a length of time.`,
      'Write it as [d.]hh:mm[:ss], such as 00:15:00 for 15 minutes or 1.00:00:00 for a day.',
    );
  }
  const days = BigInt(parts.days ?? 0);
  const h = BigInt(parts.h ?? 0);
  const m = BigInt(parts.m ?? 0);
  const s = BigInt(parts.s ?? 0);
  const fraction = BigInt((parts.fraction ?? '').padEnd(7, '0'));
  const size = days * TICKS_PER_DAY + ((h * 60n + m) * 60n + s) * TICKS_PER_SECOND + fraction;
  const ticks = negative ? -size : size;
  if (h > 23n || m > 59n || s > 59n) {
    const cause = h > 23n ? 'hours above 23, which the service would read as days' : 'minutes or seconds above 59';
    throw invalid(`${quoted(source)} has ${cause}; it is spelled ${formatSpan(ticks)}.`, `Write ${formatSpan(ticks)}.`);
  }
  return ticks;
}

export function formatSpan(ticks: bigint): string {
  const size = ticks < 0n ? -ticks : ticks;
  const days = size / TICKS_PER_DAY;
  const { hi, lo } = fromTicks(size % TICKS_PER_DAY);
  return `${ticks < 0n ? '-' : ''}${days ? `${days}.` : ''}${clockPart(hi, lo)}`;
}
