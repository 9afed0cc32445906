import { existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cli, scratch, startApi } from './testing';

const { file, remove } = scratch();
const TOKEN = 'the-token';
const WINDOW = ['--start', '2024-06-04T09:07:00Z', '--end', '2024-06-04T13:07:00Z'];
let service;
beforeAll(async () => void (service = await startApi(['sample'], { DESIGNER_TOKEN: TOKEN })));
afterAll(() => {
  service.stop();
  remove();
});

const signedIn = (args) => cli(args, { DESIGNER_REMOTE_TOKEN: TOKEN });
const there = async (path) =>
  (await fetch(`${service.address}/${path}`, { headers: { Authorization: `Bearer ${TOKEN}` } })).text();

test.each(['inverter-power', 'inverter-assets', 'daily-output'])(
  "a pulled window of %s gives the server's very table",
  async (id) => {
    const [zip, definition] = [file(`${id}.zip`), file(`${id}.json`, await there(`DataViews/${id}`))];
    const pulled = await cli(['pull', service.address, '--view', id, ...WINDOW, '--out', zip], {
      DESIGNER_CLIENT_ID: 'me',
      DESIGNER_CLIENT_SECRET: TOKEN,
    });
    expect(pulled).toMatchObject({ code: 0, err: '', out: expect.stringMatching(/^Wrote \d+ streams/) });
    const table = await there(
      `DataViews/${id}/Data/Interpolated?form=csvh&startIndex=${WINDOW[1]}&endIndex=${WINDOW[3]}`,
    );
    expect(table).toContain('2024-06-04T09:07:00');
    expect((await cli(['run', definition, zip, ...WINDOW])).out).toBe(table);
    expect(await signedIn(['push', definition, service.address, ...WINDOW, '--compare', zip])).toMatchObject({
      code: 0,
      out: expect.stringMatching(/^No difference/),
    });
    // The view's own range reaches beyond the window.
    expect(await signedIn(['push', definition, service.address, '--compare', zip])).toMatchObject({
      code: 1,
      out: expect.stringMatching(/here, .* on the service/),
    });
  },
);

test('push shows the difference and stops, unless told to replace', async () => {
  const push = (Name, ...flags) =>
    signedIn(['push', file('mine.json', { Id: 'a b', Name }), service.address, ...flags]);
  expect(await push('First')).toMatchObject({ code: 0, out: "Created the view 'a b'.\n" });
  expect(await push('First')).toMatchObject({ code: 0, out: expect.stringContaining('already') });
  expect(await push('Second')).toMatchObject({
    code: 1,
    out: expect.stringContaining('-  "Name": "First",\n+  "Name": "Second",'),
    err: expect.stringContaining('--replace'),
  });
  expect(await there('DataViews/a b')).toContain('First');
  expect((await push('Second', '--replace')).code).toBe(0);
  expect(await there('DataViews/a b')).toContain('Second');
});

test('push and compare leave the options out, and say so', async () => {
  const plain = { ...JSON.parse(await there('DataViews/inverter-power')), Id: 'local' };
  const definition = file('local.json', { ...plain, Designer: { TimeZone: 'Asia/Tokyo', CalendarInterval: 'P1D' } });
  expect(await signedIn(['push', definition, service.address])).toMatchObject({
    code: 0,
    err: expect.stringContaining('stay behind:\n  Time zone: Asia/Tokyo\n  Calendar steps: 1 day\n'),
  });
  expect(JSON.parse(await there('DataViews/local'))).toEqual(plain);
  expect((await signedIn(['push', definition, service.address])).out).toContain('already');
  expect((await signedIn(['push', definition, service.address, ...WINDOW, '--compare', 'sample'])).out).toMatch(
    /^No difference.* 136 rows/,
  );
});

test('a failed pull leaves the file that was there, and tells no secret', async () => {
  const pull = (out) =>
    cli(['pull', service.address, '--query', '*', ...WINDOW, '--out', out], { DESIGNER_REMOTE_TOKEN: 'a-wrong-one' });
  const { code, out, err } = await pull(file('kept.zip', 'before'));
  expect([code, readFileSync(file('kept.zip'), 'utf8')]).toEqual([1, 'before']);
  expect(err).toMatch(/GET \S+\/Streams answered 401/);
  expect(out + err).not.toContain('a-wrong-one');
  await pull(file('new.zip'));
  expect(existsSync(file('new.zip'))).toBe(false);
});

test('a pull ends by saying what it left out, and --strict makes that a failure', async () => {
  const StreamReferences = ['In', 'Out'].map((Id) => ({ Id, StreamId: 'missing' }));
  const dangling = await startApi([file('assets.json', [{ Id: 'pump', StreamReferences }])]);
  const pull = (address, out, ...flags) => signedIn(['pull', address, ...WINDOW, '--out', out, ...flags]);
  try {
    const leftOut = /^Left out 1 thing:\n {2}Stream 'missing': it is not there any more \(GET .* answered 404.*\)\n/;
    expect(await pull(dangling.address, file('lenient.zip'))).toMatchObject({
      code: 0,
      out: expect.stringContaining('1 asset'),
      err: expect.stringMatching(leftOut),
    });
    const strict = await pull(dangling.address, file('strict.zip', 'before'), '--strict');
    expect(strict).toMatchObject({ code: 1, out: '', err: expect.stringMatching(leftOut) });
    expect(strict.err).toContain('strict.zip was not written');
    expect(readFileSync(file('strict.zip'), 'utf8')).toBe('before');
  } finally {
    dangling.stop();
  }
  const whole = await pull(service.address, file('whole.zip'), '--view', 'inverter-assets', '--strict');
  expect(whole).toMatchObject({ code: 0, err: '' });
});
