import type { Command } from 'commander';
import { Engine } from './engine';
import { guarded, isLoopback } from './guards';
import { listen } from './listen';

interface ApiOptions {
  port: number;
  namespace: string;
  host?: string;
  allowOrigin: string[];
}

export async function api(paths: string[], { port, namespace, host, allowOrigin }: ApiOptions, command: Command) {
  const token = process.env.DESIGNER_TOKEN?.length ? process.env.DESIGNER_TOKEN : undefined;
  if (host !== undefined && !isLoopback(host) && !token) {
    command.error('error: --host opens the routes to other machines, so DESIGNER_TOKEN must hold a bearer token.');
  }
  const engine = new Engine(namespace);
  await engine.load(paths);
  const address = await listen(
    guarded(engine.api, { allowed: allowOrigin, host, token }),
    [port],
    host?.replace(/^\[|\]$/g, ''),
  );
  console.log(`The routes are at ${address}/api/v1/Tenants/default/Namespaces/${encodeURIComponent(namespace)}`);
  console.log('Everything is kept in memory: writes end with this process.');
}
