import { newField, newView } from '../../src/model/view';
import { DAY, HOUR, MINUTE, type SampleFiles, irregularTimes, iso, rounded, seeded } from './random';

const START = Date.UTC(2024, 2, 4);
const END = START + 3 * DAY;

const members = (names: Record<string, number>) => ({
  values: Object.entries(names).map(([name, value]) => ({ name, value })),
});
const dynamic = (id: string, properties: object) => ({ id, type: 'object', classification: 'dynamic', properties });
const Timestamp = { type: 'string', format: 'date-time', isindex: true };
const held = { interpolation: 'stepwisecontinuousleading' };
const Quality = { reftypeid: 'SensorQuality', isquality: true, ...held };
const Value = { type: ['number', 'null'], format: 'float64' };

const VALVE = { Shut: 0, Throttled: 1, Open: 2 };
const QUALITY = { Good: 0, Doubtful: 64, Failed: 128 };

const TYPES = [
  { id: 'ValvePosition', enum: members(VALVE) },
  { id: 'SensorQuality', enum: members(QUALITY) },
  dynamic('TankLevel', { Timestamp, Value: { ...Value, uom: 'meter' }, Quality }),
  dynamic('TankTemperature', { Timestamp, Value: { ...Value, uom: 'degree Celsius' }, Quality }),
  dynamic('TankValve', { Timestamp, Position: { reftypeid: 'ValvePosition', ...held } }),
  dynamic('DepthProfile', {
    Depth: { type: 'number', format: 'float64', isindex: true, uom: 'meter' },
    Density: { type: 'number', uom: 'kilogram per cubic meter' },
  }),
];

const TANKS = [
  { Yard: 'North', Tank: '01', Product: 'Diesel' },
  { Yard: 'North', Tank: '02', Product: 'Petrol' },
  { Yard: 'South', Tank: '11', Product: 'Diesel' },
  { Yard: 'South', Tank: '12', Product: 'Kerosene' },
];

/** One reading in a hundred fails, and three more are doubtful. `draw` is from 0 to 1. */
function qualityOf(draw: number): number {
  if (draw < 0.01) return QUALITY.Failed;
  return draw < 0.04 ? QUALITY.Doubtful : QUALITY.Good;
}

/** A tank fills in the first quarter of its cycle, and the valve is throttled towards the end of that. */
function valveAt(cycle: number): number {
  if (cycle < 0.2) return VALVE.Open;
  return cycle < 0.25 ? VALVE.Throttled : VALVE.Shut;
}

function tankStreams(tank: (typeof TANKS)[number]) {
  const stem = `${tank.Yard.charAt(0)}-Tank${tank.Tank}`;
  const random = seeded(stem);
  const period = (14 + random() * 12) * HOUR;
  const phase = random();
  const cycle = (time: number) => ((time - START) / period + phase) % 1;
  const level = (time: number) => 1 + 9 * (cycle(time) < 0.25 ? cycle(time) * 4 : (1 - cycle(time)) / 0.75);
  const temperature = (time: number) => 9 + 3 * Math.sin(((time % DAY) / DAY - 0.4) * 2 * Math.PI) + phase;
  const readings = (step: number, value: (time: number) => number) =>
    irregularTimes(random, START, END, step).map((time) => {
      const quality = time === START ? QUALITY.Good : qualityOf(random());
      const reading = quality === QUALITY.Failed ? null : rounded(value(time), 2);
      return { Timestamp: iso(time), Value: reading, Quality: quality };
    });
  const positions = irregularTimes(random, START, END, 40 * MINUTE)
    .map((time) => ({ Timestamp: iso(time), Position: valveAt(cycle(time)) }))
    .filter(({ Position }, i, all) => Position !== all[i - 1]?.Position || i === all.length - 1);
  const stream = (suffix: string, typeid: string, Measurement: string, values: object[]) => ({
    container: {
      id: stem + suffix,
      typeid,
      name: `${tank.Yard} tank ${tank.Tank} ${Measurement.toLowerCase()}`,
      metadata: { ...tank, Measurement },
    },
    data: { containerid: stem + suffix, values },
  });
  return [
    stream('Level', 'TankLevel', 'Level', readings(10 * MINUTE, level)),
    // One name breaks the pattern, as one always does.
    stream(tank.Tank === '12' ? '-Temp' : 'Temp', 'TankTemperature', 'Temperature', readings(30 * MINUTE, temperature)),
    stream('Valve', 'TankValve', 'Valve', positions),
  ];
}

const metadata = (key: string) => newField('Metadata', { Keys: [key], Label: key });
const property = (key: string, Label: string) => newField('PropertyId', { Keys: [key], Label });

const VIEW = newView('tank-farm', {
  Name: 'Tank farm',
  Description: 'Levels and temperatures with their quality, and the inlet valve of each tank.',
  Queries: [
    { Id: 'sensors', Kind: 'Stream', Value: 'Measurement:(Level OR Temperature)' },
    { Id: 'valves', Kind: 'Stream', Value: 'Measurement:Valve' },
  ],
  GroupingFields: [metadata('Yard'), metadata('Tank')],
  DataFieldSets: [
    {
      QueryId: 'sensors',
      IdentifyingField: metadata('Measurement'),
      DataFields: [property('Value', '{IdentifyingValue}'), property('Quality', '{IdentifyingValue} quality')],
    },
    { QueryId: 'valves', DataFields: [property('Position', 'Valve')] },
  ],
  DefaultStartIndex: iso(START),
  DefaultEndIndex: iso(END),
  DefaultInterval: '00:30:00',
});

const group = (Name: string, more?: object) => ({ Type: 'Group', Name, ...more });

/** It leaves out S-Tank12-Temp, which the rule builder shows. */
const RULE = {
  Id: 'tanks',
  Name: 'One asset for each tank',
  Expressions: [
    {
      Field: 'Id',
      Specifications: [
        group('yard', { ValueMappings: { N: 'North', S: 'South' } }),
        { Type: 'Delimiter', Value: '-' },
        { Type: 'Literal', Value: 'Tank' },
        group('number', { CharacterType: 'Digit' }),
        group('measurement', { CharacterType: 'Letter' }),
      ],
    },
    { Field: 'Id', Specifications: [group('stream')] },
  ],
  Outputs: [
    {
      Field: 'Asset',
      Value: {
        Id: '{yard} tank {number}',
        Metadata: [{ Name: 'Yard', SdsTypeCode: 'String', Value: '{yard}' }],
        StreamReferences: [{ Name: '{measurement}', StreamId: '{stream}' }],
      },
    },
  ],
};

/** A tank farm as OMF messages, with enums, quality properties and a stream indexed by depth. */
export function tanks(): SampleFiles {
  const profile = {
    container: { id: 'N-Tank01.Profile', typeid: 'DepthProfile', metadata: { ...TANKS[0], Measurement: 'Density' } },
    data: {
      containerid: 'N-Tank01.Profile',
      values: Array.from({ length: 41 }, (_, i) => ({ Depth: i / 4, Density: rounded(832 + (i / 12) ** 2, 1) })),
    },
  };
  const streams = [...TANKS.flatMap(tankStreams), profile];
  return {
    'types.json': TYPES,
    'containers.json': streams.map(({ container }) => container),
    'data.json': streams.map(({ data }) => data),
    'views.json': [VIEW],
    'rules.json': [RULE],
  };
}
