// An MSW mock of the service, written from its API reference and sharing no code with our own routes. Like the service
// it pages as it sees fit, sends no total for streams, and leaves out default values unless asked not to.
import { HttpResponse, http } from 'msw';

// MSW needs this, and Node 20 lacks it.
Promise.withResolvers ??= () => {
  const settlers = {};
  return Object.assign(settlers, {
    promise: new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject })),
  });
};

export const ORIGIN = 'https://service.test';
export const ADDRESS = `${ORIGIN}/api/v1/Tenants/acme/Namespaces/plant`;
export const SECRET = 's3cret+of/the=client';

const minute = (n) => `2024-01-01T00:${String(n).padStart(2, '0')}:00Z`;
export const WINDOW = { Start: minute(5), End: minute(15) };

const code = (SdsTypeCode, more = {}) => ({ SdsTypeCode, InterpolationMode: 0, Properties: null, ...more });
const STATE = code(609, {
  Properties: [
    { Id: 'On', Value: 1 },
    { Id: 'Off', Value: 0 },
  ],
});
const typeOf = (Id, index) => ({
  Id,
  ...code(1),
  Properties: [
    { Id: 'At', IsKey: true, Order: 0, SdsType: code(index) },
    { Id: 'Value', IsKey: false, SdsType: code(14) },
    { Id: 'State', IsKey: false, SdsType: STATE },
  ],
});

function plant() {
  const events = (s) =>
    Array.from({ length: 11 }, (_, i) => ({ At: minute(i * 2), Value: (i * (s + 1)) % 4, State: i % 2 }));
  const pump = (s) => ({
    Id: `pump ${s}`,
    TypeId: 'timed',
    metadata: { Site: `Site ${s}` },
    tags: ['Pump'],
    events: events(s),
  });
  return {
    types: [typeOf('timed', 16), typeOf('deep', 14)],
    streams: [
      ...[0, 1, 2, 3, 4].map(pump),
      { Id: 'well', TypeId: 'deep', metadata: {}, tags: [], events: [0, 1].map((At) => ({ At, Value: 7, State: 0 })) },
    ],
    assetTypes: [{ Id: 'kind', Metadata: [{ Id: 'm', Name: 'Rating', SdsTypeCode: 'Double', Value: 5 }] }],
    assets: [
      {
        Id: 'station',
        AssetTypeId: 'kind',
        StreamReferences: [
          { Id: 'a', Name: 'A', StreamId: 'pump 1' },
          { Id: 'b', Name: 'B', StreamId: 'gone' },
        ],
      },
    ],
    views: new Map(),
  };
}

export const refusal = (status, Reason = 'It cannot be done', headers = {}) =>
  HttpResponse.json({ OperationId: '1', Error: 'Failed.', Reason, Resolution: null }, { status, headers });

export class MockService {
  data = plant();
  requests = [];
  tokens = new Set(['given-token']);
  issued = 0;
  /** A service may leave out defaults whatever it is asked. */
  terse = false;
  /** Answers in the service's place when it returns something. */
  interfere: (request: Request, url: URL) => unknown = () => undefined;

  handler = http.all('*', async ({ request }) => {
    const url = new URL(request.url);
    this.requests.push({ method: request.method, url, token: request.headers.get('Authorization') });
    return ((await this.interfere(request, url)) as Response) ?? this.answer(request, url);
  });

  private async answer(request, url) {
    if (url.pathname === '/identity/.well-known/openid-configuration')
      return HttpResponse.json({ token_endpoint: `${ORIGIN}/identity/connect/token` });
    if (url.pathname === '/identity/connect/token') {
      if (new URLSearchParams(await request.text()).get('client_secret') !== SECRET)
        return HttpResponse.json({ error: 'invalid_client' }, { status: 400 });
      this.issued++;
      this.tokens.add(`token-${this.issued}`);
      return HttpResponse.json({ access_token: `token-${this.issued}`, expires_in: 3600 });
    }
    if (!this.tokens.has(request.headers.get('Authorization')?.slice(7)))
      return new HttpResponse(null, { status: 401 });
    const [collection, id, part] = url.href
      .slice(ADDRESS.length + 1)
      .split('?')[0]
      .split('/')
      .map(decodeURIComponent);
    if (request.method !== 'GET') return this.write(request.method, id, await request.json());
    const value = this.read(collection, id, part, url.searchParams);
    if (value === undefined) return refusal(404);
    const omits = collection !== 'DataViews' && (this.terse || request.headers.get('Accept-Verbosity') !== 'verbose');
    return new HttpResponse(
      JSON.stringify(value, (key, inner) => (omits && key && [0, false, null].includes(inner) ? undefined : inner)),
    );
  }

  private read(collection, id, part, query) {
    const { types, streams, assets, assetTypes, views } = this.data;
    const all = {
      Types: types,
      Streams: streams,
      Assets: assets,
      AssetTypes: assetTypes,
      DataViews: [...views.values()],
    }[collection];
    const described = (one) => one && { ...one, metadata: undefined, tags: undefined, events: undefined };
    if (!id) {
      const found = all.filter(({ Id }) => Id.startsWith((query.get('query') ?? '').replace('*', '')));
      return found
        .slice(Number(query.get('skip')))
        .slice(0, 2)
        .map(described);
    }
    const one = all.find(({ Id }) => Id === id);
    if (!one || !part) return described(one);
    if (part === 'Data') return this.window(one.events, query);
    return { Metadata: one.metadata, Tags: one.tags, Type: types.find(({ Id }) => Id === one.TypeId) }[part];
  }

  /** Three events a page, with an empty page before each but the first. */
  private window(events, query) {
    const [start, end, token] = ['startIndex', 'endIndex', 'continuationToken'].map((name) => query.get(name));
    if (token === null || !query.get('count')) return undefined;
    const outside = Number(query.get('boundaryType') === '2');
    const from = Math.max(0, events.findIndex(({ At }) => At >= start) - outside);
    const all = events.slice(from, events.findLastIndex(({ At }) => At <= end) + 1 + outside);
    if (token.startsWith('wait ')) return { Results: [], ContinuationToken: token.slice(5) };
    const next = Number(token) + 3;
    return { Results: all.slice(Number(token), next), ContinuationToken: next < all.length ? `wait ${next}` : null };
  }

  private write(method, id, sent) {
    const view = {
      Description: null,
      DefaultInterval: null,
      ...sent,
      Queries: sent.Queries.map((query) => ({ SourceKind: 'Default', SourceId: null, ...query })),
    };
    const stored = this.data.views.get(id);
    if (stored && method === 'POST')
      return JSON.stringify(stored) === JSON.stringify(view)
        ? new HttpResponse(null, { status: 302, headers: { Location: `${ADDRESS}/DataViews/${id}` } })
        : refusal(409);
    this.data.views.set(id, view);
    return stored ? new HttpResponse(null, { status: 204 }) : HttpResponse.json(view, { status: 201 });
  }
}
