// The page's way to the routes.
import { type Send, createClient } from '../../contract/client';
import { Fault } from '../../model/fault';

export interface Transport {
  send: Send;
  sample: (name: string) => Promise<Response>;
}

let transport: Transport;
export function setTransport(given: Transport): void {
  transport = given;
}
export const fetchSample = (name: string): Promise<Response> => transport.sample(name);

/** The role as which views are resolved for this page; empty for none. */
export const previewRole = {
  current: '',
  set(role: string): void {
    this.current = role;
  },
};

const sendAsRole: Send = (address, request) => {
  const headers = { 'Designer-Role': encodeURIComponent(previewRole.current), ...request.headers };
  return transport.send(address, { ...request, headers });
};

export const { ask, askWithHeaders, askPage, askTable, askDownload } = createClient(sendAsRole);

export const isCancelled = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';

/** What went wrong and what to do about it. */
export function explain(error: unknown): string {
  if (error instanceof Fault) return `${error.message} ${error.resolution}`;
  return error instanceof Error ? error.message : String(error);
}
