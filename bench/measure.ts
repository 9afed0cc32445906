export interface Row {
  name: string;
  measured: number;
  /** Null for a figure that is only reported. */
  target: number | null;
  bound?: 'at least' | 'at most';
  met: boolean;
  /** What the figure was worked out from. */
  detail: string;
}

const rounded = (value: number) => Number(value.toPrecision(3));

export const atLeast = (target: number, name: string, value: number, detail = ''): Row => ({
  name,
  measured: rounded(value),
  target,
  bound: 'at least',
  met: value >= target,
  detail,
});

export const atMost = (target: number, name: string, value: number, detail = ''): Row => ({
  name,
  measured: rounded(value),
  target,
  bound: 'at most',
  met: value <= target,
  detail,
});

export const reported = (name: string, value: number, detail = ''): Row => ({
  name,
  measured: rounded(value),
  target: null,
  met: true,
  detail,
});

export const ms = (time: number): string => `${rounded(time)} ms`;
export const against = (ours: number, theirs: number): string => `${ms(ours)} against ${ms(theirs)}`;
export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** Work to time, or work with a `before` that is not timed. */
type Side = (() => unknown) | { before: () => unknown; run: () => unknown };

/** Each side's median time after a third as many rounds of warm-up. They take turns, so that a slow spell of the machine hits all alike. */
export async function race<Name extends string>(
  rounds: number,
  sides: Record<Name, Side>,
): Promise<Record<Name, number>> {
  const entries = Object.entries<Side>(sides).map(([name, side]) => ({ name, side, times: [] as number[] }));
  for (let round = -Math.ceil(rounds / 3), last = 0; round < rounds; round++) {
    for (const { side, times } of entries) {
      if ('before' in side) await side.before();
      // A collection spares one side the other's garbage, but slows the next moments, which would distort short work.
      if (last > 1000) globalThis.gc?.();
      const start = performance.now();
      await ('run' in side ? side.run() : side());
      last = performance.now() - start;
      if (round >= 0) times.push(last);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

/** Stops the benchmark unless two sides gave the same numbers, but for the last digits. */
export function checkSame(what: string, ours: ArrayLike<number>, theirs: ArrayLike<number>): void {
  if (!ours.length || ours.length !== theirs.length)
    throw new Error(`${what}: ${ours.length} answers against ${theirs.length}.`);
  for (let i = 0; i < ours.length; i++) {
    if (Math.abs(ours[i]! - theirs[i]!) <= 1e-12 * Math.max(1, Math.abs(ours[i]!))) continue;
    throw new Error(`${what}: answer ${i} is ${ours[i]} against ${theirs[i]}.`);
  }
}
