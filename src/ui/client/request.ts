import type { Progress } from '../../model/designer';
import { type ErrorBody, Fault } from '../../model/fault';
import { exactJson, parseExactJson } from '../../model/json';

export interface NamedFile {
  name: string;
  blob: Blob;
}

interface SendOptions {
  method?: string;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  files?: readonly NamedFile[];
  progress?: (progress: Progress) => void;
}

export interface Transport {
  send: (url: string, init: SendOptions & { body?: string }) => Promise<Response>;
  sample: (name: string) => Promise<Response>;
}

let transport: Transport;
export function setTransport(given: Transport): void {
  transport = given;
}
export const fetchSample = (name: string): Promise<Response> => transport.sample(name);

export type Parameters = Record<string, string | number | boolean | undefined | readonly string[]>;

export interface Ask extends SendOptions {
  query?: Parameters;
  /** Text is sent as it is, anything else as JSON. A body makes the method `POST`. */
  body?: unknown;
  /** Keeps every digit of every number in the answer. */
  exact?: boolean;
}

export const TENANT = 'api/v1/Tenants/default';

/** The role as which views are resolved for this page; empty for none. */
export const previewRole = {
  current: '',
  set(role: string): void {
    this.current = role;
  },
};

/** A path under a namespace. Each part is one segment, whatever it holds. */
export const pathIn = (namespace: string, ...parts: string[]): string =>
  [TENANT, 'Namespaces', ...[namespace, ...parts].map(encodeURIComponent)].join('/');

/** Calls a route. A refusal is thrown as a `Fault`. */
export async function request(path: string, { query = {}, body, ...init }: Ask = {}): Promise<Response> {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    for (const one of [value ?? []].flat()) search.append(name, String(one));
  }
  const text = body === undefined || typeof body === 'string' ? body : exactJson(body);
  const method = init.method ?? (text === undefined && !init.files ? 'GET' : 'POST');
  const headers = { 'Designer-Role': encodeURIComponent(previewRole.current), ...init.headers };
  const response = await transport.send(`${path}?${search.toString()}`, { ...init, method, headers, body: text });
  if (response.status < 400) return response;
  const { Reason, Resolution, Parameters } = (await response.json()) as ErrorBody;
  throw new Fault(response.status, Reason, Resolution, Parameters);
}

/** A response's JSON. Where 64-bit integers or decimals have more digits than a double, they come as `LongNumber`. */
async function readJson<T>(response: Response, exact = false): Promise<T> {
  const text = await response.text();
  return (text ? parseExactJson(text, exact) : null) as T;
}

export const ask = async <T>(path: string, options?: Ask): Promise<T> => readJson<T>(await request(path, options));

/** One page of a list, with the length of the whole. */
export async function askPage<T>(path: string, options?: Ask): Promise<{ total: number; page: T }> {
  const response = await request(path, options);
  return { total: Number(response.headers.get('Total-Count')), page: await readJson<T>(response, options?.exact) };
}

export const isCancelled = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';

/** What went wrong and what to do about it. */
export function explain(error: unknown): string {
  if (error instanceof Fault) return `${error.message} ${error.resolution}`;
  return error instanceof Error ? error.message : String(error);
}
