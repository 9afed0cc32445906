import type * as z from 'zod/mini';
import type { Viewer } from '../../engine/resolve/query-sources';
import type { Stream } from '../../engine/store/records';
import type { Namespace, Workspace } from '../../engine/store/workspace';
import { type GivenFile, Job } from '../../files/staging/input';
import type { Progress } from '../../model/designer';
import { invalid } from '../../model/fault';
import { parseJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { forEachPaced } from '../../model/paced';
import { formatCount, quoted, sameText } from '../../model/text';
import type { TransportOptions } from '../../remote/transport';

/** What a host in the same process can hand over with a request, and HTTP cannot. */
export interface Extras {
  files?: readonly GivenFile[];
  progress?: (progress: Progress) => void;
}

/** What the routes work on. */
export interface Host {
  workspace: Workspace;
  /** Present where the routes may contact the service. A server that others can reach must not. */
  outbound?: TransportOptions;
  /** Makes sure that the events of these streams are in memory. A host without storage needs neither this nor `write`. */
  load?: (streams: Iterable<Stream>) => Promise<void>;
  /** Whether a stream's events are in memory already. */
  isLoaded?: (stream: Stream) => boolean;
  /** Runs work that changes the workspace, and stores the changes before it ends. It may run the work again. */
  write?: <T>(work: () => T | Promise<T>) => Promise<T>;
}

/** Changes whenever anything does that a namespace's rules work on. */
const ruleInputVersion = ({ streams, rules, assetTypes }: Namespace) =>
  streams.version + rules.version + assetTypes.version;

/** A call whose route declares the query parameter `Name` with this type of value. */
type Declaring<Name extends string, Value> = Call<Record<NoInfer<Name>, NoInfer<Value>>>;

/**
 * One request, with its path and query string read as the service reads them. The type parameters say what may be read
 * from it. A function names only what it reads, and then takes a call to any route that declares at least that.
 */
export class Call<out Query = unknown, out Path = unknown, out Body = unknown> {
  /** Exists only for the compiler, which tells calls apart by it. */
  declare readonly declared?: { query: Query; body: Body };
  private readonly parameters = new Map<string, string[]>();

  constructor(
    readonly host: Host,
    readonly request: Request,
    readonly url: URL,
    private readonly scope: { tenantId: string; namespaceId: string },
    readonly path: Path,
    readonly bodyText: string,
    readonly extras: Extras,
  ) {
    for (const [name, value] of url.searchParams) {
      const values = this.parameters.get(name.toLowerCase()) ?? [];
      this.parameters.set(name.toLowerCase(), values);
      values.push(value);
    }
  }

  get namespace(): Namespace {
    return this.host.workspace.namespace(this.scope.namespaceId);
  }

  get viewer(): Viewer {
    return { tenantId: this.scope.tenantId, namespace: this.namespace, role: this.role };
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

  /** The body as it came. A client may have sent anything, so the caller must check it. */
  json(this: Call<unknown, unknown, object>, exact = false): unknown {
    if (!this.bodyText.trim()) throw invalid('The request has no body.', 'Send JSON.');
    return parseJson(this.bodyText, exact);
  }

  /** The body, read with a schema that accepts what the route declares. */
  bodyAs<Schema extends z.core.$ZodType>(
    this: Call<unknown, unknown, object & z.input<NoInfer<Schema>>>,
    schema: Schema,
  ): z.output<Schema> {
    return readAs(schema, this.json());
  }

  job(cancellable = true): Job {
    return new Job(cancellable ? this.request.signal : undefined, this.extras.progress);
  }

  async load(streams: Iterable<Stream>): Promise<void> {
    await this.host.load?.(streams);
  }

  /** As `load`, for what may be very many streams. Other requests are let in while it looks for those that are missing. */
  async loadWithPauses(streams: Iterable<Stream>): Promise<void> {
    const { isLoaded } = this.host;
    if (!isLoaded) return this.load(streams);
    const missing: Stream[] = [];
    const search = forEachPaced(streams, (stream) => {
      if (!isLoaded(stream)) missing.push(stream);
    });
    await this.job().follow('Opening the streams', search);
    await this.load(missing);
  }

  /** Runs work that changes the workspace, and then the asset rules wherever it has changed what they work on. */
  async write<T>(work: () => T | Promise<T>): Promise<T> {
    const { workspace } = this.host;
    const withRules = async () => {
      const versionsBefore = new Map(workspace.namespacesWithRules().map((one) => [one, ruleInputVersion(one)]));
      const result = await work();
      for (const namespace of new Set([...versionsBefore.keys(), ...workspace.namespacesWithRules()])) {
        if (versionsBefore.get(namespace) === ruleInputVersion(namespace)) continue;
        const { runRules } = await import('../../engine/rules/run-rules');
        await this.job(false).follow('Running the rules', runRules(namespace));
      }
      return result;
    };
    return this.host.write ? this.host.write(withRules) : withRules();
  }

  /** Whether the parameter is there, even if it is empty. */
  has(name: keyof Query & string): boolean {
    return this.parameters.has(name.toLowerCase());
  }

  /** An empty parameter counts as absent. */
  private valuesOf(name: string): string[] {
    return (this.parameters.get(name.toLowerCase()) ?? []).filter(Boolean);
  }

  all<Name extends string>(this: Declaring<Name, readonly unknown[]>, name: Name): string[] {
    return this.valuesOf(name);
  }

  text(name: keyof Query & string): string | undefined {
    return this.valuesOf(name).at(-1);
  }

  required<Name extends string>(this: Declaring<Name, string>, name: Name): string {
    const text = this.valuesOf(name).at(-1);
    if (text === undefined) throw invalid(`The parameter ${name} is missing.`, 'Add it to the query string.');
    return text;
  }

  integer<Name extends string>(
    this: Declaring<Name, number>,
    name: Name,
    min: number,
    max = Number.MAX_SAFE_INTEGER,
  ): number | undefined {
    const text = this.valuesOf(name).at(-1);
    if (text === undefined) return undefined;
    if (/^\s*-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${formatCount(max)}`;
    throw invalid(`The parameter ${name} cannot be ${quoted(text)}.`, `Give a whole number ${range}.`, {
      [name]: text,
    });
  }

  private oneOf<Option extends string>(name: string, options: readonly Option[], numbers?: readonly number[]) {
    const text = this.valuesOf(name).at(-1);
    if (text === undefined) return undefined;
    const chosen = options.find((option, i) => sameText(option, text) || String(numbers?.[i] ?? '') === text);
    if (chosen) return chosen;
    throw invalid(`The parameter ${name} cannot be ${quoted(text)}.`, `Use one of: ${options.join(', ')}.`, {
      [name]: text,
    });
  }

  /** One of the options, in any case. The number at the same place in `numbers` stands for it too. */
  choice<Name extends string, Option extends string>(
    this: Declaring<Name, Option>,
    name: Name,
    options: readonly Option[],
    numbers: readonly number[] = [...options.keys()],
  ): Option | undefined {
    return this.oneOf(name, options, numbers);
  }

  flag<Name extends string>(this: Declaring<Name, boolean>, name: Name): boolean | undefined {
    const text = this.oneOf(name, ['true', 'false']);
    return text === undefined ? undefined : text === 'true';
  }

  /** The parameters written as `name[key]=value`, as keys and values. */
  keyed<Name extends string>(
    this: Declaring<Name, Record<string, string>>,
    name: Name,
  ): [key: string, value: string][] {
    const opening = `${name.toLowerCase()}[`;
    return [...this.url.searchParams]
      .filter(([given, value]) => value && given.toLowerCase().startsWith(opening) && given.endsWith(']'))
      .map(([given, value]) => [given.slice(opening.length, -1), value]);
  }

  /** Refuses parameters that a route would otherwise ignore. Those of the service are listed in parameters.ts. */
  refuse(...names: string[]): void {
    const name = names.find((candidate) => this.valuesOf(candidate).length);
    if (name) throw invalid(`The parameter ${name} is not supported.`, 'Leave it out.');
  }
}

/** A call to a route with `:id` in its path. */
export type CallById<Query = unknown, Body = unknown> = Call<Query, { id: string }, Body>;

export type CallWithBody<Body, Query = unknown> = Call<Query, unknown, Body>;
