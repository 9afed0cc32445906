import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { byId, property, view } from '../../../api/testing';
import { finished, startApi } from '../../../cli/testing';
import { SNIPPETS } from './snippets';
import { typedColumns } from './snippets-table';

const ID = `it's "a" $(exit 3) \`x\` #(lf) \\ view`;
const parameters = { startIndex: '2024-06-03T00:00:00+02:00', endIndex: '2024-06-04', interval: '01:00:00' };

test('the curl snippet fetches every page of a view with an odd id', async () => {
  const { address, stop } = await startApi(['sample']);
  onTestFinished(stop);
  const path = `${address}/DataViews/${encodeURIComponent(ID)}`;
  await fetch(path, {
    method: 'PUT',
    body: JSON.stringify({ ...view('WS_*', [property('SolarRadiation')], { group: [byId] }), Id: ID }),
  });
  const whole = await (
    await fetch(`${path}/Data/Interpolated?${new URLSearchParams({ ...parameters, form: 'csvh' })}`)
  ).text();
  const columns = [ID, '\nCOLUMNS\nexit 4'].map((Id) => ({ Id, TypeCodes: ['Double'] }));
  const { code } = SNIPPETS.curl({
    address,
    viewId: ID,
    stored: false,
    parameters: { ...parameters, count: '20' },
    columns,
  });
  expect(await finished(spawn('sh', ['-c', code], { env: { ...process.env, no_proxy: '127.0.0.1' } }))).toEqual({
    out: whole,
    err: '',
    code: 0,
  });
  expect(whole.split('\r\n')).toHaveLength(83);
});

test.each(Object.keys(SNIPPETS))("in %s, a user's text adds no character that means anything", (language) => {
  const special = (text) =>
    SNIPPETS[language]({
      address: `http://h/${text}`,
      viewId: text,
      stored: false,
      parameters: { interval: text },
      columns: [],
    }).code.replace(/[\w%.-]/g, '');
  expect(special(`${ID}\n`)).toBe(special('plain'));
});

const TABLE = { address: 'http://h', viewId: 'v', stored: false, parameters, columns: [] };

test.each([
  ['Python', String.raw`    "a\"\\ #(lf)\U0000000a°": "text",`],
  ['R', String.raw`  c("a\"\\ #(lf)\U0000000a\U000000b0", "text")`],
  ['Power Query', String.raw`        {"a""\ #(#)(lf)#(0000000a)°", Text.From, type nullable text}`],
  ['curl', String.raw`  "a\"\\ #(lf)\U0000000a°" text`],
])("in %s, a column's name is one literal, with its type beside it", (language, line) => {
  const { code } = SNIPPETS[language]({ ...TABLE, columns: [{ Id: 'a"\\ #(lf)\n°', TypeCodes: ['String'] }] });
  expect(code.split('\n')).toContain(line);
});

test.each([
  [['NullableDateTimeOffset'], 'time'],
  [['Single', 'NullableDouble'], 'double'],
  [['UInt32', 'Int64'], 'integer'],
  [['NullableUInt64'], 'unsigned'],
  [['Decimal'], 'decimal'],
  [['Int64', 'Double'], 'number'],
  [['NullableBoolean'], 'boolean'],
  [['UInt64Enum', 'Guid'], 'text'],
  [['Double', 'String'], 'mixed'],
  [[], 'mixed'],
])('a column of %j is of the type %s', (TypeCodes, type) => {
  expect(typedColumns({ ...TABLE, columns: [{ Id: 'c', TypeCodes }] })).toEqual([{ name: 'c', type }]);
});

test.each(Object.keys(SNIPPETS))(
  'in %s, a monthly view in Berlin asks for that, and says who can answer',
  (language) => {
    const monthly = { ...parameters, interval: 'P1M', timeZone: 'Europe/Berlin' };
    const { code, caveats } = SNIPPETS[language]({ ...TABLE, parameters: monthly });
    expect(code).toContain('interval=P1M&timeZone=Europe%2FBerlin');
    expect(caveats[0]).toMatch(/^The service has no calendar steps/);
    expect(code).toContain(caveats[0]);
    expect(SNIPPETS[language]({ ...TABLE, stored: true, parameters: monthly }).code).not.toMatch(/P1M|calendar/);
    expect(SNIPPETS[language](TABLE).caveats).toEqual([]);
  },
);

test.each([
  ['Python', false],
  ['R', false],
  ['Power Query', true],
  ['curl', true],
])('in %s, a zone with a fixed interval needs the server: %s', (language, needsServer) => {
  const { code, caveats } = SNIPPETS[language]({ ...TABLE, parameters: { ...parameters, timeZone: 'Europe/Berlin' } });
  expect([code.includes('timeZone='), caveats.length > 0]).toEqual([needsServer, needsServer]);
});

test.each(Object.keys(SNIPPETS))('in %s, a view with options asks for the table that has them', (language) => {
  const { code, caveats } = SNIPPETS[language]({ ...TABLE, hasOptions: true });
  expect(code).toMatch(/http:\/\/h\/Designer\/Views\/v\/Rows\?form=\w+(&count=\d+)?['"]/);
  expect(caveats[0]).toMatch(/^The service ignores takes/);
});
