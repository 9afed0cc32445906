// The service's routes as its reference describes them: authorised requests, and the three kinds of paging.
import { Fault } from '../model/fault';
import { type JsonObject, isList, isObject, member } from '../model/json';
import { fold } from '../model/text';
import { type Address, checkSafeForSecrets, readAddress, urlIn } from './address';
import { type Credentials, type TokenSource, tokenSource } from './token-source';
import { type Answer, type OutgoingRequest, Transport, type TransportOptions } from './transport';

const LIST_PAGE = 1000;
/** The service refuses reads of 2,500,000 events, and answers of 2 GB. */
const EVENT_PAGE = 50_000;
const MAX_RENEWALS = 3;
/**
 * Resources created meanwhile push known ones onto the next page. More such pages in a row mean that `skip` is ignored.
 */
const MAX_REPEATED_PAGES = 3;
const PAGING = /^(skip|continuationToken)$/i;

export type Resource = JsonObject & { Id: string };

function asResource(value: unknown): Resource | undefined {
  if (!isObject(value)) return undefined;
  const Id = member(value, 'Id');
  return typeof Id === 'string' ? { ...value, Id } : undefined;
}

/** Whether the service says that something is gone, or not for this user. */
export const isWithheld = (error: unknown): error is Fault =>
  error instanceof Fault && [403, 404].includes(Number(error.parameters.Status));

export class Service {
  readonly address: Address;
  readonly transport: Transport;
  private readonly token: TokenSource;

  constructor(address: string, credentials: Credentials | undefined, options: TransportOptions = {}) {
    this.address = readAddress(address);
    if (credentials) checkSafeForSecrets(this.address);
    this.transport = new Transport(this.address.origin, options);
    this.token = tokenSource(this.transport, credentials);
  }

  async send(method: OutgoingRequest['method'], url: URL, body?: string): Promise<Answer> {
    let token = await this.token();
    for (let renewals = 0; ; renewals++) {
      // Without this header the service leaves out every value that is its type's default.
      const headers: Record<string, string> = { 'Accept-Verbosity': 'verbose' };
      if (token) headers.Authorization = `Bearer ${token}`;
      if (body) headers['Content-Type'] = 'application/json';
      const answer = await this.transport.exchange(url, { method, headers, body });
      if (answer.status !== 401 || renewals === MAX_RENEWALS) return answer;
      const renewed = await this.token(token);
      if (renewed === token) return answer;
      token = renewed;
    }
  }

  /** The JSON at a path. It is null only if the service says so, or answers 204. */
  async get(at: Address, ...path: string[]): Promise<unknown> {
    return this.contentOf(await this.send('GET', urlIn(at, path)));
  }

  /** One type, stream, asset type or view. */
  async resource(at: Address, ...path: string[]): Promise<Resource> {
    const answer = await this.send('GET', urlIn(at, path));
    const resource = asResource(this.contentOf(answer));
    if (!resource) throw this.transport.unexpected(answer, 'a resource that has an id');
    return resource;
  }

  /**
   * One pass over a collection's pages, by folded id. A page may be shorter than asked for, so only an empty one or
   * the total marks the end. `listAll` repeats this, because one pass can miss a resource.
   */
  async listOnce(at: Address, collection: string, query?: string): Promise<Map<string, Resource>> {
    const pageFrom = (skip: number) => urlIn(at, [collection], { query, skip, count: LIST_PAGE });
    const found = new Map<string, Resource>();
    const links = new Set<string>();
    let skip = 0;
    let repeatedPages = 0;
    let url: URL | undefined = pageFrom(0);
    while (url) {
      const answer = await this.send('GET', url);
      const page = this.resourcesIn(answer);
      const isRepeated = page.length > 0 && page.every(({ Id }) => found.has(fold(Id)));
      repeatedPages = isRepeated ? repeatedPages + 1 : 0;
      if (repeatedPages > MAX_REPEATED_PAGES) {
        // A server that ignores `skip` has still given the whole of a list of one.
        if (found.size === 1) break;
        throw this.transport.unexpected(answer, 'the next page');
      }
      for (const resource of page) found.set(fold(resource.Id), resource);
      skip += page.length;
      const isLast = !page.length || skip === Number(answer.headers.get('Total-Count'));
      url = this.nextLink(answer, url, links) ?? (isLast ? undefined : pageFrom(skip));
    }
    return found;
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
      const page = this.transport.json(answer, exact);
      const events = isObject(page) && member(page, 'Results');
      if (!isObject(page) || !isList(events)) throw this.transport.unexpected(answer, 'a list of events under Results');
      const token = member(page, 'ContinuationToken') ?? '';
      if (typeof token !== 'string' || seen.has(token))
        throw this.transport.unexpected(answer, 'the next page of events');
      yield events;
      if (!token) return;
      seen.add(token);
      continuationToken = token;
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

  private contentOf(answer: Answer): unknown {
    const content = this.transport.json(answer, true);
    if (answer.status !== 204 && !answer.text.trim()) throw this.transport.unexpected(answer, 'JSON');
    return content;
  }

  private resourcesIn(answer: Answer): Resource[] {
    const page = answer.status === 204 ? [] : this.contentOf(answer);
    if (!isList(page)) throw this.transport.unexpected(answer, 'a list');
    const resources = page.map(asResource);
    if (!resources.every((resource) => !!resource)) throw this.transport.unexpected(answer, 'resources that have ids');
    return resources;
  }

  /**
   * The next page's address, if the answer links to one. Behind a proxy the link may point to another origin. We then
   * keep its `skip` or continuation token, and ask our own origin.
   */
  private nextLink(answer: Answer, url: URL, seen: Set<string>): URL | undefined {
    const { headers } = answer;
    const text = /<([^>]*)>[^<]*?;\s*rel="?next\b/i.exec(headers.get('Link') ?? '')?.[1] ?? headers.get('Next-Page');
    if (!text) return undefined;
    if (!URL.canParse(text, url) || seen.has(text)) throw this.transport.unexpected(answer, 'a link to the next page');
    seen.add(text);
    const link = new URL(text, url);
    if (link.origin === url.origin) return link;
    const paging = [...link.searchParams].filter(([name]) => PAGING.test(name));
    if (!paging.length) throw this.transport.foreign(answer, 'links to a next page on', link);
    const kept = [...url.searchParams].filter(([name]) => !PAGING.test(name));
    return new URL(`?${new URLSearchParams([...kept, ...paging]).toString().replaceAll('+', '%20')}`, url);
  }
}
