import type { Progress } from '../model/designer';
import type { ImportReport } from '../model/import';

const CLEAR_LINE = '\r\x1b[K';

/** Users' text may hold control characters, which must not steer the terminal. */
const printable = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

/** A line on standard error. */
export function say(line: string): void {
  clearProgress();
  process.stderr.write(`${printable(line)}\n`);
}

const PROGRESS_INTERVAL_MS = 50;
let lastShownAt = 0;

export function showProgress({ label, share }: Progress): void {
  if (!process.stderr.isTTY || Date.now() - lastShownAt < PROGRESS_INTERVAL_MS) return;
  lastShownAt = Date.now();
  const line = `${String(Math.floor(share * 100)).padStart(3)}% ${printable(label)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/** A line on standard output. */
export function print(line: string): void {
  clearProgress();
  process.stdout.write(`${printable(line)}\n`);
}

export function sayReport({ Skipped, Notes, Tables }: ImportReport): void {
  clearProgress();
  for (const { Name, Reason } of Skipped) say(`skipped ${Name}: ${Reason}`);
  for (const note of Notes) say(`note: ${note}`);
  for (const { Name, Offer } of Tables)
    if (Offer) say(`note: ${Name}: ${Offer.Reason} For that: --layout ${Offer.Layout}.`);
}
