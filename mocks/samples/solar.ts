import { DAY, HOUR, MINUTE, type SampleFiles, irregularTimes, iso, rounded, seeded } from './random';
import { ASSET_VIEW, COMMUNITY, INVERTER_TYPE, SALES_ACCESS, inverterAsset } from './solar-assets';
import { solarViews } from './solar-views';

const START = Date.UTC(2024, 5, 3);
const END = Date.UTC(2024, 5, 10);

const SITES = [
  { code: 'BILT', Site: 'Biltmore', meters: { Primary: 3, Secondary: 1 }, station: 'Gen1', resolution: 'High' },
  { code: 'ROSE', Site: 'Rosecliff', meters: { Primary: 2 }, station: 'Gen1', resolution: 'Low' },
  { code: 'WINT', Site: 'Winterthur', meters: { Primary: 1, Secondary: 1 }, station: 'Gen2', resolution: 'High' },
] as const;
const CLASSES = { Biltmore: 'Commercial', Rosecliff: 'Residential', Winterthur: 'Critical Asset' };

const property = (Id: string, Name: string, SdsTypeCode: string, Uom?: string) => ({
  Id,
  Name,
  SdsType: { SdsTypeCode },
  Uom,
});
const type = (Id: string, Name: string, ...properties: object[]) => ({
  Id,
  Name,
  SdsTypeCode: 'Object',
  Properties: [{ ...property('Timestamp', 'Timestamp', 'DateTime'), IsKey: true }, ...properties],
});
const RADIATION = property('SolarRadiation', 'Solar Radiation', 'Int32', 'watt per square meter');
const TYPES = [
  type('docs-pi-inverter', 'Inverter', property('Value', 'Value', 'Double', 'kilowatt')),
  type(
    'docs-omf-weather-gen1',
    'Weather Gen1',
    RADIATION,
    property('Temperature', 'Temperature', 'Double', 'degree Celsius'),
  ),
  type(
    'docs-omf-weather-gen2',
    'Weather Gen2',
    RADIATION,
    property('AmbientTemperature', 'Ambient Temperature', 'Double', 'degree Celsius'),
    property('CloudCover', 'Cloud Cover', 'Int32', 'percent'),
  ),
];

/** One site's sky: clouds drift from hour to hour, and what they let through drives everything else. */
function weatherAt(site: string) {
  const random = seeded(site);
  let drift = random();
  const hourly = Array.from({ length: (END - START) / HOUR + 2 }, () => {
    drift = Math.min(1, Math.max(0, drift + (random() - 0.52) * 0.35));
    return drift;
  });
  return (time: number) => {
    const hours = (time - START) / HOUR;
    const cloud = hourly[Math.floor(hours)]! * (1 - (hours % 1)) + hourly[Math.floor(hours) + 1]! * (hours % 1);
    const sun = Math.max(0, Math.sin((((hours % 24) - 4.5) / 15) * Math.PI));
    const temperature = 18 + 6 * Math.sin((((hours % 24) - 9) / 12) * Math.PI) - 3 * cloud + site.length / 4;
    return { cloud, radiation: 980 * sun * (1 - 0.7 * cloud), temperature };
  };
}

const INVERTERS = SITES.flatMap(({ code, Site, meters }) =>
  Object.entries(meters).flatMap(([Meter, count]) =>
    Array.from({ length: count }, (_, n) => ({
      Site,
      Meter,
      Inverter: String(n),
      stem: `${code}.Meter.${Meter}.Inverter.${n}`,
    })),
  ),
);

interface SampleStream {
  Id: string;
  TypeId: string;
  Description: string;
  metadata: object;
  tags: string[];
  events: object[];
}

function inverterStreams({ stem, ...place }: (typeof INVERTERS)[number]): SampleStream[] {
  const weather = weatherAt(place.Site);
  const health = 0.85 + seeded(stem)() * 0.15;
  return (['In', 'Out'] as const).map((end) => {
    const Id = `${stem}.Pwr${end}`;
    const random = seeded(Id);
    const outage = START + (1 + random() * 5) * DAY;
    const times = irregularTimes(random, START, END, 7 * MINUTE).filter(
      (time) => time < outage || time > outage + 2 * HOUR,
    );
    const power = (time: number) => weather(time).radiation * 1.21 * health * (end === 'In' ? 1 : 0.96);
    return {
      Id,
      TypeId: 'docs-pi-inverter',
      Description: `${place.Site} inverter ${place.Inverter} on the ${place.Meter.toLowerCase()} meter`,
      metadata: { ...place, Measurement: `Power ${end}`, 'Nominal Power MW': '1.21' },
      tags: [CLASSES[place.Site], place.Site === 'Biltmore' ? 'High Resolution' : 'Low Resolution'],
      events: times.map((time) => ({
        Timestamp: iso(time),
        Value: rounded(power(time) * (0.995 + random() * 0.01), 2),
      })),
    };
  });
}

function stationStream({ code, Site, station, resolution }: (typeof SITES)[number]): SampleStream {
  const weather = weatherAt(Site);
  const times = irregularTimes(seeded(code), START, END, (resolution === 'High' ? 5 : 20) * MINUTE);
  return {
    Id: `WS_${code}`,
    TypeId: `docs-omf-weather-${station.toLowerCase()}`,
    Description: `Weather station at ${Site}`,
    metadata: { Site },
    tags: ['Weather', `${resolution} Resolution`, station],
    events: times.map((time) => {
      const { cloud, radiation, temperature } = weather(time);
      const degrees = rounded(temperature, 1);
      const rest =
        station === 'Gen1'
          ? { Temperature: degrees }
          : { AmbientTemperature: degrees, CloudCover: Math.round(cloud * 100) };
      return { Timestamp: iso(time), SolarRadiation: Math.round(radiation), ...rest };
    }),
  };
}

/** Three solar sites with their inverters and weather stations over one week, in the bulk-upload layout. */
export function solar(): SampleFiles {
  const streams = [...INVERTERS.flatMap(inverterStreams), ...SITES.map(stationStream)];
  const files: SampleFiles = {
    'sdsTypes.json': TYPES,
    'sdsStreams.json': streams.map(({ Id, TypeId, Description }) => ({
      Id,
      Name: Id,
      TypeId,
      Description,
      AccessControl: Id.endsWith('PwrOut') ? SALES_ACCESS : undefined,
    })),
    'assets.json': [INVERTER_TYPE, ...INVERTERS.map(inverterAsset), COMMUNITY],
    'dataViews.json': [...solarViews, ASSET_VIEW],
  };
  for (const { Id, metadata, tags, events } of streams) {
    files[`sdsStreamMeta${Id}.json`] = metadata;
    files[`sdsStreamTag${Id}.json`] = tags;
    files[`sdsStreamData${Id}.json`] = events;
  }
  return files;
}
