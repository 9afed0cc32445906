import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { invalid } from '../model/fault';
import { errorCode } from './files';

export type Fetch = (request: Request) => Response | Promise<Response>;

/** Starts a server on the first of the ports that is free, and gives its address. */
export async function listen(fetch: Fetch, ports: readonly number[], host = '127.0.0.1'): Promise<string> {
  const [port, ...others] = ports;
  const server = createAdaptorServer({ fetch: (request) => fetch(request), overrideGlobalObjects: false });
  try {
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve));
  } catch (error) {
    const taken = errorCode(error) === 'EADDRINUSE';
    if (taken && others.length) return listen(fetch, others, host);
    const cause = taken ? 'it is in use' : errorCode(error);
    throw invalid(`Cannot listen on port ${port} of ${host}: ${cause}.`, 'Choose another with --port.');
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
