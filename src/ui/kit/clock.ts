// Times as the range boxes show and take them, in the chosen zone. The engine does all other work with zones.

const TYPED = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)?)? ?(Z|[+-]\d\d:\d\d)?$/;
const DAY = 86_400_000;
const formats = new Map<string, Intl.DateTimeFormat>();

/** As `+02:00`. */
function offsetText(ms: number, timeZone: string): string {
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
  return /[+-]\d\d:\d\d/.exec(formats.get(timeZone)!.format(ms))?.[0] ?? '+00:00';
}

export function isTimeZone(name: string): boolean {
  try {
    offsetText(0, name);
    return true;
  } catch {
    return false;
  }
}

export const localTime = (ms: number, zone: string): string =>
  new Date(ms - Date.parse(`1970-01-01T00:00:00${offsetText(ms, zone)}`)).toISOString().slice(0, 19).replace('T', ' ');

/** A typed time with its offset spelled out, as the service needs it. Other text is returned as it is, for the engine to refuse. */
export function withOffset(text: string, zone: string): string {
  const [, date, clock = '00:00', seconds = ':00', fraction = '', given] = TYPED.exec(text) ?? [];
  const local = `${date}T${clock}${seconds}`;
  const ms = Date.parse(`${local}Z`);
  if (Number.isNaN(ms)) return text;
  const around = [ms - DAY, ms + DAY].map((near) => offsetText(near, zone));
  const offset = around.find((one) => offsetText(Date.parse(local + one), zone) === one) ?? around[0]!;
  const suffix = zone === 'UTC' ? 'Z' : offset;
  return local + fraction + (given ?? suffix);
}

/** A definition's time on the zone's clocks. One without an offset is on those clocks already. */
export function shownTime(text: string, zone: string): string {
  const ms = TYPED.test(text) ? Date.parse(withOffset(text, zone)) : NaN;
  return Number.isNaN(ms) ? text : localTime(ms, zone) + (/\.\d*[1-9]/.exec(text)?.[0] ?? '');
}

/** The IANA name for one that may be only a city's, or undefined if there is none. */
export function zoneFromSpeech(text: string): string | undefined {
  if (text === 'UTC') return text;
  const city = `/${text.trim().toLowerCase().replaceAll(' ', '_')}`;
  const timeZone = Intl.supportedValuesOf('timeZone').find((name) => name.toLowerCase().endsWith(city)) ?? text.trim();
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}
