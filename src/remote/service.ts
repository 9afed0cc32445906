// The service's routes as its reference describes them: authorised requests, and the three kinds of paging.
import { Fault } from '../model/fault';
import { type JsonObject, isList, isObject, member } from '../model/json';
import { fold } from '../model/text';
import { type Address, checkSafeForSecrets, readAddress, urlIn } from './address';
import { type Credentials, type TokenSource, tokenSource } from './tokens';
import { type Answer, type Sent, Wire, type WireOptions } from './wire';

const LIST_PAGE = 1000;
/** The service refuses reads of 2,500,000 events, and answers of 2 GB. */
const EVENT_PAGE = 50_000;
const MAX_RENEWALS = 3;
const PAGING = /^(skip|continuationToken)$/i;

export type Resource = JsonObject & { Id: string };

/** Whether the service says that something is gone, or not for this user. */
export const isWithheld = (error: unknown): error is Fault =>
  error instanceof Fault && [403, 404].includes(Number(error.parameters.Status));

export class Service {
  readonly address: Address;
  readonly wire: Wire;
  private readonly token: TokenSource;

  constructor(address: string, credentials: Credentials | undefined, options: WireOptions = {}) {
    this.address = readAddress(address);
    if (credentials) checkSafeForSecrets(this.address);
    this.wire = new Wire(this.address.origin, options);
    this.token = tokenSource(this.wire, credentials);
  }

  async send(method: Sent['method'], url: URL, body?: string): Promise<Answer> {
    for (let renewals = 0, token = await this.token(); ; renewals++) {
      // Without this header the service leaves out every value that is its type's default.
      const headers: Record<string, string> = { 'Accept-Verbosity': 'verbose' };
      if (token) headers.Authorization = `Bearer ${token}`;
      if (body) headers['Content-Type'] = 'application/json';
      const answer = await this.wire.exchange(url, { method, headers, body });
      const refused = token;
      if (answer.status !== 401 || renewals === MAX_RENEWALS || (token = await this.token(refused)) === refused)
        return answer;
    }
  }

  async get(at: Address, ...path: string[]): Promise<unknown> {
    return this.wire.json(await this.send('GET', urlIn(at, path)), true);
  }

  /** Every resource of a collection. A page may be shorter than asked for, so only an empty one is the end. */
  async list(at: Address, collection: string, query?: string): Promise<Resource[]> {
    const found = new Map<string, Resource>();
    const seen = new Set<string>();
    let skip = 0;
    for (let url: URL | undefined = urlIn(at, [collection], { query, skip, count: LIST_PAGE }); url;) {
      const answer = await this.send('GET', url);
      const page = this.wire.json(answer, true) ?? [];
      const before = found.size;
      if (!isList(page)) throw this.wire.unexpected(answer, 'a list');
      for (const entry of page) {
        const Id = isObject(entry) && member(entry, 'Id');
        if (typeof Id !== 'string') throw this.wire.unexpected(answer, 'resources that have ids');
        found.set(fold(Id), { ...(entry as JsonObject), Id });
      }
      if (page.length > 1 && found.size === before) throw this.wire.unexpected(answer, 'the next page');
      skip += page.length;
      const isLast = !page.length || skip >= Number(answer.headers.get('Total-Count') ?? Infinity);
      url =
        this.nextLink(answer, url, seen) ??
        (isLast || found.size === before ? undefined : urlIn(at, [collection], { query, skip, count: LIST_PAGE }));
    }
    return [...found.values()];
  }

  /** A stream's events in a window and the nearest beyond each end, a page at a time. Only the token tells the end. */
  async *events(
    at: Address,
    streamId: string,
    [startIndex, endIndex]: readonly [string, string],
    exact: boolean,
  ): AsyncGenerator<unknown[]> {
    const seen = new Set<string>();
    for (let continuationToken = ''; ;) {
      const query = { startIndex, endIndex, boundaryType: 2, count: EVENT_PAGE, continuationToken };
      const answer = await this.send('GET', urlIn(at, ['Streams', streamId, 'Data'], query));
      const page = this.wire.json(answer, exact);
      const [events, token] = isObject(page)
        ? [member(page, 'Results') ?? [], member(page, 'ContinuationToken') ?? '']
        : [];
      if (!isList(events) || typeof token !== 'string' || seen.has(token))
        throw this.wire.unexpected(answer, 'the next page of events');
      yield events;
      if (!token) return;
      seen.add((continuationToken = token));
    }
  }

  /** The answers to a `POST`, for as long as they link to another. */
  async *linked(first: URL, body: string): AsyncGenerator<Answer> {
    const seen = new Set<string>();
    for (let url: URL | undefined = first; url;) {
      const answer = await this.send('POST', url, body);
      yield answer;
      url = this.nextLink(answer, url, seen);
    }
  }

  /** Behind a proxy a link may name another origin. That is never contacted: only the link's place in the pages is taken. */
  private nextLink(answer: Answer, url: URL, seen: Set<string>): URL | undefined {
    const { headers } = answer;
    const text = /<([^>]*)>[^<]*?;\s*rel="?next\b/i.exec(headers.get('Link') ?? '')?.[1] ?? headers.get('Next-Page');
    if (!text) return undefined;
    if (!URL.canParse(text, url) || seen.has(text)) throw this.wire.unexpected(answer, 'a link to the next page');
    seen.add(text);
    const link = new URL(text, url);
    if (link.origin === url.origin) return link;
    const place = [...link.searchParams].filter(([name]) => PAGING.test(name));
    if (!place.length) throw this.wire.foreign(answer, 'links to a next page on', link);
    const kept = [...url.searchParams].filter(([name]) => !PAGING.test(name));
    return new URL(`?${new URLSearchParams([...kept, ...place]).toString().replaceAll('+', '%20')}`, url);
  }
}
