// A pull brings all that it can, and names whatever it leaves out.
import { HttpResponse, getResponse } from 'msw';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { Client, property, view } from '../api/testing';
import { Workspace } from '../engine/store/workspace';
import { ADDRESS, MockService, WINDOW, refusal } from './testing';

let mock: MockService;
let here: Client;
vi.stubGlobal('fetch', (url, init) => getResponse([mock.handler], new Request(url, init)));
beforeEach(() => {
  mock = new MockService();
  // The mock's asset also names a stream that does not exist.
  mock.data.assets[0].StreamReferences.pop();
  here = new Client({ workspace: new Workspace(), outbound: { waitMs: 1 } });
});

const PUMPS = { Query: 'pump*' };
const ASSETS = { AssetQuery: '*' };

async function pull(what) {
  const body = { Address: ADDRESS, Token: 'given-token', ...WINDOW, ...what };
  return (await here.send('POST', 'Designer/Remote/Pull', body, { query: { apply: true, overwrite: true } })).json;
}
const leftOut = async (what) => (await pull(what)).Skipped.map(({ Name, Cause }) => `${Name}: ${Cause}`);
const idsOf = async (collection) => (await here.get(collection)).map(({ Id }) => Id);
const eventsOf = (id) => here.get(`Designer/Streams/${id}/Events`);

function answerAt(path, answer) {
  mock.interfere = (_, url) => (decodeURIComponent(url.pathname).endsWith(path) ? answer() : undefined);
}

/** Runs `change` just before each request for a list's second page, up to `times` times. */
function betweenPages(collection, change, times = 1) {
  let left = times;
  mock.interfere = (_, url) => {
    if (!url.pathname.endsWith(`/${collection}`) || url.searchParams.get('skip') !== '2' || left === 0) return;
    left--;
    change();
  };
}

describe('a list that changes between its pages', () => {
  test('loses no stream when another is deleted', async () => {
    betweenPages('Streams', () => mock.data.streams.shift());
    expect(await leftOut(PUMPS)).toEqual(["Stream 'pump 0': Gone"]);
    expect(await idsOf('Streams')).toEqual(['pump 1', 'pump 2', 'pump 3', 'pump 4']);
  });

  test.each([
    ['Assets', 'assets'],
    ['AssetTypes', 'assetTypes'],
  ])('loses none of its %s', async (collection, name) => {
    mock.data[name].unshift({ Id: 'a' }, { Id: 'b' });
    betweenPages(collection, () => mock.data[name].shift());
    await pull(ASSETS);
    expect(await idsOf(collection)).toContain(mock.data[name].at(-1).Id);
  });

  test('is read whole when new streams push a known page forward', async () => {
    const added = ['pump -1', 'pump -2'].map((Id) => ({ ...mock.data.streams[0], Id }));
    betweenPages('Streams', () => mock.data.streams.unshift(...added));
    expect(await leftOut(PUMPS)).toEqual([]);
    expect(await idsOf('Streams')).toHaveLength(7);
  });

  test('is reported if it never holds still', async () => {
    let serial = 0;
    betweenPages('Streams', () => (mock.data.streams[0].Id = `pump new ${++serial}`), Infinity);
    expect(await leftOut(PUMPS)).toContain("Some streams that 'pump*' finds: Changing");
  });
});

describe('a reply of an unexpected shape', () => {
  test.each([
    ['/Streams', '', /JSON/],
    ['/Streams', 'null', /a list/],
    ['/Streams', '{"Items":[]}', /a list/],
    ['/Streams', '[{"Id":"pump 0"},{"Id":"pump 1"}]', /the next page/],
    ['/Streams/pump 1/Metadata', '', /JSON/],
    ['/Types/timed', '{}', /a resource that has an id/],
    ['/DataViews/v', '{"Message":"Busy"}', /a resource that has an id/],
  ])('to %s, %j, ends the pull', async (path, text, expected) => {
    mock.data.views.set('v', view('pump*', [property('Value')]));
    answerAt(path, () => new HttpResponse(text));
    expect((await pull({ ViewId: 'v' })).Reason).toMatch(expected);
    expect(await idsOf('Streams')).toEqual([]);
  });

  test('with a blank Total-Count does not end a list early', async () => {
    const firstPage = () => HttpResponse.json([{ Id: 'pump 0' }], { headers: { 'Total-Count': '' } });
    mock.interfere = (_, url) => (url.searchParams.get('skip') === '0' ? firstPage() : undefined);
    await pull(PUMPS);
    expect(await idsOf('Streams')).toHaveLength(5);
  });

  test('with events that lack their index is reported', async () => {
    answerAt('pump 1/Data', () => HttpResponse.json({ Results: [{ Time: 1 }, { Time: 2 }] }));
    expect(await leftOut(PUMPS)).toEqual([
      "1 event of stream 'pump 1': Unstorable",
      "Values of 'Time' in stream 'pump 1': Unstorable",
    ]);
  });
});

describe('a stream', () => {
  test.each(['Metadata', 'Tags'])('comes without its forbidden %s', async (part) => {
    answerAt(`pump 1/${part}`, () => refusal(403));
    expect(await leftOut(PUMPS)).toEqual([`${part} of stream 'pump 1': Forbidden`]);
    expect(await eventsOf('pump 1')).toHaveLength(7);
  });

  test('takes empty text as null for a nullable number', async () => {
    mock.data.types[0].Properties[1].SdsType.SdsTypeCode = 114;
    mock.data.streams[1].events[3].Value = '';
    expect(await leftOut(PUMPS)).toEqual([]);
    expect((await eventsOf('pump 1')).map(({ Value }) => Value)).toEqual([0, null, 0, 2, 0, 2, 0]);
  });

  test('loses only the events that do not fit its type', async () => {
    const { events } = mock.data.streams[1];
    events[3].Value = 'Bad Input';
    events[7].Value = '';
    expect((await pull(PUMPS)).Skipped).toMatchObject([
      {
        Name: "2 events of stream 'pump 1'",
        Detail: "At '2024-01-01T00:06:00Z', property 'Value': 'Bad Input' does not fit the type Double",
      },
    ]);
    expect(await eventsOf('pump 1')).toEqual([2, 4, 5, 6, 8].map((i) => events[i]));
  });

  test('loses only the override that names no property', async () => {
    const PropertyOverrides = ['Value', 'Other'].map((SdsTypePropertyId) => ({ SdsTypePropertyId, Uom: 'bar' }));
    Object.assign(mock.data.streams[1], { PropertyOverrides });
    expect(await leftOut(PUMPS)).toEqual(["Override 'Other' of stream 'pump 1': Unstorable"]);
    expect((await here.get('Streams/pump 1')).PropertyOverrides).toEqual([PropertyOverrides[0]]);
  });
});

describe('types', () => {
  const list = { SdsTypeCode: 401, IsGenericType: true, GenericArguments: [{ Id: 'Double', SdsTypeCode: 14 }] };

  test('keep their details, and a refresh adds them to a type that was pulled without', async () => {
    const samples = { Id: 'Samples', SdsType: { SdsTypeCode: 401 } };
    mock.data.types[0].Properties.push(samples);
    await pull(PUMPS);
    Object.assign(samples, { FixedSize: 12, SdsType: list });
    expect(await leftOut(PUMPS)).toEqual([]);
    expect((await here.get('Types/timed')).Properties[3]).toMatchObject({ FixedSize: 12, SdsType: list });
  });

  test('that no stream uses come with all streams, or when an asset type names them', async () => {
    mock.data.types.push({ Id: 'spare', SdsTypeCode: 14 });
    mock.data.assetTypes[0].TypeReferences = ['deep', 'unborn'].map((TypeId) => ({
      StreamReferenceId: TypeId,
      TypeId,
    }));
    expect(await leftOut(ASSETS)).toEqual([]);
    expect(await idsOf('Types')).toEqual(['deep', 'timed']);
    await pull({});
    expect(await idsOf('Types')).toEqual(['deep', 'spare', 'timed']);
  });

  test('that differ from a stored one are reported', async () => {
    await here.addType('spare', { V: 'Double' });
    mock.data.types.push({ Id: 'spare', SdsTypeCode: 14 });
    expect(await leftOut({ Query: '*' })).toContain("Type 'spare': Unstorable");
  });
});

describe('assets', () => {
  const resolved = () => here.get('Assets/station/Resolved');

  test('bring the asset types that none of them uses', async () => {
    mock.data.assetTypes.push({ Id: 'unused' });
    await pull(PUMPS);
    expect(await idsOf('AssetTypes')).toEqual([]);
    expect(await leftOut(ASSETS)).toEqual([]);
    expect(await idsOf('AssetTypes')).toEqual(['kind', 'unused']);
  });

  test('bring their own types when the list of asset types is forbidden', async () => {
    answerAt('/AssetTypes', () => refusal(403));
    expect(await leftOut(ASSETS)).toEqual(['Asset types that no asset uses: Forbidden']);
    expect((await resolved()).Metadata).toMatchObject([{ Value: 5 }]);
  });

  test('may name a stream twice, and have an unspecified status', async () => {
    const [station] = mock.data.assets;
    station.StreamReferences.push({ Id: 'b', Name: 'B', StreamId: 'pump 1' });
    station.Status = mock.data.assetTypes[0].Status = { DefinitionType: 'Unspecified', Definition: null };
    expect(await leftOut(ASSETS)).toEqual([]);
    expect(await leftOut(ASSETS)).toEqual([]);
    expect((await resolved()).Streams.map(({ Name }) => Name)).toEqual(['A', 'B']);
  });

  test.each([
    [{ Value: 5 }, {}, 'Double', 5],
    [{ SdsTypeCode: 'Empty', Value: '007' }, {}, 'String', '007'],
    [{}, {}, 'String', undefined],
    [{}, { Value: 1.5 }, 'Double', 1.5],
    [{ Value: 5 }, { Value: 'high' }, 'String', 'high'],
    [{}, { SdsTypeCode: 'Int64', Value: '3' }, 'Int64', 3],
    [{ SdsTypeCode: 'Int32', Value: 3 }, { Value: '' }, 'Int64', 3],
    [{ SdsTypeCode: 'Boolean' }, { Value: true }, 'String', 'true'],
  ])('read metadata that is %j on the type and %j on the asset as %s', async (ofType, own, code, value) => {
    mock.data.assetTypes[0].Metadata = [{ Id: 'm', Name: 'Rating', ...ofType }];
    mock.data.assets[0].Metadata = [{ Id: 'm', ...own }];
    expect(await pull(ASSETS)).toMatchObject({ Skipped: [], Notes: [expect.stringContaining(`stored as ${code}`)] });
    const [{ SdsTypeCode, Value }] = (await resolved()).Metadata;
    expect([SdsTypeCode, Value]).toEqual([code, value]);
  });

  test('lose only the parts that cannot be stored', async () => {
    const [station] = mock.data.assets;
    station.Metadata = [
      { Name: 'Built', SdsTypeCode: 'DateTime', Value: 'long ago' },
      { Name: 'Maker', Value: 'Acme' },
    ];
    station.StreamReferences.push({ Id: 'c', Name: 'C', StreamId: null });
    station.Status = { DefinitionType: 'Formula' };
    expect(await leftOut(ASSETS)).toEqual([
      "Metadata 'Built' of asset 'station': Unstorable",
      "Reference 'C' of asset 'station': Unstorable",
      "Status of asset 'station': Unstorable",
    ]);
    expect(await resolved()).toMatchObject({ Metadata: [{ Value: 5 }, { Value: 'Acme' }], Streams: [{ Name: 'A' }] });
  });
});

describe('every kind of resource', () => {
  function addToEach(properties) {
    const { types, streams, assets, assetTypes, views } = mock.data;
    views.set('v', view('pump 1', [property('Value')]));
    for (const resource of [types[0], streams[1], assets[0], assetTypes[0], views.get('v')]) {
      Object.assign(resource, properties);
    }
  }

  test('keeps its dates', async () => {
    const dates = { CreatedDate: '2020-01-02T03:04:05Z', ModifiedDate: '2021-01-02T03:04:05.1234567Z' };
    addToEach(dates);
    expect(await leftOut({ ViewId: 'v', ...ASSETS })).toEqual([]);
    for (const path of ['Types/timed', 'Streams/pump 1', 'Assets/station', 'AssetTypes/kind']) {
      expect(await here.get(path)).toMatchObject(dates);
    }
  });

  test('has its unknown properties reported, unless they are empty', async () => {
    addToEach({ Colour: 'red', Parent: null, Children: [] });
    mock.data.types[0].Properties[1].Scale = 10;
    expect(await leftOut({ ViewId: 'v', ...ASSETS })).toEqual([
      "Property 'Colour' of asset 'station': Unsupported",
      "Property 'Colour' of asset type 'kind': Unsupported",
      "Property 'Colour' of stream 'pump 1': Unsupported",
      "Property 'Colour' of type 'timed': Unsupported",
      "Property 'Colour' of view 'v': Unsupported",
      "Property 'Properties.Scale' of type 'timed': Unsupported",
    ]);
  });
});

test("a view's query of a community is reported", async () => {
  const Queries = [{ Id: 'q', Value: '*', SourceKind: 'Community', SourceId: 'c' }];
  mock.data.views.set('v', view('*', [property('Value')], { Queries }));
  expect(await leftOut({ ViewId: 'v' })).toEqual(["What the query 'q' finds: Unsupported"]);
});
