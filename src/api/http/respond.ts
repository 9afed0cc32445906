import type { PageQuery } from '../../contract/parts/queries';
import type { Outcome } from '../../engine/store/ids';
import { type ErrorBody, Fault } from '../../model/fault';
import { exactJson } from '../../model/json';
import { newGuid } from '../../model/text';
import type { Call } from './call';

type HeaderValues = Record<string, string>;

/** A response, and the answer in it, by which the compiler checks a handler against the contract. */
export interface Reply<Answer> {
  answer: Answer;
  response: Response;
}

export const jsonResponse = (value: unknown, status = 200, headers: HeaderValues = {}): Response =>
  new Response(exactJson(value), {
    status,
    headers: { 'Content-Type': 'application/json; charset=utf-8', ...headers },
  });

/** The type comes from where the reply goes and not from `answer`, so that a misspelled optional field is an error. */
export function json<Answer>(answer: NoInfer<Answer>, status?: number, headers?: HeaderValues): Reply<Answer> {
  return { answer, response: jsonResponse(answer, status, headers) };
}

export const noContent = (): Reply<null> => ({ answer: null, response: new Response(null, { status: 204 }) });

/** The answer to a `POST` that finds an identical resource. */
export const redirectTo = (Location: string): Reply<null> => ({
  answer: null,
  response: new Response(null, { status: 302, headers: { Location } }),
});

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
  return jsonResponse(errorBody(fault), fault.status);
}

/** The answer to a `POST` that creates a resource or finds an identical one. */
export function createdOrFound<Resource>(call: Call, outcome: Outcome, resource: Resource): Reply<Resource | null> {
  if (outcome === 'created') return json(resource, 201);
  return redirectTo(call.url.origin + call.url.pathname);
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

export const pageOf = (call: Call<PageQuery>) => ({
  skip: call.integer('skip', 0) ?? 0,
  count: call.integer('count', 1) ?? 100,
});
