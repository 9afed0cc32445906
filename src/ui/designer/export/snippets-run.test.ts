// Runs the Python and R snippets against `api`. Each language is skipped unless the environment names its program.
import { spawn } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client, at, field, property, span, view } from '../../../api/testing';
import { finished, scratch, startApi } from '../../../cli/testing';
import { SNIPPETS } from './snippets';

const { DESIGNER_PYTHON, DESIGNER_RSCRIPT } = process.env;
const ODD = `it's "a" \\ $(x) #(lf) {°C} 😀, 1`;
const VIEW_ID = `it's "a" \\ view?`;
const BERLIN = 'Europe/Berlin';

/** For each property, its type and the JSON of its five values. */
const PROPERTIES = {
  Text: ['String', '"007"', '"1.10"', '"1E5"', '"T"', '"1"'],
  Gaps: ['String', '""', 'null', '"NA"', '"NaN"', String.raw`"é \"5\", -6\r\n\\"`],
  Double: ['NullableDouble', '0.30000000000000004', '"NaN"', 'null', '"-Infinity"', '1e-300'],
  Count: ['NullableInt32', '-2147483648', '100000', 'null', '0', '7'],
  Long: ['NullableInt64', '9007199254740993', '-9223372036854775808', 'null', '0', '7'],
  Unsigned: ['NullableUInt64', '18446744073709551615', '1', 'null', '0', '7'],
  Money: ['NullableDecimal', '0.1234567890123456789012345', '1.5', 'null', '0', '7'],
  Flag: ['NullableBoolean', 'true', 'false', 'null', 'true', 'true'],
  Tick: ['NullableDateTime', '"2020-06-29T14:32:48.6941857Z"', 'null', 'null', 'null', '"2020-01-01T00:00:00Z"'],
  Early: ['NullableDateTime', '"0001-01-01T00:00:00Z"', 'null', 'null', 'null', '"2020-01-01T00:00:00.5Z"'],
};

const folder = scratch();
let server;
let client;

beforeAll(async () => {
  if (!DESIGNER_PYTHON && !DESIGNER_RSCRIPT) return;
  server = await startApi();
  const forward = async (request) => {
    const { method, url } = request;
    return fetch(url.replace('http://localhost', server.origin), { method, body: (await request.text()) || undefined });
  };
  client = new Client(undefined, 'n', forward);
  const properties = Object.entries(PROPERTIES);
  await client.addType('t', Object.fromEntries(properties.map(([id, [code]]) => [id, code])));
  const events = [0, 1, 2, 3, 4].map(
    (n) => `{"Time":"${at(n)}",${properties.map(([id, [, ...values]]) => `"${id}":${values[n]}`).join()}}`,
  );
  await client.addStream('s', 't', { events: `[${events.join()}]` });
});

afterAll(() => {
  server?.stop();
  folder.remove();
});

/** Code that prints each column of `table` as its name, its type and the text of its cells. */
const REPORTS = {
  Python: `
import json
print(json.dumps([[name, str(table[name].dtype), *(repr(cell) if table[name].dtype == object else str(cell) for cell in table[name].array)] for name in table]))`,
  R: `
show <- function(x) if (is.list(x)) vapply(x, deparse, "") else if (inherits(x, "POSIXct")) format(x, "%Y-%m-%d %H:%M:%OS1 %Z") else if (is.double(x)) sprintf("%.17g", x) else as.character(x)
writeLines(toJSON(unname(Map(function(name, x) c(name, class(x)[1], show(x)), names(table), table))), useBytes = TRUE)`,
};

async function run(language, definition, stored, parameters) {
  await client.ok('PUT', `DataViews/${encodeURIComponent(VIEW_ID)}`, { ...definition, Id: VIEW_ID });
  const { Columns: columns } = await client.ok('POST', 'Designer/Outline', definition);
  const address = `${server.origin}/api/v1/Tenants/t/Namespaces/n`;
  const { code } = SNIPPETS[language]({
    address,
    viewId: VIEW_ID,
    stored,
    parameters: { count: '2', ...parameters },
    columns,
  });
  const program = language === 'R' ? DESIGNER_RSCRIPT : DESIGNER_PYTHON;
  const script = folder.file('snippet', code + REPORTS[language]);
  const { out, err } = await finished(spawn(program, [script], { env: { ...process.env, no_proxy: '127.0.0.1' } }));
  expect(err).toBe('');
  return JSON.parse(out);
}

const showing = (ids, more = {}) =>
  view(
    's',
    ids.map((id) => property(id)),
    more,
  );
const EVERY_TYPE = view('s', [...Object.keys(PROPERTIES).map((id) => property(id)), field('Id', [], { Label: ODD })]);
const MONTHS = { startIndex: '2024-02-29T23:00:00Z', endIndex: '2024-05-01', interval: 'P1M', timeZone: BERLIN };
const HOURS = {
  startIndex: '2024-10-27T00:00:00Z',
  endIndex: '2024-10-27T01:00:00Z',
  interval: '01:00:00',
  timeZone: BERLIN,
};
const narrow = (ids) => showing(ids, { Shape: 'Narrow' });

describe.skipIf(!DESIGNER_PYTHON)('Python', { timeout: 60_000 }, () => {
  const python = (...given) => run('Python', ...given);

  test('every value and name comes through, over several pages', async () => {
    expect((await python(EVERY_TYPE, true, span(0, 4))).slice(1)).toEqual([
      ['Text', 'string', '007', '1.10', '1E5', 'T', '1'],
      ['Gaps', 'string', '', '<NA>', 'NA', 'NaN', 'é "5", -6\r\n\\'],
      ['Double', 'Float64', '0.30000000000000004', 'nan', '<NA>', '-inf', '1e-300'],
      ['Count', 'Int64', '-2147483648', '100000', '<NA>', '0', '7'],
      ['Long', 'Int64', '9007199254740993', '-9223372036854775808', '<NA>', '0', '7'],
      ['Unsigned', 'UInt64', '18446744073709551615', '1', '<NA>', '0', '7'],
      [
        'Money',
        'object',
        "Decimal('0.1234567890123456789012345')",
        "Decimal('1.5')",
        'None',
        "Decimal('0')",
        "Decimal('7')",
      ],
      ['Flag', 'boolean', 'True', 'False', '<NA>', 'True', 'True'],
      [
        'Tick',
        'datetime64[ns, UTC]',
        '2020-06-29 14:32:48.694185700+00:00',
        'NaT',
        'NaT',
        'NaT',
        '2020-01-01 00:00:00+00:00',
      ],
      [
        'Early',
        'datetime64[us, UTC]',
        '0001-01-01 00:00:00+00:00',
        'NaT',
        'NaT',
        'NaT',
        '2020-01-01 00:00:00.500000+00:00',
      ],
      [ODD, 'string', 's', 's', 's', 's', 's'],
    ]);
  });

  test('times are local, by calendar steps and by fixed ones', async () => {
    const times = async (range) => (await python(showing(['Count']), false, range))[0].slice(2);
    expect(await times(MONTHS)).toEqual([
      '2024-03-01 00:00:00+01:00',
      '2024-04-01 00:00:00+02:00',
      '2024-05-01 00:00:00+02:00',
    ]);
    expect(await times(HOURS)).toEqual(['2024-10-27 02:00:00+02:00', '2024-10-27 02:00:00+01:00']);
    const early = await python(showing(['Early']), true, { ...span(0, 0), timeZone: 'America/Denver' });
    expect(early[1][2]).toBe('0001-01-01 00:00:00+00:00');
  });

  test("a narrow Value keeps each cell's type, and is a number where all fit", async () => {
    const values = async (ids) => (await python(narrow(ids), true, span(0, 0)))[2].slice(1);
    expect(await values(['Text', 'Double', 'Flag', 'Long'])).toEqual([
      'object',
      "'007'",
      '0.30000000000000004',
      'True',
      '9007199254740993',
    ]);
    expect(await values(['Double', 'Count'])).toEqual(['Float64', '0.30000000000000004', '-2147483648.0']);
    expect(await values(['Double', 'Long'])).toEqual(['object', '0.30000000000000004', '9007199254740993']);
  });

  test('an empty table has its columns and their types', async () => {
    const columns = await python(EVERY_TYPE, true, span(10, 20));
    expect(columns.map((column) => column.slice(1).join().replace(/\[.*/, '')).join(' ')).toBe(
      'datetime64 string string Float64 Int64 Int64 UInt64 object boolean datetime64 datetime64 string',
    );
  });
});

describe.skipIf(!DESIGNER_RSCRIPT)('R', { timeout: 60_000 }, () => {
  const r = (...given) => run('R', ...given);

  test('every value and name comes through, over several pages', async () => {
    expect((await r(EVERY_TYPE, true, span(0, 4))).slice(1)).toEqual([
      ['Text', 'character', '007', '1.10', '1E5', 'T', '1'],
      ['Gaps', 'character', '', null, 'NA', 'NaN', 'é "5", -6\r\n\\'],
      ['Double', 'numeric', '0.30000000000000004', 'NaN', 'NA', '-Inf', '1e-300'],
      ['Count', 'numeric', '-2147483648', '100000', 'NA', '0', '7'],
      ['Long', 'character', '9007199254740993', '-9223372036854775808', null, '0', '7'],
      ['Unsigned', 'character', '18446744073709551615', '1', null, '0', '7'],
      ['Money', 'character', '0.1234567890123456789012345', '1.5', null, '0', '7'],
      ['Flag', 'logical', 'TRUE', 'FALSE', null, 'TRUE', 'TRUE'],
      ['Tick', 'character', '2020-06-29T14:32:48.6941857Z', null, null, null, '2020-01-01T00:00:00Z'],
      [
        'Early',
        'POSIXct',
        expect.stringMatching(/^0*1-01-01 00:00:00.0 UTC/),
        null,
        null,
        null,
        '2020-01-01 00:00:00.5 UTC',
      ],
      [ODD, 'character', 's', 's', 's', 's', 's'],
    ]);
  });

  test('times are local, by calendar steps and by fixed ones', async () => {
    const times = async (range) => (await r(showing(['Count']), false, range))[0].slice(2);
    expect(await times(MONTHS)).toEqual([
      '2024-03-01 00:00:00.0 CET',
      '2024-04-01 00:00:00.0 CEST',
      '2024-05-01 00:00:00.0 CEST',
    ]);
    expect(await times(HOURS)).toEqual(['2024-10-27 02:00:00.0 CEST', '2024-10-27 02:00:00.0 CET']);
  });

  test("a narrow Value keeps each cell's type, and is a number where all fit", async () => {
    const values = async (ids) => (await r(narrow(ids), true, span(0, 0)))[2].slice(1);
    expect(await values(['Text', 'Count', 'Flag', 'Long'])).toEqual([
      'list',
      '"007"',
      '-2147483648',
      'TRUE',
      '"9007199254740993"',
    ]);
    expect(await values(['Double', 'Count'])).toEqual(['numeric', '0.30000000000000004', '-2147483648']);
    expect(await values(['Double', 'Long'])).toEqual(['character', '0.30000000000000004', '9007199254740993']);
  });

  test('an empty table has its columns and their types', async () => {
    const columns = await r(EVERY_TYPE, true, span(10, 20));
    expect(columns.map((column) => column.slice(1).join()).join(' ')).toBe(
      'POSIXct character character numeric numeric numeric numeric numeric logical POSIXct POSIXct character',
    );
  });
});
