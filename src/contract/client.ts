// Calls the routes, for the page and the command line. The contract gives each call its types.
import type { Progress } from '../model/designer';
import { type ErrorBody, Fault } from '../model/fault';
import { exactJson, isList, isObject, parseExactJson } from '../model/json';
import type { Download, TablePage } from './parts/answers';
import { type AnswerOf, type PathNames, type PathOf, type Route, type Routes, splitRoute } from './route';

const TENANT_PATH = 'api/v1/Tenants/default';

export interface NamedFile {
  name: string;
  blob: Blob;
}

type PathInput<R extends Route> = [PathNames<R>] extends [never] ? { path?: never } : { path: PathOf<R> };

type QueryInput<Declaration> = [Declaration] extends [{ query: infer Query; required: infer Name }]
  ? { query: Partial<Query> & Pick<Query, Name & keyof Query> }
  : [Declaration] extends [{ query: infer Query }]
    ? { query?: Partial<Query> }
    : { query?: never };

/** `bodyText` is for JSON that a user typed. It is sent as it is, so that faults name its lines and no digit is lost. */
type BodyInput<Declaration> = [Declaration] extends [{ body: infer Body }]
  ? { body: Body; bodyText?: never } | { body?: never; bodyText: string }
  : { body?: never; bodyText?: never };

type FilesInput<Declaration> = Declaration extends { files: true }
  ? { files: readonly NamedFile[] }
  : { files?: never };

/** What a caller gives to a route. */
export type InputOf<R extends Route> = PathInput<R> &
  QueryInput<Routes[R]> &
  BodyInput<Routes[R]> &
  FilesInput<Routes[R]>;

interface AnyInput {
  path?: object;
  query?: object;
  body?: unknown;
  bodyText?: string;
  files?: readonly NamedFile[];
}

type RouteAnswering<Answer> = { [R in Route]: AnswerOf<R> extends Answer ? R : never }[Route];
export type DownloadRoute = RouteAnswering<Download>;
export type JsonRoute = Exclude<Route, DownloadRoute>;

export interface CallOptions {
  headers?: Record<string, string>;
  signal?: AbortSignal;
  progress?: (progress: Progress) => void;
  /** Set it where the answer may hold decimals and does not name their type, so that they keep every digit. */
  exact?: boolean;
}

export interface Outgoing extends Omit<CallOptions, 'exact'> {
  method: string;
  body?: string;
  files?: readonly NamedFile[];
}

/** Carries a request to the routes. The address starts at `api/`. */
export type Send = (address: string, request: Outgoing) => Promise<Response>;

/** One page, with the length of the whole list or table. */
export interface Counted<Page> {
  total: number;
  page: Page;
}

/** A list repeats its parameter, and an object is written as `name[key]=value`. */
function queryEntries(name: string, value: unknown): string[][] {
  if (isList(value)) return value.flatMap((one) => queryEntries(name, one));
  if (isObject(value)) return Object.entries(value).flatMap(([key, one]) => queryEntries(`${name}[${key}]`, one));
  const isGiven = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isGiven ? [[name, String(value)]] : [];
}

function addressOf(template: string, { path = {}, query = {} }: AnyInput): string {
  const segments = new Map<string, unknown>(Object.entries(path));
  const filled = template.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(String(segments.get(name))));
  const search = new URLSearchParams(Object.entries(query).flatMap(([name, value]) => queryEntries(name, value)));
  return `${TENANT_PATH}${filled}?${search.toString()}`;
}

/** The only place where JSON gets its type. The route's handler was checked against the same type. */
async function readAnswer<Answer>(response: Response, exact = false): Promise<Answer> {
  const text = await response.text();
  return (text ? parseExactJson(text, exact) : null) as Answer;
}

const totalOf = (headers: Headers) => Number(headers.get('Total-Count'));

/** Each function throws a refusal as a `Fault`. */
export function createClient(send: Send) {
  async function request(route: Route, input: AnyInput, { headers, signal, progress }: CallOptions = {}) {
    const { method, path } = splitRoute(route);
    const body = input.body === undefined ? input.bodyText : exactJson(input.body);
    const response = await send(addressOf(path, input), {
      method,
      body,
      files: input.files,
      headers,
      signal,
      progress,
    });
    if (response.status < 400) return response;
    const { Reason, Resolution, Parameters } = await readAnswer<ErrorBody>(response);
    throw new Fault(response.status, Reason, Resolution, Parameters);
  }

  async function askWithHeaders<R extends JsonRoute>(route: R, input: NoInfer<InputOf<R>>, options?: CallOptions) {
    const response = await request(route, input, options);
    return { answer: await readAnswer<AnswerOf<R>>(response, options?.exact), headers: response.headers };
  }

  async function ask<R extends JsonRoute>(
    route: R,
    input: NoInfer<InputOf<R>>,
    options?: CallOptions,
  ): Promise<AnswerOf<R>> {
    const { answer } = await askWithHeaders<R>(route, input, options);
    return answer;
  }

  async function askPage<R extends JsonRoute>(
    route: R,
    input: NoInfer<InputOf<R>>,
    options?: CallOptions,
  ): Promise<Counted<AnswerOf<R>>> {
    const { answer, headers } = await askWithHeaders<R>(route, input, options);
    return { total: totalOf(headers), page: answer };
  }

  /** Rows in the form `table`. While `countedShare` is below 1, `total` is what a filter has kept so far. */
  async function askTable<R extends RouteAnswering<TablePage>>(
    route: R,
    input: NoInfer<InputOf<R>>,
    options?: CallOptions,
  ): Promise<Counted<TablePage['inTableForm']> & { countedShare: number }> {
    const given: AnyInput = input;
    const response = await request(route, { ...given, query: { ...given.query, form: 'table' } }, options);
    const countedShare = Number(response.headers.get('Counted-Share') ?? 1);
    return { total: totalOf(response.headers), page: await readAnswer(response, options?.exact), countedShare };
  }

  function askDownload<R extends DownloadRoute>(
    route: R,
    input: NoInfer<InputOf<R>>,
    options?: CallOptions,
  ): Promise<Response> {
    return request(route, input, options);
  }

  return { ask, askWithHeaders, askPage, askTable, askDownload };
}

export type Client = ReturnType<typeof createClient>;
