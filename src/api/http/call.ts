import type { Viewer } from '../../engine/resolve/sources';
import { runRules } from '../../engine/rules/run';
import type { Stream } from '../../engine/store/records';
import type { Namespace, Workspace } from '../../engine/store/workspace';
import { type GivenFile, Job } from '../../files/staging/input';
import type { Progress } from '../../model/designer';
import { invalid } from '../../model/fault';
import { parseJson } from '../../model/json';
import { formatCount, quoted, sameText } from '../../model/text';
import type { WireOptions } from '../../remote/wire';

/** What a host in the same process can hand over with a request, and HTTP cannot. */
export interface Extras {
  files?: readonly GivenFile[];
  progress?: (progress: Progress) => void;
}

/** What the routes work on. */
export interface Host {
  workspace: Workspace;
  /** Present where the routes may contact the service. A server that others can reach must not. */
  outbound?: WireOptions;
  /** Makes sure that the events of these streams are in memory. A host without storage needs neither this nor `write`. */
  load?: (streams: Iterable<Stream>) => Promise<void>;
  /** Runs work that changes the workspace, and stores the changes before it ends. It may run the work again. */
  write?: <T>(work: () => T | Promise<T>) => Promise<T>;
}

/** One request, with its path and query string read as the service reads them. */
export class Call {
  private readonly parameters = new Map<string, string[]>();

  constructor(
    readonly host: Host,
    readonly request: Request,
    readonly url: URL,
    private readonly segments: ReadonlyMap<string, string>,
    readonly body: string,
    readonly extras: Extras,
  ) {
    for (const [name, value] of url.searchParams) {
      const values = this.parameters.get(name.toLowerCase()) ?? [];
      this.parameters.set(name.toLowerCase(), values);
      values.push(value);
    }
  }

  get namespace(): Namespace {
    return this.host.workspace.namespace(this.segment('namespace'));
  }

  get viewer(): Viewer {
    return { tenantId: this.segment('tenant'), namespace: this.namespace, role: this.role };
  }

  /** A header holds only Latin letters, so the page sends the role percent-encoded. */
  private get role(): string | undefined {
    const role = this.header('Designer-Role') || undefined;
    try {
      return role && decodeURIComponent(role);
    } catch {
      return role;
    }
  }

  get id(): string {
    return this.segment('id');
  }

  segment(name: string): string {
    return this.segments.get(name) ?? '';
  }

  header(name: string): string | undefined {
    return this.request.headers.get(name)?.trim() ?? undefined;
  }

  /** Whether `If-Match`, if there is one, names this version. What does not exist has no version. */
  acceptsVersion(version: string | undefined): boolean {
    const wanted = this.header('If-Match');
    if (!wanted) return true;
    const tags = wanted.split(',').map((tag) => tag.trim().replace(/^W\/|"/g, ''));
    return version !== undefined && (tags.includes('*') || tags.includes(version));
  }

  json(exact = false): unknown {
    if (!this.body.trim()) throw invalid('The request has no body.', 'Send JSON.');
    return parseJson(this.body, exact);
  }

  job(cancellable = true): Job {
    return new Job(cancellable ? this.request.signal : undefined, this.extras.progress);
  }

  async load(streams: Iterable<Stream>): Promise<void> {
    await this.host.load?.(streams);
  }

  /** Runs work that changes the workspace, and then the asset rules wherever it has changed what they work on. */
  async write<T>(work: () => T | Promise<T>): Promise<T> {
    const { workspace } = this.host;
    const inputs = ({ streams, rules, assetTypes }: Namespace) => streams.version + rules.version + assetTypes.version;
    const withRules = async () => {
      const ruled = new Map(workspace.ruledNamespaces().map((namespace) => [namespace, inputs(namespace)]));
      const result = await work();
      for (const namespace of new Set([...ruled.keys(), ...workspace.ruledNamespaces()])) {
        if (ruled.get(namespace) !== inputs(namespace))
          await this.job(false).follow('Running the rules', runRules(namespace));
      }
      return result;
    };
    return this.host.write ? this.host.write(withRules) : withRules();
  }

  has(name: string): boolean {
    return this.parameters.has(name.toLowerCase());
  }

  /** An empty parameter counts as absent. */
  all(name: string): string[] {
    return (this.parameters.get(name.toLowerCase()) ?? []).filter(Boolean);
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  required(name: string): string {
    const text = this.text(name);
    if (text === undefined) throw invalid(`The parameter ${name} is missing.`, 'Add it to the query string.');
    return text;
  }

  integer(name: string, min: number, max = Number.MAX_SAFE_INTEGER): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\s*-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${formatCount(max)}`;
    throw invalid(`The parameter ${name} cannot be ${quoted(text)}.`, `Give a whole number ${range}.`, {
      [name]: text,
    });
  }

  /** One of the names, in any case. With `numbers`, the number at the same place stands for it too. */
  choice<Name extends string>(name: string, names: readonly Name[], numbers?: readonly number[]): Name | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const chosen = names.find((option, i) => sameText(option, text) || String(numbers?.[i] ?? '') === text);
    if (chosen) return chosen;
    throw invalid(`The parameter ${name} cannot be ${quoted(text)}.`, `Use one of: ${names.join(', ')}.`, {
      [name]: text,
    });
  }

  flag(name: string): boolean | undefined {
    const text = this.choice(name, ['true', 'false']);
    return text && text === 'true';
  }

  /** As `choice`, where the numbers count the names from 0. */
  enumerated<Name extends string>(name: string, names: readonly Name[]): Name | undefined {
    return this.choice(name, names, [...names.keys()]);
  }

  /** The parameters written as `name[key]=value`, as keys and values. */
  keyed(name: string): [key: string, value: string][] {
    const opening = `${name.toLowerCase()}[`;
    return [...this.url.searchParams]
      .filter(([given, value]) => value && given.toLowerCase().startsWith(opening) && given.endsWith(']'))
      .map(([given, value]) => [given.slice(opening.length, -1), value]);
  }

  /** Refuses parameters that a route would otherwise ignore. Those of the service are listed in parameters.ts. */
  refuse(...names: string[]): void {
    const name = names.find((candidate) => this.text(candidate) !== undefined);
    if (name) throw invalid(`The parameter ${name} is not supported.`, 'Leave it out.');
  }
}

export type Handler = (call: Call) => Response | Promise<Response>;
/** `ASK` is a `POST` that changes nothing. */
export type Method = 'GET' | 'ASK' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** The path stands under the namespace, or with a leading `/` under the tenant. `:name` takes one segment. */
export type Route = readonly [Method, path: string, Handler];
