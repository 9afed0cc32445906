import { createHash, timingSafeEqual } from 'node:crypto';
import { failure, jsonResponse } from '../api/http/respond';
import { readUpTo } from '../files/bytes/byte-streams';
import { Fault } from '../model/fault';
import { newGuid, quoted } from '../model/text';
import type { Fetch } from './listen';

const LOOPBACK = ['127.0.0.1', 'localhost', '[::1]'];
const EXPOSED_HEADERS =
  'Total-Count, Counted-Share, Designer-Notes, Link, First-Page, Next-Page, ETag, Location, Retry-After';
const TOKEN_PATH = '/identity/connect/token';
const MAX_FORM_BYTES = 65_536;

export interface Guards {
  /** Origins or hosts that are not foreign. */
  allowed: readonly string[];
  /** Where the server listens, when that is not loopback. */
  host?: string;
  token?: string;
}

function urlOf(text: string): URL | undefined {
  const address = text.includes('://') ? text : `http://${text}`;
  return URL.canParse(address) ? new URL(address) : undefined;
}

export const isLoopback = (host: string): boolean => LOOPBACK.includes(host) || host === '::1';

const foreign = (header: string, value: string) =>
  new Fault(403, `The ${header} ${quoted(value)} is foreign.`, 'Start the server with --allow-origin naming it.');

function isOwnHost(sentHost: string, { allowed, host }: Guards): boolean {
  const named = host ? [...allowed, host] : allowed;
  const hostnames = [...LOOPBACK, ...named.map((name) => urlOf(name)?.hostname)];
  return hostnames.includes(urlOf(sentHost)?.hostname ?? '');
}

function isOwnOrigin(origin: string, { allowed }: Guards): boolean {
  const url = origin.includes('://') ? urlOf(origin) : undefined;
  if (!url) return false;
  const matches = (name: string) =>
    name.includes('://') ? urlOf(name)?.origin === url.origin : [url.host, url.hostname].includes(name);
  return LOOPBACK.includes(url.hostname) || allowed.some(matches);
}

function checkHostAndOrigin({ headers }: Request, guards: Guards): void {
  const host = headers.get('Host') ?? '';
  if (!isOwnHost(host, guards)) throw foreign('Host', host);
  const origin = headers.get('Origin');
  if (origin !== null && !isOwnOrigin(origin, guards)) throw foreign('Origin', origin);
}

function isToken(sent: string | null | undefined, token: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(sent ?? ''), digest(token));
}

const unauthorised = (what: string) =>
  new Fault(401, `The ${what} is missing or wrong.`, 'Send the value that the server has in DESIGNER_TOKEN.');

/** The two routes by which the vendor's clients get a token. */
async function identity(request: Request, { token }: Guards): Promise<Response | undefined> {
  const { pathname, origin } = new URL(request.url);
  const route = `${request.method} ${pathname.toLowerCase().replace(/\/+/g, '/')}`;
  if (route === 'GET /identity/.well-known/openid-configuration')
    return jsonResponse({ token_endpoint: origin + TOKEN_PATH });
  if (route !== `POST ${TOKEN_PATH}`) return undefined;
  const bytes = request.body ? await readUpTo(request.body, MAX_FORM_BYTES) : undefined;
  const form = new URLSearchParams(new TextDecoder().decode(bytes));
  if (token && !isToken(form.get('client_secret'), token)) throw unauthorised('client_secret');
  return jsonResponse({ access_token: token ?? newGuid(), token_type: 'Bearer', expires_in: 3600 });
}

async function answer(request: Request, guards: Guards, api: Fetch): Promise<Response> {
  if (request.method === 'OPTIONS') {
    const headers = {
      'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
      'Access-Control-Allow-Headers': request.headers.get('Access-Control-Request-Headers') ?? '',
      'Access-Control-Max-Age': '600',
    };
    return new Response(null, { status: 204, headers });
  }
  const identityResponse = await identity(request, guards);
  if (identityResponse) return identityResponse;
  const bearer = /^Bearer +(.*)$/i.exec(request.headers.get('Authorization') ?? '')?.[1];
  if (guards.token && !isToken(bearer, guards.token)) throw unauthorised('bearer token');
  return api(request);
}

/** Puts the host, origin and token guards, and the identity routes, in front of the API. */
export function guarded(api: Fetch, guards: Guards): Fetch {
  return async (request) => {
    try {
      checkHostAndOrigin(request, guards);
    } catch (error) {
      return failure(error);
    }
    const response = await answer(request, guards, api).catch(failure);
    if (response.status === 401) response.headers.set('WWW-Authenticate', 'Bearer');
    const origin = request.headers.get('Origin');
    if (origin) {
      response.headers.set('Access-Control-Allow-Origin', origin);
      response.headers.set('Access-Control-Expose-Headers', EXPOSED_HEADERS);
      response.headers.set('Vary', 'Origin');
    }
    return response;
  };
}
