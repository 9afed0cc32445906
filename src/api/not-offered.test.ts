import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MISSING_ROUTES } from './not-offered';
import { Client } from './testing';

const BASES = { api: '/api/v1-preview/', tenant: '/api/v1/Tenants/t/', namespace: '' };
const page = readFileSync(new URL('../../docs/compatibility.md', import.meta.url), 'utf8');
const routes = MISSING_ROUTES.flatMap(({ paths, under = 'namespace' }) => paths.map((entry) => [entry, under]));

test.each(routes)('%s under the %s says that it is not offered, and is in the docs', async (entry, under) => {
  const [method, template] = entry.includes(' ') ? entry.split(' ') : ['GET', entry];
  const path = template.replaceAll('*', 'x').replace(/\/…|…\//g, '');
  const { status, json } = await new Client().send(method, BASES[under] + path);
  expect([404, 405]).toContain(status);
  expect(json.Reason).toContain('the designer does not offer');
  expect(page).toContain(`\`${entry}\``);
});

test('a path or a method that the service lacks too is only unknown', async () => {
  const client = new Client();
  expect((await client.send('GET', 'Steams')).json.Reason).toContain('There is no route');
  expect((await client.send('PUT', 'Types/t')).json.Reason).toBe('This route takes no PUT.');
});
