import { asFiles } from '../mocks/samples';
import { fleet } from '../mocks/samples/fleet';
import { Engine } from '../src/cli/engine';
import { type Row, against, atMost, checkSame, race } from './measure';
import { START, engineWith, irregular, rangeOf, viewOf } from './plant';

/** A query that the engine has not seen, which finds every stream, and the fleet's view over it. */
async function resolving(stations: number): Promise<() => Promise<void>> {
  const engine = new Engine();
  const { client, path } = engine;
  await client.ask('POST Designer/Imports', {
    path,
    query: { apply: true },
    body: {},
    files: asFiles(fleet(stations)),
  });
  let asked = 0;
  return async () => {
    const Value = `Station:ST* AND Id:*P* AND NOT Measurement:x${asked++}`;
    const view = { ...engine.namespace.views.get('pumps'), Queries: [{ Id: 'pumps', Value }] };
    const { ItemCount, GroupCount, ColumnCount } = await client.ask('POST Designer/Outline', { path, body: view });
    checkSame('The resolution', [ItemCount, GroupCount, ColumnCount], [stations * 1000, stations * 100, 13]);
  };
}

async function search(): Promise<Row> {
  const { small, large } = await race(21, { small: await resolving(10), large: await resolving(100) });
  return atMost(12, 'Search and resolution: 100,000 streams over 10,000', large / small, against(large, small));
}

async function lastPage(): Promise<Row> {
  const [groups, rows, count] = [1000, 100_000, 100_000];
  const engine = await engineWith(Array.from({ length: groups }, () => irregular(0, 10_000, rows * 1000)));
  const pages = new Map<number, string>();
  const read = (skip: number) => async () => {
    const response = await engine.client.askDownload('POST Preview/DataViews/Data/Interpolated', {
      path: engine.path,
      query: { ...rangeOf(rows, 1000), form: 'csv', skip, count },
      body: viewOf(['None']),
    });
    checkSame('The rows', [Number(response.headers.get('Total-Count'))], [100_000_000]);
    pages.set(skip, await response.text());
  };
  const { first, last } = await race(11, { first: read(0), last: read(groups * rows - count) });
  // Every group has the same events, so the two pages differ only in the id.
  const [a, b] = Array.from(pages.values(), (text) =>
    text
      .trim()
      .split('\r\n')
      .flatMap((line) => [Date.parse(line.slice(0, 28)) - START, Number(line.slice(35))]),
  );
  checkSame('The last page', a!, b!);
  return atMost(1.5, 'Last page of 100 million rows over the first', last / first, against(last, first));
}

export async function* scaling(): AsyncGenerator<Row> {
  yield await search();
  yield await lastPage();
}
