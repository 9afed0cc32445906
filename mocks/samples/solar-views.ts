import { type DataView, type Field, newField, newView } from '../../src/model/view';

const RANGE = {
  DefaultStartIndex: '2024-06-03T08:00:00Z',
  DefaultEndIndex: '2024-06-09T20:00:00Z',
  DefaultInterval: '00:15:00',
};

const metadata = (key: string, Label = key) => newField('Metadata', { Keys: [key], Label });
const property = (keys: string[], Label: string, more?: Partial<Field>) =>
  newField('PropertyId', { Keys: keys, Label, ...more });
const view = (id: string, Name: string, Description: string, more: Partial<DataView>) =>
  newView(id, { Name, Description, ...RANGE, ...more });

const INVERTERS = { Id: 'inverters', Kind: 'Stream', Value: 'TypeId:docs-pi-inverter' } as const;
const WEATHER = { Id: 'weather', Kind: 'Stream', Value: '*weather*' } as const;
const PLACE = ['Site', 'Meter', 'Inverter'].map((key) => metadata(key));

const reading = (...keys: string[]) => property(keys, '{IdentifyingValue} {Key}');
const NAMES = [
  newField('Id', { Label: '{IdentifyingValue} Id' }),
  newField('Name', { Label: '{IdentifyingValue} Name' }),
];
const READINGS = ['AmbientTemperature', 'CloudCover', 'SolarRadiation', 'Temperature'].map((key) => reading(key));
const TAGS = newField('Tags', {
  Keys: ['Gen1', 'Gen2', 'High Resolution', 'Low Resolution', 'Weather'],
  Label: '{IdentifyingValue} Tags',
});

const step = (
  n: number,
  name: string,
  description: string,
  DataFields: Field[],
  more: { group?: Field; identify?: Field; hide?: string[] } = {},
) =>
  view(`walk-through-${n}`, `Walk-through ${n}: ${name}`, description, {
    Queries: [WEATHER],
    DataFieldSets: DataFields.length ? [{ QueryId: 'weather', DataFields, IdentifyingField: more.identify }] : [],
    GroupingFields: more.group ? [more.group] : [],
    Designer: more.hide && { Columns: more.hide.map((From) => ({ From, Hidden: true })) },
  });

export const solarViews = [
  view('inverter-power', 'Inverter power and weather', "Each inverter's power, beside the weather at its site.", {
    Queries: [INVERTERS, WEATHER],
    GroupingFields: PLACE,
    DataFieldSets: [
      {
        QueryId: 'inverters',
        IdentifyingField: metadata('Measurement'),
        DataFields: [property(['Value'], '{IdentifyingValue}')],
      },
      {
        QueryId: 'weather',
        DataFields: [
          property(['Temperature', 'AmbientTemperature'], 'Temperature'),
          property(['SolarRadiation'], 'Radiation'),
        ],
      },
    ],
  }),
  view('daily-output', 'Daily output', 'The mean and the peak of each day, for each inverter.', {
    Queries: [{ ...INVERTERS, Value: 'Measurement:"Power Out"' }],
    GroupingFields: PLACE,
    DataFieldSets: [
      {
        QueryId: 'inverters',
        DataFields: (['WeightedMean', 'Maximum'] as const).map((SummaryType) =>
          property(['Value'], 'Power {SummaryType}', { SummaryType }),
        ),
      },
    ],
    DefaultStartIndex: '2024-06-03T00:00:00Z',
    DefaultEndIndex: '2024-06-09T00:00:00Z',
    DefaultInterval: '1.00:00:00',
  }),
  view(
    'energy-and-run-hours',
    'Energy and run hours',
    "Each inverter's energy, run hours and load for each local day.",
    {
      Queries: [{ ...INVERTERS, Value: 'Measurement:"Power Out"' }],
      GroupingFields: PLACE,
      DataFieldSets: [{ QueryId: 'inverters', DataFields: [property(['Value'], 'Power')] }],
      DefaultStartIndex: '2024-06-03T00:00:00+01:00',
      DefaultEndIndex: '2024-06-09T00:00:00+01:00',
      DefaultInterval: '1.00:00:00',
      Designer: {
        // The sample's sun is highest at noon UTC, as it is there.
        TimeZone: 'Europe/London',
        CalendarInterval: 'P1D',
        // Each inverter is silent for two hours once, which counts neither as energy nor as running.
        MaxGap: '01:00:00',
        Columns: [
          { From: 'Power', Label: 'Energy', Take: 'Integral', Unit: 'MWh' },
          { From: 'Power', Label: 'Run hours', Take: 'Duration', While: '[Power] > 0' },
          { Label: 'Load while running', Formula: '[Energy] / [Run hours]', Unit: 'MW' },
        ],
      },
    },
  ),
  step(1, 'find', 'A query finds three weather stations. No field is shown yet.', []),
  step(2, 'add fields', 'Every field of every station. The labels clash, so the columns are numbered.', [
    ...[...NAMES, ...READINGS],
    ...[metadata('Site', '{IdentifyingValue} Site'), TAGS],
  ]),
  step(3, 'group', 'Grouping by site gives each station its own rows.', [...NAMES, ...READINGS, TAGS], {
    group: metadata('Site'),
  }),
  step(4, 'identify', 'Identifying by site puts the stations side by side.', [...NAMES, ...READINGS, TAGS], {
    identify: metadata('Site'),
  }),
  step(
    5,
    'link',
    'Two names for the temperature are linked into one field, and two columns without data are hidden.',
    [reading('AmbientTemperature', 'Temperature'), reading('CloudCover'), reading('SolarRadiation'), TAGS],
    { identify: metadata('Site'), hide: ['Biltmore CloudCover', 'Rosecliff CloudCover'] },
  ),
];
