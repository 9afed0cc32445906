import { expect, test } from 'vitest';
import { nearest } from './names';

test.each([
  ['SolarRadation', ['SolarRadiation', 'CloudCover'], 'SolarRadiation'],
  ['Pwoer', ['Power', 'Tower'], 'Power'],
  ['MESURMENT', ['Measurement'], 'Measurement'],
  ['wind_speed', ['WindSpeed', 'WindSpeeds'], 'WindSpeed'],
  ['Radiation', ['SolarRadiation', 'CloudCover'], 'SolarRadiation'],
  ['Temp', ['Temperature'], 'Temperature'],
  ['Turbin', ['Turbine', 'TURBINE'], 'Turbine'],
])('%s among %j means %s', (typed, candidates, meant) => {
  expect(nearest(typed, candidates)).toBe(meant);
});

test.each([
  ['Temp', ['TempIn', 'TempOut']],
  ['Lower', ['Power', 'Tower']],
  ['Pump4', ['Pump1']],
  ['Pump1', ['Pump10']],
  ['PhaseA', ['PhaseB']],
  ['MinTemperature', ['MaxTemperature']],
  ['InletTemperature', ['OutletTemperature']],
  ['InletTemperature', ['Temperature']],
  ['ActivePower', ['ReactivePower']],
  ['Flow', ['Overflow']],
  ['W', ['V']],
])('%s among %j would be a guess', (typed, candidates) => {
  expect(nearest(typed, candidates)).toBeUndefined();
});
