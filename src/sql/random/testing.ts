// Random plants, and random views and formulas over them.
import fc from 'fast-check';
import { Client, metadata, property, view } from '../../api/testing';
import { TAKE_MEANINGS } from '../../model/takes';

const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);

/** Each starts a few hours before its clocks change. */
const SEASONS = [
  { TimeZone: 'America/Denver', zero: Date.UTC(2024, 2, 10, 7) },
  { TimeZone: 'america/denver', zero: Date.UTC(2024, 10, 3, 6) },
  { TimeZone: 'Australia/Lord_Howe', zero: Date.UTC(2024, 9, 5, 13, 30) },
  { TimeZone: 'America/Santiago', zero: Date.UTC(2024, 8, 8, 2) },
  { TimeZone: undefined, zero: Date.UTC(1969, 11, 31, 22) },
];

export const AWKWARD = [
  `o'clock`,
  'back\\',
  '"quoted" `tick`',
  '${env:HOME} $$',
  '-- /* ; */',
  'Größe 😀',
  "\\' OR 1=1",
];

const MODES = [
  'Continuous',
  'StepwiseContinuousLeading',
  'StepwiseContinuousTrailing',
  'Discrete',
  'ContinuousNullableLeading',
  'ContinuousNullableTrailing',
];
const STATES = { SdsTypeCode: 'Int32Enum', Properties: ['Off', 'On', "It's odd"].map((Id, Value) => ({ Id, Value })) };

const quarters = fc.integer({ min: -80, max: 1600 }).map((n) => n / 4);
const orNull = (arbitrary) => fc.option(arbitrary, { freq: 8 });
const VALUES = {
  NullableDouble: orNull(
    fc.oneof(
      { arbitrary: quarters, weight: 12 },
      { arbitrary: fc.constantFrom(10, 190, 0.1), weight: 4 },
      fc.constantFrom('Infinity', 'NaN'),
    ),
  ),
  Double: quarters,
  Single: fc.integer({ min: 10, max: 4000 }).map((n) => n / 10),
  NullableInt32: orNull(fc.integer({ min: -3, max: 12 })),
  Boolean: fc.boolean(),
  NullableBoolean: orNull(fc.boolean()),
  String: orNull(fc.constantFrom('run', 'RUN', 'stop', '', '12.5', ...AWKWARD)),
  Enum: fc.integer({ min: 0, max: 2 }),
};
const NUMBERS = ['NullableDouble', 'NullableDouble', 'Double', 'NullableInt32'];

/** Most events lie on the quarter hours, and so on the edges of windows. Some lie a microsecond off. */
const streamsOf = (codes) =>
  fc.constantFrom(...codes).chain((code) =>
    fc.record({
      code: fc.constant(code),
      mode: fc.oneof(fc.constant('Continuous'), fc.constantFrom(...MODES)),
      extrapolation: fc.constantFrom('All', 'None', 'Forward', 'Backward'),
      uom: fc.constantFrom('kW', 'W'),
      events: fc.array(
        fc.record({
          wait: fc.constantFrom(15, 15, 15, 15, 30, 60, 1, 14, 120),
          micro: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1),
          V: VALUES[code],
          Q: fc.constantFrom('Good', 'Good', 'Good', null, 'Bad', "o'dd\\"),
        }),
        { maxLength: 25, size: 'max' },
      ),
    }),
  );

/** Each unit is a group. It has a flow, which is a number, a pump, and a state of any type; any may be missing. */
export const plants = ({ singles = false } = {}) =>
  fc.record({
    season: fc.constantFrom(...SEASONS),
    units: fc.uniqueArray(
      fc.record({
        name: fc.constantFrom('A', 'b', ...AWKWARD),
        flow: maybe(streamsOf(singles ? ['Single'] : NUMBERS), 8),
        pump: maybe(streamsOf(['Boolean', 'NullableBoolean', 'NullableInt32']), 8),
        state: maybe(streamsOf(['String', 'Enum', 'Boolean', 'NullableDouble']), 8),
      }),
      { minLength: 1, maxLength: 3, selector: ({ name }) => name },
    ),
  });

const timeOf = ({ zero }, minute, micro = 0) =>
  new Date(zero + minute * 60_000).toISOString().replace('Z', `00${micro}Z`);

/** Each role also has an empty stream in the last group, so that every view finds its columns. */
export async function clientWith({ season, units }, stretch = 1) {
  const client = new Client();
  const blank = (code) => ({ code, mode: 'Continuous', extrapolation: 'All', uom: 'kW', events: [] });
  const last = {
    name: 'zz',
    flow: blank('Double'),
    pump: blank('Boolean'),
    state: blank(units[0].state?.code ?? 'String'),
  };
  for (const [number, { name, ...roles }] of [...units, last].entries()) {
    for (const [role, stream] of Object.entries(roles).filter(([, given]) => given)) {
      const { code, mode, extrapolation, uom, events } = stream;
      const typeId = `${role}${number}`;
      const V = {
        code,
        InterpolationMode: mode,
        ...(role === 'flow' && { Uom: uom }),
        ...(code === 'Enum' && { SdsType: STATES }),
      };
      await client.addType(typeId, { V, Q: { code: 'String', IsQuality: true } });
      let minute = -60;
      const sent = events.map(({ wait, micro, ...event }) => ({
        ...event,
        Time: timeOf(season, (minute += wait) * stretch, micro),
      }));
      const id = `${role} ${name.replaceAll('/', '')} ${number}`;
      await client.addStream(id, typeId, {
        events: sent,
        metadata: { Unit: name, Role: role, Size: String(number) },
        ExtrapolationMode: extrapolation,
      });
    }
  }
  return client;
}

export const plantView = (Designer, { fields = [], ...more } = {}) =>
  view('*', [property('V', { Label: '{IdentifyingValue}', IncludeUom: more.Shape === 'Narrow' }), ...fields], {
    identify: metadata('Role'),
    group: [metadata('Unit', { Label: 'Unit' })],
    Designer,
    ...more,
  });

const CONDITIONS = [
  '[pump] > 0',
  'NOT [pump]',
  '[pump] AND [flow] < 200',
  'ISNULL([state]) OR [flow] > 100',
  '[Unit] <> "A" OR [pump]',
  '[Unit] = "B"',
];

export const settings = fc.record({
  Valid: seldom(fc.constantFrom({ Min: 10 }, { Max: 190 }, { Min: 0, Max: 300 })),
  BadQuality: seldom(fc.constantFrom(['BAD'], ['bad', "O'DD\\"])),
  Between: maybe(fc.constantFrom('Line', 'Earlier', 'Later', 'Nothing')),
  MaxGap: maybe(fc.constantFrom('00:10:00', '00:15:00', '00:30:00', '01:30:00')),
  StopAtDataEnd: seldom(fc.boolean()),
  While: seldom(fc.constantFrom(...CONDITIONS)),
  MinCoverage: seldom(fc.constantFrom(0, 0.5, 1)),
});

export const TAKES = Object.keys(TAKE_MEANINGS);
export const TEXT_TAKES = ['Value', 'Count', 'First', 'Last', 'Coverage', 'Duration', 'Starts'];
const TARGET_UNITS = { Average: 'MW', Value: 'MW', Maximum: 'kW', Integral: 'MWh', Duration: 'min', Coverage: '%' };

export const entryOf = (From, Take, own = {}) => ({
  From,
  Take,
  ...(Take === 'Percentile' && { Percent: 33 }),
  ...own,
  ...(Take === 'Starts' && { While: own.While ?? '[pump] > 0' }),
});

export const entries = fc
  .record({
    From: fc.constantFrom('flow', 'flow', 'flow', 'pump', 'state'),
    take: fc.nat(),
    own: fc.oneof(fc.constant({}), settings),
    Percent: fc.constantFrom(0, 12.5, 95, 100),
    Rollover: maybe(fc.constant(500)),
    converts: fc.boolean(),
  })
  .map(({ From, take, own, Percent, Rollover, converts }) => {
    const takes = From === 'state' ? TEXT_TAKES : TAKES;
    const Take = takes[take % takes.length];
    const Unit = converts && From === 'flow' ? TARGET_UNITS[Take] : undefined;
    return entryOf(From, Take, {
      ...own,
      Unit,
      ...(Take === 'Percentile' && { Percent }),
      ...(Take === 'Increase' && { Rollover }),
    });
  });

export const labelled = (columns) =>
  columns.map((entry, i) => ({ Label: `${entry.Take ?? 'formula'} ${i} ${AWKWARD[i % AWKWARD.length]}`, ...entry }));

/** `stretch` spreads the plant's events over the longer steps. */
export const ROW_KINDS = {
  'even steps': fc.constantFrom('00:15:00', '01:00:00', '01:37:00').map((interval) => ({ interval })),
  'calendar steps': fc.constantFrom(
    { CalendarInterval: 'PT1H' },
    { CalendarInterval: 'PT2H' },
    { CalendarInterval: 'P1D', stretch: 12 },
    { CalendarInterval: 'P1W', stretch: 96 },
    { CalendarInterval: 'P1M', stretch: 384 },
    { CalendarInterval: 'P1Y', stretch: 3840 },
  ),
  events: fc.constantFrom('flow', 'pump', 'state').map((RowsOf) => ({ Rows: 'Events', RowsOf })),
  changes: fc.constantFrom('flow', 'pump', 'state').map((RowsOf) => ({ Rows: 'Changes', RowsOf })),
  'stored rows': fc.constant({ Rows: 'Stored' }),
};

export const layouts = (rows) =>
  fc.record({
    rows,
    Stamp: fc.constantFrom('Start', 'End'),
    from: fc.constantFrom(-120, -45, 0, 7, 60, 150),
    to: fc.constantFrom(150, 300, 901),
  });

/** The options and the range that put the rows where the layout says. */
export function rowsFor({ season }, { rows: { interval, stretch = 1, ...rows }, Stamp, from, to }) {
  const range = {
    startIndex: timeOf(season, from * stretch),
    endIndex: timeOf(season, to * stretch),
    ...(interval && { interval }),
  };
  return { options: { ...rows, Stamp, TimeZone: season.TimeZone }, range, stretch };
}

const called = (name, ...args) => fc.tuple(...args).map((parts) => `${name}(${parts.join(', ')})`);
const infix = (operators, left, right) =>
  fc.tuple(left, fc.constantFrom(...operators), right).map((parts) => `(${parts.join(' ')})`);
const COMPARISONS = ['=', '<>', '<', '<=', '>', '>='];

/** Formulas over the columns `n`, `m`, `b` and `s`. The steps of FLOOR or `<` get only what both sides compute to the last digit. */
export const formulas = fc.letrec((tie) => ({
  exact: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      '[n]',
      '[n]',
      '[m]',
      '[b]',
      '0',
      '2',
      '-0.5',
      '1e308',
      'NULL',
      'TRUE',
      'HOUR([Timestamp])',
      'WEEKDAY([Timestamp])',
    ),
    infix(['+', '-', '*', '/'], tie('exact'), tie('exact')),
    tie('truth'),
    fc
      .constantFrom('ABS', 'FLOOR', 'CEILING', 'ROUND', 'SQRT', 'NUMBER', 'MIN', 'COALESCE', '-')
      .chain((name) => called(name, tie('exact'))),
    fc
      .constantFrom('MOD', 'MIN', 'MAX', 'SUM', 'AVERAGE', 'COALESCE')
      .chain((name) => called(name, tie('exact'), tie('exact'))),
    called('ROUND', tie('exact'), fc.constantFrom('1', '2', '-1', '[b]')),
    called('IF', tie('exact'), tie('exact'), tie('exact')),
    called('NUMBER', tie('text')),
  ),
  truth: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('[b]', 'FALSE', '([Timestamp] >= "2024-03-10 02:30")', '([Timestamp] < "2024-11-03 01:30")'),
    infix([...COMPARISONS, 'AND', 'OR'], tie('exact'), tie('exact')),
    infix(COMPARISONS, tie('text'), tie('text')),
    tie('exact').map((operand) => `(NOT ${operand})`),
    called('ISNULL', fc.oneof(tie('exact'), tie('text'))),
    called('CONTAINS', tie('text'), tie('text')),
  ),
  text: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('[s]', '[s]', '[Unit]', '"Run"', '"GRÖSSE"', '""', '"o\'\\"', 'NULL'),
    called('IF', tie('truth'), tie('text'), fc.constant('"no"')),
    called('COALESCE', fc.constant('[s]'), tie('text')),
  ),
  any: fc.oneof(
    tie('exact'),
    tie('truth'),
    tie('text'),
    infix(['^'], tie('exact'), tie('exact')),
    fc.constantFrom('EXP', 'LN', 'LOG10', 'ATAN', 'RADIANS', 'DEGREES').chain((name) => called(name, tie('exact'))),
    fc.constantFrom('SIN([n])', 'COS([n] / [m])', 'TAN([m]) * PI()'),
    fc.constantFrom('YEAR', 'MONTH', 'DAY', 'MINUTE').map((name) => `${name}([Timestamp])`),
  ),
}));
