import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Client, at, byId, property, runs, span, view } from '../../api/testing';
import { Fault, outcomeOf } from '../../model/fault';
import { compileFormula } from './compile';
import { CLOCK_FUNCTIONS, FUNCTIONS } from './functions';
import { parseFormula } from './parse';

const client = new Client();

beforeAll(async () => {
  await client.addSeries('six', [[0, 6]]);
  await client.addSeries('none', [[0, null]]);
  await client.addSeries('a]b', [[0, 2]]);
  await client.addSeries('on', [[0, true]], { code: 'Boolean' });
  await client.addSeries('word', [[0, 'Open']], { code: 'String' });
  await client.addSeries('single', [[0, 0.1]], { code: 'Single' });
});

/** The one row is Sunday 2023-12-31 at 17:00 in Denver. */
function send(Formula) {
  const Designer = { TimeZone: 'America/Denver', OnlyListed: true, Columns: [{ Label: 'f', Formula }] };
  const definition = view('*', [property('V', { Label: '{IdentifyingValue}' })], { identify: byId, Designer });
  return client.send('POST', 'Designer/Rows', definition, { query: { ...span(0, 0), form: 'table' } });
}

const RESULTS = {
  precedence: {
    '=1 + 2 * 3': 7,
    '(1 + 2) * 3': 9,
    '-2^2': -4,
    '2^3^2': 512,
    '2^-1': 0.5,
    '8 / 4 / 2 - 1 - 1': -1,
    '1 + 1 = 2': true,
    'NOT 1 = 2': true,
    'NOT FALSE AND FALSE': false,
    'TRUE OR TRUE AND FALSE': true,
    '1 != 2 and 1 <> 2 and 1 <= 1 and 1 >= 1 and 1 < 2 and 2 > 1': true,
  },
  nulls: {
    '[none] + 1': null,
    '[none] ^ 0': null,
    '1 ^ [none]': null,
    '[none] = [none]': null,
    '[none] <> 1': null,
    'NOT [none]': null,
    'NULL AND FALSE': false,
    'NULL AND TRUE': null,
    'NULL OR TRUE': true,
    'NULL OR FALSE': null,
    '[word] = NULL': null,
    '1 / 0': null,
    '1 / (1 / 0)': null,
    'ISNULL(1e308 * 10)': true,
    'ISNULL(LN(0)) AND ISNULL(SQRT(-1)) AND ISNULL(MOD(1, 0))': true,
    'ROUND(1.5, NULL)': null,
    'ROUND(NULL, 1)': null,
  },
  types: {
    '[on] + TRUE': 2,
    '[six] AND -1': true,
    '[SIX] * [a]]b]': 12,
    '[single] = 0.1': true,
    '[word] = "OPEN"': true,
    '"a" < "B"': true,
    '"say ""hi"""': 'say "hi"',
    '[Timestamp] = "2023-12-31T17:00"': true,
    '"2024-01-01" > [Timestamp]': true,
    [`[Timestamp] = "${at(0)}"`]: true,
  },
  functions: {
    'IF([six] > 5, "high", "low")': 'high',
    'IF(NULL, 1, 2)': 2,
    'IF(FALSE, "a", NULL)': null,
    'COALESCE([none], NULL, [six], 1)': 6,
    'COALESCE(NULL, [word])': 'Open',
    'ISNULL([word])': false,
    'NUMBER(" -1.5e2 ")': -150,
    'COALESCE(NUMBER("0x10"), NUMBER(""), NUMBER("1e999"))': null,
    'CONTAINS([word], "PE")': true,
    'CONTAINS(NULL, "a")': null,
    'abs(-2) + SQRT(9) + LOG10(1000) + LN(EXP(1))': 9,
    'FLOOR(-1.5) * 10 + CEILING(-1.5)': -21,
    'ROUND(-2.5, 0)': -3,
    'ROUND(1.005, 2)': 1.01,
    'ROUND(1250, -2)': 1300,
    'ROUND(0, 400)': 0,
    'MOD(-1, 3) * 10 + MOD(1, -3)': 18,
    'ROUND(SIN(RADIANS(30)) + COS(PI()) + TAN(PI() / 4), 9)': 0.5,
    'DEGREES(ATAN(1))': 45,
    'MIN(3, NULL, 2) * 10 + MAX(NULL, 3, 2)': 23,
    'SUM(1, [none], 2) + AVERAGE(1, [none], 2)': 4.5,
    'COALESCE(SUM([none]), AVERAGE(NULL), MIN(NULL))': null,
    'YEAR([Timestamp]) * 10000 + MONTH([Timestamp]) * 100 + DAY([Timestamp])': 20_231_231,
    'HOUR([Timestamp]) * 100 + MINUTE([Timestamp])': 1700,
    'WEEKDAY([Timestamp])': 7,
  },
};

test.each(Object.keys(RESULTS))('results: %s', async (topic) => {
  const results = {};
  for (const formula of Object.keys(RESULTS[topic])) {
    const { json } = await send(formula);
    results[formula] = json.Rows ? json.Rows[0][1] : json.Reason;
  }
  expect(results).toEqual(RESULTS[topic]);
});

test.each([
  ['1 +', 4, 'ends too early'],
  ['1 2', 3, 'operator is missing'],
  ['2 * (1 + 2', 5, 'not closed'],
  ['1)', 2, 'not opened'],
  ['1 + "a', 5, 'closing quote'],
  ['1 + [six', 5, 'closing bracket'],
  ['1 && 2', 3, 'no meaning'],
  ['1 + six', 5, 'not known'],
  ['1 + [sux]', 5, 'sux'],
  ['1 + SQR(4)', 5, 'SQR'],
  ['1 + ABS(1, 2)', 5, 'ABS'],
  ['1 + [word]', 5, 'text'],
  ['HOUR([six])', 6, 'index'],
  ['[Timestamp] > "soon"', 15, 'no date'],
  ['1e999', 1, 'too large'],
  ['1 + [f]', 5, 'itself'],
])('%s is refused at position %i', async (formula, position, words) => {
  const { status, text } = await send(formula);
  expect(status).toBe(400);
  for (const part of [`position ${position},`, words, 'Columns[0].Formula']) expect(text).toContain(part);
});

test('a formula has up to 2,000 characters and 64 levels', async () => {
  const nested = (levels) => `${'('.repeat(levels)}1${')'.repeat(levels)}`;
  const longest = `10${'+1'.repeat(999)}`;
  expect((await send(longest)).json.Rows[0][1]).toBe(1009);
  expect((await send(nested(64))).status).toBe(200);
  for (const formula of [`${longest} `, nested(65), `${'-'.repeat(1000)}1`, `${'2^'.repeat(900)}1`])
    expect((await send(formula)).status).toBe(400);
});

const NAMES = [...FUNCTIONS.keys(), ...CLOCK_FUNCTIONS.keys(), 'constructor', '__proto__'];
const VALUES = ['1', '0', '.5', '1e308', '"a"', '"2024-01-01"', 'NULL', 'TRUE', '[six]', '[word]', '[Timestamp]'];
const OPERATORS = ['+', '-', '*', '/', '^', '=', '<>', '<', '>=', ' AND ', ' OR '];

test('any text is either compiled, or refused with a place inside it', () => {
  const piece = fc.oneof(
    fc.constantFrom(...VALUES, ...OPERATORS, ...'()(),[]" ', 'NOT '),
    fc.constantFrom(...NAMES.map((name) => `${name}(`)),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  const anyColumn = () => ({ input: undefined, type: 'number' });
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      const outcome = outcomeOf(() => compileFormula(parseFormula(text), anyColumn));
      if (!(outcome instanceof Fault)) return true;
      const { Offset, Length } = outcome.parameters;
      return Offset >= 0 && Length >= 0 && Offset + Length <= text.length;
    }),
    runs(2000),
  );
});

test('a well-formed formula of any types gives a cell, or is refused with a position', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...VALUES),
      fc.tuple(tie('formula'), fc.constantFrom(...OPERATORS), tie('formula')).map((parts) => `(${parts.join('')})`),
      fc
        .tuple(fc.constantFrom(...NAMES), fc.array(tie('formula'), { minLength: 1, maxLength: 3 }))
        .map(([name, args]) => `${name}(${args.join()})`),
    ),
  }));
  return fc.assert(
    fc.asyncProperty(formula, async (text) => {
      const answer = await send(text);
      if (answer.status === 200) expect(answer.json.Rows[0]).toHaveLength(2);
      else expect([answer.status, answer.text]).toEqual([400, expect.stringMatching(/position \d+/)]);
    }),
    runs(200),
  );
});
