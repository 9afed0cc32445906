import type { Outcome } from '../../engine/store/ids';
import { type ErrorBody, Fault } from '../../model/fault';
import { exactJson } from '../../model/json';
import { newGuid } from '../../model/text';
import type { Call } from './call';

type HeaderValues = Record<string, string>;

export const json = (value: unknown, status = 200, headers: HeaderValues = {}): Response =>
  new Response(exactJson(value), {
    status,
    headers: { 'Content-Type': 'application/json; charset=utf-8', ...headers },
  });

export const noContent = (): Response => new Response(null, { status: 204 });

const TITLES = new Map([
  [400, 'The request is not valid.'],
  [401, 'The request is not authorised.'],
  [403, 'The request is forbidden.'],
  [404, 'It was not found.'],
  [405, 'The method is not allowed.'],
  [409, 'It conflicts with what is stored.'],
  [412, 'It has changed since it was read.'],
  [413, 'The request is too large.'],
  [502, 'The service failed or refused.'],
]);

export const errorBody = (fault: Fault): ErrorBody => ({
  OperationId: newGuid(),
  Error: TITLES.get(fault.status) ?? 'The request failed.',
  Reason: fault.message,
  Resolution: fault.resolution,
  Parameters: fault.parameters,
});

export function failure(error: unknown): Response {
  const cause = error instanceof Error ? error.message : String(error);
  const fault =
    error instanceof Fault ? error : new Fault(500, cause, 'This is a fault of the designer. Please report it.');
  return json(errorBody(fault), fault.status);
}

/** The answer to a `POST` that creates a resource or finds an identical one. */
export function createdOrFound(call: Call, outcome: Outcome, resource: unknown, headers?: HeaderValues): Response {
  if (outcome === 'created') return json(resource, 201, headers);
  return new Response(null, { status: 302, headers: { Location: call.url.origin + call.url.pathname } });
}

/** The request's address with some parameters set and those that are undefined removed. */
function linkTo({ url }: Call, changes: Record<string, string | undefined>): string {
  const changed = new Set(Object.keys(changes).map((name) => name.toLowerCase()));
  const kept = [...url.searchParams].filter(([name]) => !changed.has(name.toLowerCase()));
  const query = [...kept, ...Object.entries(changes)].flatMap(([name, value]) =>
    value === undefined ? [] : [`${encodeURIComponent(name)}=${encodeURIComponent(value)}`],
  );
  // Clients split the Link header at commas and semicolons.
  return `${url.origin}${url.pathname.replace(/[,;|^[\]]/g, encodeURIComponent)}?${query.join('&')}`;
}

/** `next` has the parameters that lead to the next page, if there is one. */
export function pageHeaders(
  call: Call,
  total: number,
  next?: { skip?: string; continuationToken?: string },
): HeaderValues {
  const start = { skip: undefined, continuationToken: undefined, cache: 'Preserve' };
  const first = linkTo(call, start);
  const headers = { 'Total-Count': String(total), Link: `<${first}>; rel="first"`, 'First-Page': first };
  if (!next) return headers;
  const following = linkTo(call, { ...start, ...next });
  return { ...headers, Link: `${headers.Link}, <${following}>; rel="next"`, 'Next-Page': following };
}

export const pageOf = (call: Call) => ({ skip: call.integer('skip', 0) ?? 0, count: call.integer('count', 1) ?? 100 });
