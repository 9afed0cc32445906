import type { Command } from 'commander';
import { Engine } from './engine';
import { guarded, isLoopback } from './guards';
import type { ImportFlags } from './import-flags';
import { listen } from './listen';

interface ApiOptions extends ImportFlags {
  port: number;
  namespace: string;
  host?: string;
  allowOrigin: string[];
}

export async function api(
  paths: string[],
  { port, namespace, host, allowOrigin, ...flags }: ApiOptions,
  command: Command,
) {
  const token = process.env.DESIGNER_TOKEN?.length ? process.env.DESIGNER_TOKEN : undefined;
  if (host !== undefined && !isLoopback(host) && !token) {
    command.error('error: --host opens the routes to other machines, so DESIGNER_TOKEN must hold a bearer token.');
  }
  const engine = new Engine(namespace);
  await engine.load(paths, flags);
  const hostWithoutBrackets = host?.replace(/^\[|\]$/g, '');
  const address = await listen(guarded(engine.api, { allowed: allowOrigin, host, token }), [port], hostWithoutBrackets);
  const ids = engine.workspace.listNamespaces().map(({ id }) => id);
  const addresses = (ids.length ? ids : [namespace]).map(
    (id) => `${address}/api/v1/Tenants/default/Namespaces/${encodeURIComponent(id)}`,
  );
  console.log(`The routes are at ${addresses.join('\n  and at ')}`);
  console.log('Everything is kept in memory: writes end with this process.');
}
