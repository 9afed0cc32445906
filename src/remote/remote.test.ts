import { unzipSync } from 'fflate';
import { HttpResponse, getResponse } from 'msw';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { Client, byId, property, view } from '../api/testing';
import { Workspace } from '../engine/store/workspace';
import { ADDRESS, MockService, ORIGIN, SECRET, WINDOW, refusal } from './testing';

let mock: MockService;
let here: Client;
// Every request goes to the mock in this process, whatever its address.
vi.stubGlobal('fetch', async (url, init) => {
  const response = await getResponse([mock.handler], new Request(url, init));
  if (response.type === 'error') throw new TypeError('fetch failed');
  return response;
});
beforeEach(() => {
  mock = new MockService();
  here = new Client({ workspace: new Workspace(), outbound: { waitMs: 1 } });
});

const CLIENT = { Token: undefined, ClientId: 'me', ClientSecret: SECRET };
const remote = (route, body, query = {}) =>
  here.send('POST', `Designer/Remote/${route}`, { Address: ADDRESS, Token: 'given-token', ...body }, { query });
const pull = (body = {}) => remote('Pull', { Query: 'pump*', ...WINDOW, ...body }, { apply: true, overwrite: true });
const streamIds = async () => (await here.get('Streams')).map(({ Id }) => Id);
const eventsOf = (id) => here.get(`Designer/Streams/${id}/Events`);
const stored = async () =>
  Object.values(unzipSync((await here.send('GET', '/api/v1/Tenants/t/Designer/Workspace')).bytes))
    .map((bytes) => Buffer.from(bytes).toString('latin1'))
    .join();
const isData = (url, id = 'pump%203') => url.pathname.endsWith(`${id}/Data`);

async function expectAllPumps() {
  expect(await streamIds()).toEqual(['pump 0', 'pump 1', 'pump 2', 'pump 3', 'pump 4']);
  for (const { Id, events } of mock.data.streams.slice(0, 5)) expect(await eventsOf(Id)).toEqual(events.slice(2, 9));
}

describe('pull', () => {
  test('it follows short and empty pages, and brings the nearest event beyond each end', async () => {
    expect((await remote('Size', { Query: 'pump*', ...WINDOW })).json).toEqual({ StreamCount: 5, AssetCount: 0 });
    expect((await pull()).json.Skipped).toEqual([]);
    await expectAllPumps();
    expect(await here.get('Designer/Streams/pump 1')).toMatchObject({ Metadata: [['Site', 'Site 1']], Tags: ['Pump'] });
    expect(await here.get('Designer/Remote')).toEqual({ Address: ADDRESS, Query: 'pump*', ...WINDOW });
    expect(mock.requests.filter(({ url }) => url.pathname.includes('/Types/'))).toHaveLength(1);
  });

  test('omitted defaults come back: a value, an enum member and an index of 0', async () => {
    mock.terse = true;
    await pull();
    await expectAllPumps();
    expect((await here.get('Designer/Streams/pump 0')).Properties[2].Members).toContainEqual({ Name: 'Off', Value: 0 });
    await pull({ Query: 'well', Start: '0', End: '1' });
    expect(await eventsOf('well')).toEqual(mock.data.streams[5].events);
  });

  test('assets bring their type and streams; what cannot come is reported', async () => {
    mock.interfere = (_, url) => (isData(url) || url.pathname.includes('/Types/') ? refusal(403) : undefined);
    const { Skipped } = (await pull({ Query: '*', AssetQuery: 'station' })).json;
    expect(Skipped.map(({ Name, Reason }) => `${Name}: ${Reason.split(' (')[0]}`).sort()).toEqual([
      "Events of stream 'well': the window does not fit the index",
      "Stream 'gone': it is not there any more",
      "Stream 'pump 3': it is forbidden",
    ]);
    expect(await streamIds()).toEqual(['pump 0', 'pump 1', 'pump 2', 'pump 4', 'well']);
    expect(await here.get('Assets/station/Resolved')).toMatchObject({
      Metadata: [{ Value: 5 }],
      Streams: [{ StreamId: 'pump 1' }],
    });
  });

  test('a refresh renews the events, and keeps a view that was edited here', async () => {
    mock.data.views.set('v', view('pump*', [property('Value')], { group: [byId] }));
    await pull({ Query: undefined, ViewId: 'v' });
    await here.ok('PUT', 'DataViews/v', { ...(await here.get('DataViews/v')), Name: 'Mine' });
    mock.data.streams[0].events.splice(4, 1);
    expect((await pull({ Query: undefined, ViewId: 'v' })).json.Notes).toEqual([expect.stringContaining('was kept')]);
    expect(await eventsOf('pump 0')).toHaveLength(6);
    expect((await here.get('DataViews/v')).Name).toBe('Mine');
  });

  const cutOff = () =>
    new HttpResponse(
      new ReadableStream({
        start: (controller) => controller.enqueue(Buffer.from('{"Res')),
        pull: (controller) => controller.error(new Error('reset')),
      }),
    );
  test.each([
    ['408', () => refusal(408)],
    ['503', () => new HttpResponse('<html>', { status: 503 })],
    ['a dropped connection', () => HttpResponse.error()],
    ['a body that breaks off', cutOff],
  ])('%s is tried again', async (_, failure) => {
    let failures = 3;
    mock.interfere = (_, url) => (isData(url) && failures-- > 0 ? failure() : undefined);
    expect((await pull()).status).toBe(200);
    await expectAllPumps();
  });

  test('after a 429 it waits as long as Retry-After says', async () => {
    const times = [];
    mock.interfere = (_, url) =>
      isData(url) && times.push(Date.now()) === 1 ? refusal(429, 'Slow down', { 'Retry-After': '1' }) : undefined;
    await pull();
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(1000);
    await expectAllPumps();
  });

  test('a token that expires midway is renewed once for all requests', async () => {
    mock.interfere = () => void (mock.requests.length === 20 && mock.tokens.clear());
    expect((await pull(CLIENT)).status).toBe(200);
    await expectAllPumps();
    expect(mock.issued).toBe(2);
  });

  test.each([
    ['503 for good', () => refusal(503, 'Down'), /GET \S+\/Streams\/pump%203\/Data answered 503 6 times: Down/],
    ['no answer', () => HttpResponse.error(), /pump%203\/Data got no answer in 6 tries/],
    ['an expired token', () => new HttpResponse(null, { status: 401 }), /answered 401/],
    ['a login page', () => HttpResponse.html('<p>Sign in'), /did not answer with JSON/],
    ['an empty reply', () => new HttpResponse(''), /a list of events under Results/],
    ['a reply without Results', () => HttpResponse.json({ Items: [{}] }), /a list of events under Results/],
    ['Results of null', () => HttpResponse.json({ Results: null }), /a list of events under Results/],
    [
      'a token that never ends',
      () => HttpResponse.json({ Results: [], ContinuationToken: 'x' }),
      /the next page of events/,
    ],
    [
      'a redirect elsewhere',
      () => HttpResponse.redirect('https://elsewhere.test/x'),
      /redirects to https:\/\/elsewhere.test/,
    ],
  ])('with %s it names the request, and changes nothing', async (_, failure, reason) => {
    await pull({ End: WINDOW.Start });
    const before = await stored();
    mock.interfere = (_, url) => (isData(url) ? failure() : undefined);
    expect((await pull()).json.Reason).toMatch(reason);
    expect(await stored()).toBe(before);
    expect(mock.requests.filter(({ url }) => url.origin !== ORIGIN)).toEqual([]);
  });

  test('a cancelled pull changes nothing', async () => {
    const controller = new AbortController();
    const before = await stored();
    mock.interfere = (_, url) => void (isData(url) && controller.abort());
    const body = JSON.stringify({ Address: ADDRESS, Token: 'given-token', Query: 'pump*', ...WINDOW });
    const request = new Request('http://localhost/api/v1/Tenants/t/Namespaces/n/Designer/Remote/Pull?apply=true', {
      method: 'POST',
      body,
      signal: controller.signal,
    });
    expect((await here.api(request).catch(() => undefined))?.ok).toBeFalsy();
    expect(await stored()).toBe(before);
  });

  test('a next link on another origin is never contacted', async () => {
    const linking = (link) => (_, url) =>
      url.searchParams.get('skip') === '0'
        ? HttpResponse.json([], { headers: { Link: `<${ADDRESS}>; rel="first", <${link}>; rel="next"` } })
        : undefined;
    mock.interfere = linking('https://elsewhere.test/Streams?skip=1');
    await pull();
    expect(await streamIds()).toEqual(['pump 1', 'pump 2', 'pump 3', 'pump 4']);
    mock.interfere = linking('https://elsewhere.test/more');
    expect((await pull()).json.Reason).toContain('https://elsewhere.test, which is another origin');
    expect(mock.requests.filter(({ url }) => url.origin !== ORIGIN)).toEqual([]);
  });
});

describe('secrets', () => {
  test('none is in an answer or a workspace, even when the service repeats it', async () => {
    mock.interfere = (request, url) =>
      isData(url) ? refusal(403, `No ${request.headers.get('Authorization')}`) : undefined;
    const texts = [(await pull()).text, (await pull(CLIENT)).text];
    mock.interfere = async (request) =>
      request.method === 'POST' ? refusal(400, `Bad ${await request.text()}`) : undefined;
    texts.push((await pull(CLIENT)).text);
    expect(texts.filter((text) => text.includes('[secret]'))).toHaveLength(3);
    texts.push(
      (await pull({ Token: 'given-token\nx' })).text,
      (await pull({ Address: ADDRESS.replace('//', '//me:given-token@') })).text,
      await stored(),
    );
    expect(texts.join()).not.toMatch(/given-token|token-\d|s3cret/);
  });

  test('none goes over plain HTTP, or to a token endpoint elsewhere', async () => {
    expect((await pull({ Address: ADDRESS.replace('https', 'http') })).json.Reason).toContain('plain HTTP');
    mock.interfere = () => HttpResponse.json({ token_endpoint: 'https://elsewhere.test/token' });
    expect((await pull(CLIENT)).json.Reason).toContain('another origin');
    expect(mock.requests.map(({ url }) => url.href)).toEqual([`${ORIGIN}/identity/.well-known/openid-configuration`]);
  });

  test('a server that others can reach contacts nobody', async () => {
    here = new Client();
    expect((await pull()).status).toBe(403);
    expect(mock.requests).toEqual([]);
  });
});

describe('push', () => {
  const View = view('pump*', [property('Value')]);
  const push = async (body, query = {}) => (await remote('Push', { View, ...body }, query)).json;

  test('it creates a view, knows it again, and replaces another only as it was shown', async () => {
    expect([(await push({})).Outcome, (await push({})).Outcome]).toEqual(['Created', 'Same']);
    const mine = { View: { ...View, Name: 'Mine' } };
    const shown = await push(mine);
    expect(shown).toMatchObject({ Outcome: 'Different', Ours: shown.Theirs.replace('"Name": "v"', '"Name": "Mine"') });
    mock.data.views.get('v').Name = 'Changed meanwhile';
    const again = await push({ ...mine, Replacing: shown.Theirs });
    expect([again.Outcome, mock.data.views.get('v').Name]).toEqual(['Different', 'Changed meanwhile']);
    expect([(await push({ ...mine, Replacing: again.Theirs })).Outcome, mock.data.views.get('v').Name]).toEqual([
      'Replaced',
      'Mine',
    ]);
  });

  test('302 on a create means that the same view is there', async () => {
    await push({});
    let looks = 0;
    mock.interfere = ({ method }) => (method === 'GET' && !looks++ ? refusal(404) : undefined);
    expect((await push({})).Outcome).toBe('Same');
  });
});

test('compare follows links, forgives spelling and rounding, and lists what differs', async () => {
  await pull({ Query: 'pump 0' });
  const Columns = ['Timestamp', 'Value', 'State', 'Extra'].map((Name) => ({ Name }));
  const pages = [
    [['2024-01-01T00:06:00.0000000Z', 3 + 1e-12, 1, 0]],
    [],
    [
      ['2024-01-01T00:10:00Z', 1.001, 'On', 0],
      ['2024-01-01T00:12:00Z', 2, 'Off', 0],
    ],
  ];
  mock.interfere = (_, url) => {
    const page = Number(url.searchParams.get('continuationToken'));
    return HttpResponse.json(
      { Columns, Rows: pages[page] },
      { headers: page < 2 ? { 'Next-Page': `${ORIGIN}${url.pathname}?continuationToken=${page + 1}` } : {} },
    );
  };
  const range = { stored: true, startIndex: WINDOW.Start, endIndex: '2024-01-01T00:10:00Z' };
  expect((await remote('Compare', { View: view('*', [property('Value'), property('State')]) }, range)).json).toEqual({
    RowCount: 2,
    CellCount: 6,
    Remarks: [
      "The column 'Extra' is only on the service.",
      "Only here: 1 row, from '2024-01-01T00:08:00Z'.",
      "Only on the service: 1 row, from '2024-01-01T00:12:00Z'.",
    ],
    Columns: [{ Name: 'Value', Count: 1 }],
    Cells: [{ Row: '2024-01-01T00:10:00Z', Column: 'Value', Here: '1', There: '1.001' }],
  });
});
