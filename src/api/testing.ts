// A client of the routes for tests, and builders for small plants.
import fc from 'fast-check';
import { Workspace } from '../engine/store/workspace';
import { createApi } from './app';

fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 20_240_603),
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
});

/** For a property that needs more runs than the usual, or can afford fewer. A long run multiplies them all. */
export const runs = (count) => ({ numRuns: Math.ceil((count * fc.readConfigureGlobal().numRuns) / 100) });

/** The time `seconds` after the start of 2024. */
export const at = (seconds) => new Date(Date.UTC(2024, 0, 1) + seconds * 1000).toISOString().replace('.000', '');

export const field = (Source, keys = [], more = {}) => ({
  Source,
  Keys: [keys].flat(),
  Label: '{IdentifyingValue} {Key}',
  ...more,
});
export const property = (keys, more = {}) => field('PropertyId', keys, more);
export const metadata = (keys, more = {}) => field('Metadata', keys, more);
export const byId = field('Id', [], { Label: 'Id' });

export const view = (query, DataFields, { identify = undefined, group = [], kind = 'Stream', ...more } = {}) => ({
  Id: 'v',
  Queries: [{ Id: 'q', Kind: kind, Value: query }],
  DataFieldSets: [{ QueryId: 'q', DataFields, IdentifyingField: identify }],
  GroupingFields: group,
  ...more,
});

export const span = (from, to, interval = '00:00:01') => ({ startIndex: at(from), endIndex: at(to), interval });

export class Client {
  constructor(
    readonly host = { workspace: new Workspace() },
    readonly namespace = 'n',
    readonly api = createApi(host),
  ) {}

  async send(method, path, body = undefined, { headers = {}, query = {}, files = undefined } = {}) {
    const url = new URL(path, `http://localhost/api/v1/Tenants/t/Namespaces/${this.namespace}/`);
    for (const [name, value] of Object.entries(query))
      for (const one of [value].flat()) url.searchParams.append(name, one);
    const sent =
      body === undefined || typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body);
    const response = await this.api(new Request(url, { method, headers, body: sent }), { files });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const json = text && response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, json };
  }

  async ok(method, path, body = undefined, options = {}) {
    const { status, text, json } = await this.send(method, path, body, options);
    if (status >= 300) throw new Error(`${method} ${path}: ${status} ${text}`);
    return json;
  }

  get = (path, query = {}) => this.ok('GET', path, undefined, { query, headers: { 'Accept-Verbosity': 'verbose' } });

  /** A type indexed by `Time`. Each property is a type code, or `{ code, ...settings }`. */
  addType(Id, properties, index = 'DateTime') {
    const own = Object.entries(properties).map(([id, given]) => {
      const { code, ...settings } = typeof given === 'string' ? { code: given } : given;
      return { Id: id, SdsType: { SdsTypeCode: code }, ...settings };
    });
    return this.ok('POST', `Types/${Id}`, {
      Properties: [{ Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: index } }, ...own],
    });
  }

  async addStream(id, TypeId, { events = undefined, metadata = undefined, tags = undefined, ...more } = {}) {
    const path = `Streams/${encodeURIComponent(id)}`;
    await this.ok('PUT', path, { TypeId, ...more });
    if (metadata) await this.ok('PUT', `${path}/Metadata`, metadata);
    if (tags) await this.ok('PUT', `${path}/Tags`, tags);
    if (events) await this.ok('PUT', `${path}/Data`, events);
  }

  /** A stream with one property `V`, from `[seconds, value]` pairs. */
  async addSeries(id, points = [], { code = 'NullableDouble', uom = undefined, ...more } = {}) {
    const typeId = `type-${code}-${(uom ?? '').replace(/\W/g, '')}`;
    if ((await this.send('GET', `Types/${typeId}`)).status === 404)
      await this.addType(typeId, { V: { code, Uom: uom } });
    await this.addStream(id, typeId, { events: points.map(([t, V]) => ({ Time: at(t), V })), ...more });
  }

  async table(definition, range, mode = 'Interpolated', headers = {}) {
    const query = { form: 'table', count: 250_000, ...range };
    const { Columns, Rows } = await this.ok('POST', `Preview/DataViews/Data/${mode}`, definition, { query, headers });
    return { ids: Columns.map(({ Name }) => Name), rows: Rows };
  }

  /** The table with the view's options. */
  async designed(definition, range = {}) {
    const query = { form: 'table', count: 250_000, ...range };
    const { Columns, Rows } = await this.ok('POST', 'Designer/Rows', definition, { query });
    return { ids: Columns.map(({ Name }) => Name), rows: Rows };
  }

  /** Imports files given as `{ name: content }`; content that is not text or bytes is written as JSON. */
  import(contents, query = {}, options = undefined) {
    const files = Object.entries(contents).map(([name, content]) => {
      const raw = typeof content === 'string' || content instanceof Uint8Array;
      return { name, blob: new Blob([raw ? content : JSON.stringify(content)]) };
    });
    return this.send('POST', 'Designer/Imports', options, { files, query: { apply: true, ...query } });
  }
}
