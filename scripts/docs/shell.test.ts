// Runs the commands and the SQL that the manual prints, on an example plant.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { describe, expect, onTestFinished, test } from 'vitest';
import { program } from '../../src/cli/program';
import { cli, scratch, startApi } from '../../src/cli/testing';
import { blocksOf, pages, readPage } from './testing';

const PLANT = `Time,Flow,Level
2024-06-03 00:00,10,2
2024-06-03 00:30,40,3
2024-06-03 01:00,20,5
2024-06-03 01:30,30,8
`;

const VIEW = {
  Id: 'pumps',
  Queries: [{ Id: 'q', Value: '*' }],
  DataFieldSets: [
    {
      QueryId: 'q',
      IdentifyingField: { Source: 'Metadata', Keys: ['Measurement'] },
      DataFields: [{ Source: 'PropertyId', Keys: ['Value'], Label: '{IdentifyingValue}' }],
    },
  ],
  DefaultStartIndex: '2024-06-03T00:00:00Z',
  DefaultEndIndex: '2024-06-03T01:00:00Z',
  DefaultInterval: '01:00:00',
  Designer: { Take: 'Average' },
};

const OUR_COMMAND = /^\s*(?:(?:npx )?data-view-designer|npm run (?:-s )?cli --) (.*)/;

/** A line's words, up to a comment, a pipe or a redirection. */
function wordsOf(line) {
  const words = line.match(/"[^"]*"|'[^']*'|\S+/g);
  const end = words.findIndex((word) => /^[#|>]/.test(word));
  return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
}

const shellLinesOf = (text) => blocksOf(text, 'sh').flatMap((block) => block.replaceAll('\\\n', ' ').split('\n'));

const callsOf = (text) =>
  shellLinesOf(text)
    .flatMap((line) => OUR_COMMAND.exec(line)?.[1] ?? [])
    .map(wordsOf);

/** A temporary folder for one test. */
function newFolder() {
  const { file, remove } = scratch();
  onTestFinished(remove);
  return file;
}

/** The address of a local server with the example plant, which stands in for the service. */
async function startService() {
  const file = newFolder();
  const { address, stop } = await startApi([file('plant.csv', PLANT), file('view.json', VIEW)]);
  onTestFinished(() => void stop());
  return address;
}

const EXAMPLE_FILES = { csv: PLANT, json: VIEW };

/** The path in the folder for a word that names a file. An input that no earlier command wrote gets the example. */
function pathFor(word, before, file) {
  const [, extension] = /^[\w-]+\.(csv|json|zip|xlsx|parquet|sql)$/.exec(word) ?? [];
  if (!extension) return word;
  const isSupplied = before !== '--out' && !existsSync(file(word));
  return file(word, isSupplied ? EXAMPLE_FILES[extension] : undefined);
}

async function runCall(words, file, service = undefined) {
  const args = words.map((word, i) => (word === '$URL' ? service : pathFor(word, words[i - 1], file)));
  const { code, err, out } = await cli(args, { DESIGNER_REMOTE_TOKEN: 'any' });
  expect({ call: words.join(' '), code, err }).toMatchObject({ code: 0, err: expect.not.stringContaining('warning:') });
  const size = args.includes('--out') ? statSync(args[args.indexOf('--out') + 1]).size : out.length;
  expect(size).toBeGreaterThan(0);
}

const isServer = ([name]) => name === 'serve' || name === 'api';
const isRemote = ([name]) => name === 'pull' || name === 'push';

const withCalls = pages.map(({ name, text }) => ({ name, calls: callsOf(text) })).filter(({ calls }) => calls.length);

describe.each(withCalls)('the commands in $name', ({ calls }) => {
  test('have only known flags, and no address but "$URL"', () => {
    for (const [name, ...args] of calls) {
      const command = program.commands.find((one) => one.name() === name);
      expect(command?.parseOptions(args).unknown, name).toEqual([]);
      if (isRemote([name])) expect(args).toContain('$URL');
    }
  });

  const runnable = calls.filter((call) => !isServer(call) && (!isRemote(call) || call.includes('$URL')));
  test.runIf(runnable.length)('run one after another', async () => {
    const file = newFolder();
    const service = runnable.some(isRemote) ? await startService() : undefined;
    for (const call of runnable) await runCall(call, file, service);
  });
});

describe('the SQL in sql.md', () => {
  const { text } = readPage('docs/sql.md');
  const TABLE = [
    [new Date('2024-06-03T00:00Z'), 25, 2.5],
    [new Date('2024-06-03T01:00Z'), 25, 6.5],
  ];

  /** Follows the page as far as the query and its events, and opens DuckDB in that folder. */
  async function prepare() {
    const file = newFolder();
    for (const call of callsOf(text)) await runCall(call, file);
    const instance = await DuckDBInstance.create(':memory:', { file_search_path: file('.') });
    const connection = await instance.connect();
    const [, setup, script] = /^duckdb .*-c "([^"]+)" -f (\S+)/m.exec(shellLinesOf(text).join('\n'));
    const rowsOf = async (sql) => (await connection.runAndReadAll(sql)).getRowsJS();
    return { file, rowsOf, setup, query: readFileSync(file(script), 'utf8') };
  }

  test('gives the table of `run` in DuckDB', async () => {
    const { file, rowsOf, setup, query } = await prepare();
    await rowsOf(setup);
    expect(await rowsOf(query)).toEqual(TABLE);
    const { out } = await cli(['run', file('view.json'), file('plant.csv'), '--form', 'table']);
    expect(JSON.parse(out).Rows.map(([time, ...cells]) => [new Date(time), ...cells])).toEqual(TABLE);
  });

  test("gives it from a table of one's own, with the page's SELECT as the first step", async () => {
    const { rowsOf, query } = await prepare();
    await rowsOf('CREATE SCHEMA plant');
    await rowsOf(`CREATE TABLE plant.readings AS
      SELECT replace(stream, 'plant.', '') AS tag, time AT TIME ZONE 'America/Denver' AS stamp,
        CAST(number AS INTEGER) AS reading, 'Good' AS status FROM 'events.parquet'`);
    const [select] = blocksOf(text, 'sql');
    const changed = query.replace(/(\bsource"? AS (?:\w+ )*\(\n)[^]*?(\n\),)/, (_, start, end) => start + select + end);
    expect(await rowsOf(changed)).toEqual(TABLE);
  });
});
