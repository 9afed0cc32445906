import { expect, test } from 'vitest';
import { LongNumber } from '../model/json';
import { createClient } from './client';

const NAMESPACE = 'api/v1/Tenants/default/Namespaces/n';

function clientAnswering(text, init = {}) {
  const sent = [];
  const client = createClient(async (address, { method, body }) => {
    sent.push({ method, address, body });
    return new Response(text, init);
  });
  return { ...client, sent };
}

test('a path parameter is one segment, whatever it holds', async () => {
  const { ask, sent } = clientAnswering('{}');
  await ask('GET Streams/:id', { path: { namespace: 'n', id: 'a/:b?$&' } });
  await ask('GET /Communities/:id', { path: { id: 'c' } });
  expect(sent.map(({ address }) => address)).toEqual([
    `${NAMESPACE}/Streams/a%2F%3Ab%3F%24%26?`,
    'api/v1/Tenants/default/Communities/c?',
  ]);
});

test('a list repeats its parameter, an object is written with keys, and what is undefined is left out', async () => {
  const { ask, sent } = clientAnswering('[]');
  const path = { namespace: 'n' };
  await ask('DELETE Bulk/Assets', { path, query: { id: ['a', 'b'] } });
  await ask('GET Assets', { path, query: { filter: { Site: 'North' }, skip: 0, count: undefined } });
  expect(sent.map(({ address }) => decodeURIComponent(address.split('?')[1]))).toEqual([
    'id=a&id=b',
    'filter[Site]=North&skip=0',
  ]);
});

test('typed text is sent as it is, and an answer without a body is null', async () => {
  const { ask, sent } = clientAnswering(null, { status: 204 });
  const bodyText = '[ // none\n]';
  expect(await ask('PUT Streams/:id/Data', { path: { namespace: 'n', id: 's' }, bodyText })).toBeNull();
  expect(sent).toMatchObject([{ method: 'PUT', body: bodyText }]);
});

test('a table comes with its length, and its cells keep every digit', async () => {
  const { askTable, sent } = clientAnswering('{"Rows":[[9007199254740993]]}', { headers: { 'Total-Count': '7' } });
  const table = await askTable('POST Designer/Rows', { path: { namespace: 'n' }, body: {} });
  expect(table).toEqual({ total: 7, countedShare: 1, page: { Rows: [[new LongNumber('9007199254740993')]] } });
  expect(sent[0].address).toBe(`${NAMESPACE}/Designer/Rows?form=table`);
});

test('a refusal is thrown as a fault', async () => {
  const { ask } = clientAnswering('{"Reason":"No.","Resolution":"Try this.","Parameters":{"Id":"x"}}', { status: 404 });
  const fault = { status: 404, message: 'No.', resolution: 'Try this.', parameters: { Id: 'x' } };
  await expect(ask('GET /Namespaces', {})).rejects.toMatchObject(fault);
});
