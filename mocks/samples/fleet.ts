import { newField, newView } from '../../src/model/view';
import { DAY, HOUR, type Sample, type SampleFiles, iso, rounded, seeded } from './random';

const START = Date.UTC(2024, 5, 3);
const PUMPS_AT_STATION = 100;
const EVENTS = 4;
/** Each with its unit and its usual size. */
const MEASUREMENTS = [
  ['Flow', 'm3/h', 420],
  ['Head', 'm', 65],
  ['Speed', 'rpm', 1480],
  ['Power', 'kW', 90],
  ['Current', 'A', 155],
  ['Voltage', 'V', 400],
  ['Inlet Pressure', 'bar', 2],
  ['Outlet Pressure', 'bar', 8],
  ['Bearing Temperature', '°C', 58],
  ['Vibration', 'mm/s', 3],
] as const;

const typeId = (name: string) => `Pump.${name.replace(' ', '')}`;
const metadata = (key: string) => newField('Metadata', { Keys: [key], Label: key });

const VIEW = newView('pumps', {
  Name: 'Every pump',
  Description: 'Ten measurements for each pump of the fleet.',
  Queries: [{ Id: 'pumps', Kind: 'Stream', Value: 'Station:*' }],
  GroupingFields: [metadata('Station'), metadata('Pump')],
  DataFieldSets: [
    {
      QueryId: 'pumps',
      IdentifyingField: metadata('Measurement'),
      DataFields: [newField('PropertyId', { Keys: ['Value'], Label: '{IdentifyingValue}' })],
    },
  ],
  DefaultStartIndex: iso(START),
  DefaultEndIndex: iso(START + DAY),
  DefaultInterval: '01:00:00',
});

function station(number: number): SampleFiles {
  const Station = `ST${String(number).padStart(3, '0')}`;
  const random = seeded(Station);
  const streams = Array.from({ length: PUMPS_AT_STATION }, (_, n) => `P${String(n).padStart(2, '0')}`).flatMap((Pump) =>
    MEASUREMENTS.map(([Measurement, , size]) => {
      const id = `${Station}.${Pump}.${Measurement.replace(' ', '')}`;
      // The first and last events lie on the ends of the day, and the others are up to three hours late.
      const time = (i: number) => {
        const isAtEnd = i === 0 || i === EVENTS - 1;
        const delay = isAtEnd ? 0 : Math.round(random() * 3) * HOUR;
        return START + (i * DAY) / (EVENTS - 1) + delay;
      };
      const values = Array.from({ length: EVENTS }, (_, i) => ({
        Timestamp: iso(time(i)),
        Value: rounded(size * (0.9 + random() * 0.2), 2),
      }));
      return [
        {
          id,
          name: `${Station} ${Pump} ${Measurement}`,
          typeid: typeId(Measurement),
          metadata: { Station, Pump, Measurement },
        },
        { containerid: id, values },
      ];
    }),
  );
  return { [`${Station}.json`]: streams.flat() };
}

function typesAndView(): SampleFiles {
  const types = MEASUREMENTS.map(([name, uom]) => ({
    id: typeId(name),
    classification: 'dynamic',
    properties: {
      Timestamp: { type: 'string', format: 'date-time', isindex: true },
      Value: { type: 'number', format: 'float64', uom },
    },
  }));
  return { 'types.json': types, 'views.json': [VIEW] };
}

/** Pumping stations of 1,000 streams each. A hundred reach the service's limit for one view. */
export const fleet = (stations = 100): Sample => [
  typesAndView,
  ...Array.from({ length: stations }, (_, number) => () => station(number)),
];
