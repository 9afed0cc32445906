// Finds the unit that a text means, however a logger or a person has spelled it.
import { type KnownUnit, knownUnits } from './units';

const extra = (quantity: string, abbreviation: string, factor: number): KnownUnit => ({
  id: abbreviation,
  abbreviation,
  quantity,
  factor,
  offset: 0,
});

/** Common units that the service lacks, and those that integrals give. */
const EXTRA_UNITS = [
  extra('Power', 'mW', 0.001),
  extra('Pressure', 'MPa', 1e6),
  extra('Electric Current', 'kA', 1000),
  extra('Frequency', 'kHz', 1000),
  extra('Time', 'ms', 0.001),
  extra('Irradiance', 'kW/m2', 1000),
  extra('Irradiation', 'J/m2', 1),
  extra('Irradiation', 'kJ/m2', 1000),
  extra('Irradiation', 'MJ/m2', 1e6),
  extra('Irradiation', 'Wh/m2', 3600),
  extra('Irradiation', 'kWh/m2', 3.6e6),
  extra('Irradiation', 'MWh/m2', 3.6e9),
];

/** By abbreviation, other spellings that no rule below would find. `C` is also the coulomb. */
const ALIASES: Record<string, readonly string[]> = {
  '°C': ['C', 'degC', 'Celsius', 'Celcius', 'centigrade', '℃', 'oC'],
  '°F': ['F', 'degF', 'Fahrenheit', '℉', 'oF'],
  '°R': ['degR'],
  K: ['degK', '°K'],
  '°': ['deg'],
  '%': ['pct'],
  s: ['sec'],
  h: ['hr'],
  ft: ['feet'],
  'km/h': ['kph', 'kmh'],
  'mi/h': ['mph'],
  'nmi/h': ['kn', 'kt', 'knot'],
  'US gal/min': ['gpm'],
  'ft3/min': ['cfm'],
  'ft3/s': ['cfs'],
  'l/min': ['lpm'],
  'bbl/d': ['bpd'],
  lb: ['lbs'],
  'M L': ['ML'],
  mL: ['ml'],
  MW: ['mw', 'Mw'],
  MWh: ['mwh', 'Mwh', 'MWH'],
};

/** The quantity of an amount for each unit of time. */
const RATE_OF = new Map([
  ['Mass', 'Mass Flow Rate'],
  ['Volume', 'Volume Flow Rate'],
  ['Energy', 'Power'],
  ['Length', 'Speed'],
  ['Amount of Substance', 'Molar Flow Rate'],
]);

/** Without what only looks different: case, spaces, powers, plurals and British spellings. */
const simplified = (text: string) =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+per\s+/g, '/')
    .replace(/(met|lit)re/g, '$1er')
    .replace(/(?<=[a-z]{2}[a-rt-z])s\b/g, '')
    .replace(/^(degree|deg|°)\s*(?=[cfk]$)/, 'deg')
    .replace(/^u(?=m$|[gs]\/)/, 'μ')
    .replace(/[\s^·*_]/g, '');

export const convertibleUnits = (): KnownUnit[] => [...knownUnits(), ...EXTRA_UNITS];

function indexBy(key: (spelling: string) => string): Map<string, KnownUnit[]> {
  const index = new Map<string, KnownUnit[]>();
  for (const unit of convertibleUnits()) {
    const spellings = [unit.id, unit.abbreviation, ...(ALIASES[unit.abbreviation] ?? [])];
    for (const spelling of new Set(spellings.map(key))) index.set(spelling, [...(index.get(spelling) ?? []), unit]);
  }
  return index;
}

const exactly = indexBy((spelling) => spelling);
const loosely = indexBy(simplified);

/** In mixed case, m and M are meant as written, and are a billion apart. */
function keepsPrefix(text: string, { abbreviation }: KnownUnit): boolean {
  const isMixedCase = text !== text.toLowerCase() && text !== text.toUpperCase();
  const isAbbreviation =
    /^m/i.test(abbreviation) && abbreviation.length > 1 && simplified(text) === simplified(abbreviation);
  return !isMixedCase || !isAbbreviation || text[0] === abbreviation[0];
}

/** A unit that ends in a unit of time, taken apart: `t/d` is `t` for each 86,400 seconds. */
export function asRate(text: string): { amount: string; time: KnownUnit } | undefined {
  const [, amount, divisor = ''] = /^(.*\S)(?:\s*\/|\s+per\s)\s*([a-z]+)$/i.exec(text.trim()) ?? [];
  const time = loosely.get(simplified(divisor))?.find(({ abbreviation }) => /^(s|min|h|d)$/.test(abbreviation));
  return amount && time ? { amount, time } : undefined;
}

/** Any amount over any time is a unit, such as `t/h`. Its factor comes from theirs, and so is exact. */
function ratesSpelled(text: string): KnownUnit[] {
  const rate = asRate(text);
  if (!rate || rate.amount.includes('/')) return [];
  return unitsSpelled(rate.amount).flatMap(({ quantity, abbreviation, factor }) => {
    const ofRate = RATE_OF.get(quantity);
    return ofRate ? [extra(ofRate, `${abbreviation}/${rate.time.abbreviation}`, factor / rate.time.factor)] : [];
  });
}

/** The units that a text may mean, at most one of each quantity. What could be two units of one quantity means neither. */
export function unitsSpelled(spelling: string): KnownUnit[] {
  const text = spelling.trim();
  const alike = loosely.get(simplified(text))?.filter((unit) => keepsPrefix(text, unit)) ?? [];
  const isAlone = (unit: KnownUnit) => alike.every((other) => other === unit || other.quantity !== unit.quantity);
  const listed = exactly.get(text) ?? alike.filter(isAlone);
  if (!listed.length) return ratesSpelled(text);
  return listed.map((unit) => {
    const rate = ratesSpelled(unit.abbreviation).find(({ quantity }) => quantity === unit.quantity);
    return rate ? { ...unit, factor: rate.factor } : unit;
  });
}
