// Files for the eight jobs. Each has the shape of a real export, and values whose results can be worked out by hand.

const MINUTE = 60_000;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const clock = (start, minutes) =>
  new Date(Date.parse(`${start}Z`) + minutes * MINUTE).toISOString().slice(0, 19).replace('T', ' ');
const csv = (header, rows) => `${[header, ...rows].join('\n')}\n`;

/** Every ten minutes from 15:00 to 18:50, without the hour from 16:00. An hour's speeds rise by 0.1 from `speed` + its number. */
export function mast(day, speed) {
  const rows = times(24, (i) => {
    const low = speed + Math.floor(i / 6) + (i % 6) / 10;
    return `${clock(`${day}T15:00`, 10 * i)},${(low + 2).toFixed(1)},${200 + i},${low.toFixed(1)},12.5`;
  });
  return csv('Timestamp,Spd80m [m/s],Dir78m [deg],Spd40m [m/s],Battery [V]', rows.toSpliced(6, 6));
}

/** Three days on the wall clock. From 10:00 to 14:00 the meter gives 500,000 W on the first day, and 250,000 more on each next. */
export function solarPlant() {
  const rows = times(3 * 288, (i) => {
    const isNoon = i % 288 >= 120 && i % 288 < 168;
    const watts = isNoon ? 500_000 + 250_000 * Math.floor(i / 288) : 0;
    return `${clock('2024-06-03T00:00', 5 * i)},${watts / 2},${watts}`;
  });
  return csv('Time,"Inverter, kW","Meter, kW"', rows);
}

/** Every five minutes for six days, without 3 to 5 March. It reads 80, but 40 in the hour from 09:00 on 6 March, and once 4. */
export function machine() {
  const coldHour = 5 * 24 + 9;
  const rows = times(6 * 288, (i) => {
    const usual = Math.floor(i / 12) === coldHour ? 40 : 80;
    return `${clock('2024-03-01T00:00', 5 * i)},${i === coldHour * 12 + 6 ? 4 : usual}`;
  });
  return csv('timestamp,value', rows.toSpliced(2 * 288, 3 * 288));
}

/** Each minute from 17:36 to 19:35. Turbine n gives n × 100 kW for each m/s, and the wind rises by 1 m/s every ten minutes of the clock. */
export function windFarm() {
  const rows = times(120, (i) => {
    const wind = 3 + Math.floor((i + 6) / 10);
    return [1, 2, 3]
      .map((n) => `${clock('2024-05-01T17:36', i)},GE0${n},${n * 100 * wind},${20 + n},${wind}`)
      .join('\n');
  });
  return csv('Time,Turbine,Power [kW],Gearbox [°C],Wind speed [m/s]', rows);
}

/** A row each minute for a day from 06:01. The temperature is 100 up to 14:00, 110 up to 22:00, and then 120. */
export const processLog = () =>
  csv(
    'Time,Temperature [°C]',
    times(1440, (i) => `${clock('2024-02-05T06:01', i)},${100 + 10 * Math.floor(i / 480)}`),
  );

/** The second sample has no moisture. */
export const labResults = () =>
  csv('Sampled,Purity [%],Moisture [%]', [
    '2024-02-05 14:00:00,97.1,0.4',
    '2024-02-05 22:00:00,96.3,',
    '2024-02-06 06:00:00,98.2,0.6',
  ]);

/** Twenty tags for each of three units, over three hours. Unit n has a flow of 10 + n with bad rows, and a valve that opens for n quarters of an hour. */
export function historianExport() {
  const at = (minutes) => clock('2024-04-02T00:00', minutes);
  const rows = [1, 2, 3].flatMap((n) => [
    ...times(36, (i) => `U${n}_FIC101.PV,${at(5 * i)},${i % 7 === 3 ? '-9999,Bad' : `${10 + n},Good`}`),
    `U${n}_XV102.ST,${at(0)},CLOSED,Good`,
    `U${n}_XV102.ST,${at(60)},OPEN,Good`,
    `U${n}_XV102.ST,${at(60 + 15 * n)},CLOSED,Good`,
    ...times(18, (tag) => times(36, (i) => `U${n}_TI${201 + tag}.PV,${at(5 * i)},${50 + tag + (i % 2)},Good`)).flat(),
  ]);
  return csv('Tag,Timestamp,Value,Status', rows);
}
