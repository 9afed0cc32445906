// The record of what a pull leaves out, and why.
import type * as z from 'zod/mini';
import { Fault, type Path } from '../model/fault';
import { type JsonObject, isList, isObject, member } from '../model/json';
import { readLeniently } from '../model/lenient';
import { OMISSION_CAUSES, type Omission, type OmissionCause } from '../model/remote';
import { quoted, sortedBy } from '../model/text';
import { type Service, isWithheld } from './service';

/** These are kept beside a definition, and not in it. */
const DATES = /^(Created|Modified)Date$/i;

/** Whether a value says anything beyond what its absence would. */
function hasContent(value: unknown): boolean {
  if (isList(value)) return value.length > 0;
  if (isObject(value)) return Object.keys(value).length > 0;
  return Boolean(value);
}

function valueAt(value: unknown, path: Path): unknown {
  const [step, ...rest] = path;
  if (step === undefined) return value;
  if (isList(value)) return valueAt(value[Number(step)], rest);
  return isObject(value) ? valueAt(member(value, String(step)), rest) : undefined;
}

/** Why a fault leaves one thing out, or undefined if it must end the pull. */
function causeOf(fault: Fault): OmissionCause | undefined {
  // Our store answers 400 for what it cannot hold, and 409 for a type that differs from the one it has.
  if (fault.status === 400 || fault.status === 409) return 'Unstorable';
  if (!isWithheld(fault)) return undefined;
  return fault.parameters.Status === 403 ? 'Forbidden' : 'Gone';
}

export class Omissions {
  private readonly entries: Omission[] = [];

  constructor(private readonly service: Service) {}

  /** Sorted, as requests finish in no particular order. */
  list(): Omission[] {
    return sortedBy(this.entries, ({ Name }) => Name);
  }

  add(Name: string, Cause: OmissionCause, detail?: string): void {
    const Detail = detail && this.shortened(detail);
    const { reason } = OMISSION_CAUSES[Cause];
    this.entries.push({ Name, Cause, Detail, Reason: Detail ? `${reason} (${Detail})` : reason });
  }

  /** Records the properties that reading a resource with its schema drops. `owner` is such as "stream 'a'". */
  addUnknownProperties(owner: string, schema: z.core.$ZodType, resource: JsonObject): void {
    const names = new Set<string>();
    for (const { path } of readLeniently(schema, resource).ignored) {
      if (DATES.test(String(path.at(-1))) || !hasContent(valueAt(resource, path))) continue;
      names.add(path.filter((step) => typeof step === 'string').join('.'));
    }
    for (const name of names) this.add(`Property ${quoted(name)} of ${owner}`, 'Unsupported');
  }

  /**
   * Runs `work`, and tells whether it succeeded. If the thing is forbidden, gone or beyond our store, it is recorded
   * under `name`, in place of whatever `work` recorded about its parts. Any other failure is thrown.
   */
  async attempt(name: string, work: (ofParts: Omissions) => unknown): Promise<boolean> {
    const ofParts = new Omissions(this.service);
    try {
      await work(ofParts);
    } catch (error) {
      const cause = error instanceof Fault && causeOf(error);
      if (!cause) throw error;
      this.add(name, cause, error.message);
      return false;
    }
    for (const entry of ofParts.entries) this.entries.push(entry);
    return true;
  }

  /** Requests are named from the namespace on, as its address would be the same in every line. */
  private shortened(detail: string): string {
    const { transport, address } = this.service;
    return transport.withoutSecrets(detail).replace(`${address.href}/`, '').replace(/\.$/, '');
  }
}
