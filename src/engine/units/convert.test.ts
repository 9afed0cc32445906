import { expect, test } from 'vitest';
import { conversionTo, converted, integralOf, measureOf } from './convert';
import { unitsSpelled } from './spellings';
import { knownUnits } from './units';

const measure = (abbreviation) => measureOf({ id: abbreviation, abbreviation });
const convert = (value, from, to, nature = 'level') =>
  converted(Float64Array.of(value), conversionTo(measure(from), to, nature))[0];

test.each([
  ['degC', '°C'],
  ['deg F', '°F'],
  ['Celcius', '°C'],
  ['kw', 'kW'],
  ['KWH', 'kWh'],
  ['mW', 'mW'],
  ['l', 'L'],
  ['W/m^2', 'W/m2'],
  ['W/m²', 'W/m2'],
  ['Metres/Second', 'm/s'],
  ['Deg', '°'],
  ['Degrees', '°'],
  ['Millibars', 'mbar'],
  ['Volts', 'V'],
  ['m³/hr', 'm3/h'],
  ['kWh/m2', 'kWh/m2'],
  ['bananas', undefined],
])('%s is %s', (spelling, abbreviation) => {
  expect(unitsSpelled(spelling)[0]?.abbreviation).toBe(abbreviation);
});

test.each([
  [100, '°C', '°F', 'level', 212],
  [212, '°F', '°C', 'level', 100],
  [0, '°C', 'K', 'level', 273.15],
  [10, '°C', '°F', 'difference', 18],
  [10, '°C', 'K', 'difference', 10],
  [1500, 'kW', 'MW', 'sum', 1.5],
  [24, 't/d', 't/h', 'level', 1],
  [36, 'km/h', 'm/s', 'level', 10],
  [3, 'bananas', 'bananas', 'level', 3],
])('%d %s in %s, as a %s, is %d', (value, from, to, nature, expected) => {
  expect(convert(value, from, to, nature)).toBe(expected);
});

test('any unit converts to any other of its quantity and back', () => {
  for (const from of knownUnits()) {
    for (const to of knownUnits().filter(({ quantity }) => quantity === from.quantity)) {
      const back = convert(convert(12.5, from.abbreviation, to.abbreviation), to.abbreviation, from.abbreviation);
      expect(back, `${from.id} to ${to.id}`).toBeCloseTo(12.5, 8);
    }
  }
});

test.each([
  ['kW', 'kWh', 3600],
  ['W/m^2', 'Wh/m2', 3600],
  ['A', 'Ah', 3600],
  ['t/d', 't', 86_400],
  ['l/min', 'l', 60],
  ['m/s', 'm', 1],
  ['bottles/h', 'bottles', 3600],
  ['°C', '°C·h', 3600],
  ['x', 'x·h', 3600],
])('the integral of %s is in %s, over %i seconds', (from, unit, seconds) => {
  expect(integralOf(measure(from))).toMatchObject({ measure: { unit: { abbreviation: unit } }, seconds });
});

test.each([
  ['kW', 'MJ', 3.6],
  ['W/m2', 'kWh/m2', 0.001],
  ['t/d', 'kg', 1000],
])('an integral of %s converts to %s', (from, to, expected) => {
  const conversion = conversionTo(integralOf(measure(from)).measure, to, 'level');
  expect(converted(Float64Array.of(1), conversion)[0]).toBeCloseTo(expected, 12);
});

test.each([
  ['kW', 'kWh', 'level', /measures energy/],
  ['kW', 'bananas', 'level', /bananas. is not known/],
  ['bananas', 'kW', 'level', /bananas. is not known/],
  ['°C', '°F', 'sum', /zero lies elsewhere/],
])('%s to %s is refused for a %s', (from, to, nature, reason) => {
  expect(() => convert(1, from, to, nature)).toThrow(reason);
});
