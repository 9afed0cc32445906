import { Fault, invalid } from '../../../model/fault';
import type { Ask } from '../../../model/import';

/** A fault that the user can answer with one setting. */
export class Question extends Fault {
  readonly ask: Ask;

  /** `choices` says what each value of the setting would mean. Without any, the user types one. */
  constructor(reason: string, resolution: string, setting: Ask['Setting'], choices: Record<string, string> = {}) {
    super(400, reason, resolution);
    this.ask = { Setting: setting, Choices: Object.entries(choices) };
  }
}

/** For a file that holds no table of events at all, which an import of many files passes over. */
export const notATable = (
  cause: string,
  resolution = 'A table needs a column of times, or of numbers such as depth, and one of values.',
): Fault => invalid(`It holds no table of events: ${cause}.`, resolution, { NoTable: 1 });
