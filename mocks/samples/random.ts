/** Numbers from 0 to 1 that are the same for the same seed (mulberry32). */
export function seeded(seed: string): () => number {
  let state = Array.from(seed).reduce((sum, character) => Math.imul(sum, 31) + character.charCodeAt(0), 7);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Whole seconds from `start` to `end`, both included, about `step` apart. */
export function irregularTimes(random: () => number, start: number, end: number, step: number): number[] {
  const times: number[] = [];
  for (let time = start; time < end; time += Math.round((step * (0.5 + random())) / 1000) * 1000) times.push(time);
  return [...times, end];
}

export const iso = (time: number): string => new Date(time).toISOString().replace('.000', '');
export const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

/** JSON files by name, as a user could drop them on the page. */
export type SampleFiles = Record<string, unknown>;

/** A sample is made a part at a time, so that a large one never holds up the page. */
export type Sample = readonly (() => SampleFiles)[];
