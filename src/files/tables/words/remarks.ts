import { counted, formatCount, quoted } from '../../../model/text';

const EXAMPLES = 4;

const listed = (examples: Iterable<string>, total: number) => {
  const shown = [...examples].slice(0, EXAMPLES);
  return shown.join(', ') + (total > shown.length ? ` and ${formatCount(total - shown.length)} more` : '');
};

/** Counts lines, and keeps the first few to name them. */
export class Lines {
  count = 0;
  readonly first: number[] = [];

  constructor(lines: Iterable<number> = []) {
    for (const line of lines) this.add(line);
  }

  add(line: number): void {
    if (this.count < EXAMPLES) this.first.push(line);
    this.count++;
  }

  get text(): string {
    return `${this.count === 1 ? 'line' : 'lines'} ${listed(this.first.map(String), this.count)}`;
  }
}

export const namesText = (names: readonly string[]): string =>
  listed(names.slice(0, EXAMPLES).map(quoted), names.length);

/** Counts everything about a table that is not taken over as it stands, for the report. */
export class Remarks {
  empty = 0;
  absent = 0;
  /** The rows whose time a later one has too. */
  repeated = new Lines();
  repeatedHour = 0;
  skippedHour = 0;
  /** Whether times without an offset were taken for UTC. */
  assumedUtc = false;
  readonly states = new Map<string, number>();
  private stateCount = 0;
  private readonly sentences: string[] = [];

  say(sentence: string): void {
    this.sentences.push(sentence);
  }

  state(text: string): void {
    this.stateCount++;
    if (this.states.size < 1000 || this.states.has(text)) this.states.set(text, (this.states.get(text) ?? 0) + 1);
  }

  all(): string[] {
    const states = Array.from(this.states, ([text, count]) => `${quoted(text)} × ${formatCount(count)}`);
    return [
      ...this.sentences,
      this.empty && `${counted(this.empty, 'empty cell')} gave no event.`,
      this.absent && `${counted(this.absent, 'cell')} marked as not available (NA) gave no event.`,
      this.stateCount &&
        `${counted(this.stateCount, 'cell')} with a state in place of a value became null: ${listed(states, states.length)}.`,
      this.repeated.count &&
        `${counted(this.repeated.count, 'repeated time')}: the last row of each was taken, in place of ${this.repeated.text}.`,
      this.repeated.count &&
        this.assumedUtc &&
        'If these are local times, name their time zone: the end of daylight saving repeats an hour, and no row need be lost.',
      this.repeatedHour &&
        `${counted(this.repeatedHour, 'row')} in the hour that the end of daylight saving repeats, placed by row order.`,
      this.skippedHour &&
        `${counted(this.skippedHour, 'row')} at a time that the zone's clocks skipped, moved on by the same step. Is the zone right?`,
    ].filter((sentence) => typeof sentence === 'string');
  }
}
