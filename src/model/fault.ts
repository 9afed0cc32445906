import { quoted } from './text';

export interface ErrorBody {
  OperationId: string;
  Error: string;
  Reason: string;
  Resolution: string;
  Parameters: Record<string, string | number>;
}

/** A failure that the caller can mend. The message names the thing at fault; `resolution` says what to do. */
export class Fault extends Error {
  constructor(
    readonly status: number,
    reason: string,
    readonly resolution: string,
    readonly parameters: ErrorBody['Parameters'] = {},
  ) {
    super(reason);
  }

  /** The same fault, with the place where it arose in front. */
  at(place: string): Fault {
    return new Fault(this.status, `${place}: ${this.message}`, this.resolution, this.parameters);
  }
}

export const invalid = (reason: string, resolution: string, parameters?: ErrorBody['Parameters']): Fault =>
  new Fault(400, reason, resolution, parameters);

export const notFound = (kind: string, id: string): Fault =>
  new Fault(404, `There is no ${kind} with the id ${quoted(id)}.`, `Check the id, or create the ${kind} first.`, {
    Id: id,
  });

export const conflict = (reason: string, resolution: string): Fault => new Fault(409, reason, resolution);

/** Runs `work`, and puts `place` in front of any fault that it raises. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? error.at(place) : error;
  }
}

/** What `work` returns, or the fault that it raises. Tell them apart with `instanceof Fault`. */
export function outcomeOf<T>(work: () => T): T | Fault {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

/** The fault that `work` raises, if any. */
export function faultOf(work: () => unknown): Fault | undefined {
  const outcome = outcomeOf(work);
  return outcome instanceof Fault ? outcome : undefined;
}

export type Path = readonly (string | number)[];

/** One thing wrong at one place of a JSON document. */
export interface Flaw {
  path: Path;
  reason: string;
  resolution: string;
  /** For a flaw inside a text, its `Offset` and `Length`. */
  parameters?: ErrorBody['Parameters'];
}

export const flawAt = (path: Path, { message, resolution, parameters }: Fault): Flaw => ({
  path,
  reason: message,
  resolution,
  parameters,
});

/** The fault that `work` raises, if any, as a flaw at this place. */
export function flawsOf(path: Path, work: () => unknown): Flaw[] {
  const fault = faultOf(work);
  return fault ? [flawAt(path, fault)] : [];
}

const pathText = (path: Path): string =>
  path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i ? `.${step}` : step)).join('');

export const jsonPointer = (path: Path): string =>
  path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

export function refuseFlaws(flaws: readonly Flaw[]): void {
  const [first] = flaws;
  if (!first) return;
  const fault = invalid(first.reason, first.resolution, { ...first.parameters, Path: jsonPointer(first.path) });
  throw first.path.length ? fault.at(pathText(first.path)) : fault;
}
