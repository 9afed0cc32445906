// The zones that cells and headings name.
import type { TimeZone } from '../../../engine/time/zone';

/** Hours ahead of UTC. Where there are several, the abbreviation is shared, and a named zone must settle it. */
const HOURS_AHEAD: Record<string, number[]> = {
  z: [0],
  ut: [0],
  utc: [0],
  gmt: [0],
  wet: [0],
  west: [1],
  cet: [1],
  cest: [2],
  mez: [1],
  mesz: [2],
  eet: [2],
  eest: [3],
  msk: [3],
  sast: [2],
  hkt: [8],
  sgt: [8],
  awst: [8],
  jst: [9],
  kst: [9],
  acst: [9.5],
  acdt: [10.5],
  aest: [10],
  aedt: [11],
  nzst: [12],
  nzdt: [13],
  hst: [-10],
  akst: [-9],
  akdt: [-8],
  pst: [-8],
  pdt: [-7],
  mst: [-7],
  mdt: [-6],
  cdt: [-5],
  est: [-5],
  edt: [-4],
  adt: [-3],
  ndt: [-2.5],
  nst: [-3.5],
  brt: [-3],
  cst: [-6, 8, -5, 9.5],
  ist: [5.5, 1, 2],
  bst: [1, 6],
  ast: [-4, 3],
  gst: [4, -2],
};
/** These mean another offset too, but only in a zone that the user names. */
const RARER_HOURS: Record<string, number[]> = { est: [10], pst: [8], mst: [8], cdt: [-4] };

export const ZONE_WORDS = Object.keys(HOURS_AHEAD);

export const isZoneWord = (word: string): boolean => Object.hasOwn(HOURS_AHEAD, word.toLowerCase());

/** Minutes ahead of UTC at about this time. Undefined where several zones share the word and `zone` does not tell. */
export function offsetOfWord(word: string, zone: TimeZone | undefined, time: number): number | undefined {
  const usual = HOURS_AHEAD[word]!.map((hours) => hours * 60);
  const rarer = (RARER_HOURS[word] ?? []).map((hours) => hours * 60);
  const quarter = 91 * 86_400_000;
  const ofZone = zone && Number.isFinite(time) ? [0, 1, 2, 3].map((i) => zone.offsetAt(time + i * quarter)) : [];
  return [...usual, ...rarer].find((offset) => ofZone.includes(offset)) ?? (usual.length === 1 ? usual[0] : undefined);
}

/** What a heading says of its times: a fixed offset in minutes, or a zone with daylight saving. */
export interface HeadingZone {
  said: string;
  offset?: number;
  name?: string;
  /** An abbreviation such as CET is often written for the zone that has it in winter, which is then its `name`. */
  isLoose?: boolean;
}

/** For the abbreviation of a winter time: that of its summer time, and a zone that has both. */
const WITH_SUMMER: Record<string, [summer: string, zone: string]> = {
  CET: ['CEST', 'Europe/Berlin'],
  MEZ: ['MESZ', 'Europe/Berlin'],
  EET: ['EEST', 'Europe/Helsinki'],
  WET: ['WEST', 'Europe/Lisbon'],
  GMT: ['BST', 'Europe/London'],
  EST: ['EDT', 'America/New_York'],
  CST: ['CDT', 'America/Chicago'],
  MST: ['MDT', 'America/Denver'],
  PST: ['PDT', 'America/Los_Angeles'],
};

export function zoneInHeading(heading: string): HeadingZone | undefined {
  const fixed = /(?:GMT|UTC)\s*([+−-])\s*(\d\d?)(?::?(\d\d)|([.,]\d+))?(?!\d)/i.exec(heading);
  if (fixed) {
    const [said, sign, hours, minutes = 0, fraction = ''] = fixed;
    const size = Number(hours + fraction.replace(',', '.')) * 60 + Number(minutes);
    return size <= 14 * 60 ? { said, offset: sign === '+' ? size : -size } : undefined;
  }
  const named = /(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)\/[\w/-]+/.exec(heading)?.[0];
  if (named) return { said: named, name: named };
  const [pair, winter = '', summer] = /([A-Z]{3})\s*\/\s*([A-Z]{3,4})/.exec(heading) ?? [];
  if (pair && WITH_SUMMER[winter]?.[0] === summer) return { said: pair, name: WITH_SUMMER[winter]![1] };
  const words = heading.match(/[A-Z]+(?![a-z])|[A-Za-z][a-z]*/g) ?? [];
  const universal = words.find((word) => /^(utc|gmt)$/i.test(word));
  if (universal) return /local|offset/i.test(heading) ? undefined : { said: universal, offset: 0 };
  const said = words.find((word) => /^[A-Z]{3,4}$/.test(word) && !/^(WEST|WET|NDT)$/.test(word) && isZoneWord(word));
  if (!said) return undefined;
  return {
    said,
    offset: offsetOfWord(said.toLowerCase(), undefined, NaN),
    name: WITH_SUMMER[said]?.[1],
    isLoose: true,
  };
}
