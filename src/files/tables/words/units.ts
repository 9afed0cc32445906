// Finds units in headings and beside numbers.
import { knownUnits } from '../../../engine/units/units';

const spellings = (list: string) => list.split(' ');

/** These decide which brackets leave a column's name, and with that its stream's id. So the list must not change. */
const NAMING_UNITS = new Set([
  ...knownUnits().flatMap(({ id, abbreviation }) => [id.toLowerCase(), abbreviation.toLowerCase()]),
  ...spellings(
    '- deg degc degf c celsius fahrenheit mph kph kvar kva mvar var va barg psig volts amps pct ms ph gpm cfm db pu',
  ),
]);
const FURTHER_UNITS = new Set(
  spellings(
    'cp cst rpm ppm ppb ntu lux klux dba sec degt m3 nm3 kvarh mvarh kvah gwh hpa mbar psia inhg mmhg kts nmi mah',
  ),
);
/** What the units row has under the parts of a time. */
const TIME_PARTS = new Set(spellings('yr mo dy hr mn ts rn'));

const WITH_UNIT = /^([-+−(]?)([$€£]) ?(.*\d\)?)$|^(.*\d)(?:\s?([%€]|°[CF]?)|\s(\S{1,8}))$/;
const DEGREES = /^(?:deg(?:rees?)?\.?[ _]?|[°º*] ?)([CF])$/i;

export const unbracketed = (text: string): string => text.replace(/^\[(.*)\]$|^\((.*)\)$/, '$1$2').trim();

const isKnownUnit = (text: string) => NAMING_UNITS.has(text.toLowerCase()) || FURTHER_UNITS.has(text.toLowerCase());

const isNamingUnit = (text: string) =>
  text !== unbracketed(text) ||
  NAMING_UNITS.has(text.toLowerCase()) ||
  (text.length <= 16 && /^\S*[/%°^²³µ]\S*$/.test(text));

export const looksLikeUnit = (text: string): boolean =>
  isNamingUnit(text) || isKnownUnit(text) || DEGREES.test(text) || TIME_PARTS.has(text.toLowerCase());

/** A cell such as `12.5 kW`, taken apart. */
export function unitBesideNumber(cell: string): { number: string; unit: string } | undefined {
  const [, minus, currency, amount, size, sign, word] = (cell.length < 40 && WITH_UNIT.exec(cell)) || [];
  const number = amount === undefined ? size : minus + amount;
  const unit = currency ?? sign ?? (word && isKnownUnit(word) ? word : undefined);
  return number && unit ? { number, unit } : undefined;
}

/** The unit that a piece of a heading is, if it can hardly be anything else. */
function certainUnit(piece: string | undefined): string | undefined {
  const text = piece?.trim().replace('℃', '°C').replace('℉', '°F');
  if (!text) return undefined;
  const scale = DEGREES.exec(text)?.[1];
  if (scale) return `°${scale.toUpperCase()}`;
  if (/^[%°]/.test(text) && text.length <= 3) return text;
  const [top = '', bottom, ...more] = text.split('/');
  const isUnit = (part: string) => part !== '-' && isKnownUnit(part.replace(/\^?[23²³]$/, ''));
  return !more.length && isUnit(top) && (bottom === undefined || isUnit(bottom)) ? text : undefined;
}

/** Words that are units too, but at the end of a name mostly are not. */
const NO_UNIT_AS_LAST_WORD =
  /^(.|in|min|count|day|hour|week|month|year|second|minute|var|pa|pt|ph|ms|at|as|mi|yr|st|db|us|gr|cd)$/i;

/** A unit that stands somewhere in a name: `Temp, °C (probe 4)`, `Warmth [C](Hourly)`, `Draw kWh`. */
function unitWithin(name: string): string | undefined {
  const square = /\[([^[\]]+)\]\s*\([^()]*\)$/.exec(name)?.[1];
  if (square && !/^\d+$/.test(square)) return square.trim();
  const inBrackets = /\(([^()]+)\)$/.exec(name)?.[1];
  const afterComma = /,([^,()]+)(\([^()]*\))?$/.exec(name)?.[1];
  const lastWord = /\S[ _]([^\s_]+)$/.exec(name)?.[1];
  // A last word must be spelled as the unit is, so that `Pump MA` has no milliamperes.
  const isExact = (word: string) =>
    /[/%°℃]/.test(word) || DEGREES.test(word) || knownUnits().some(({ abbreviation }) => abbreviation === word);
  const last = lastWord && isExact(lastWord) && (lastWord === '%' || !NO_UNIT_AS_LAST_WORD.test(lastWord));
  return certainUnit(inBrackets) ?? certainUnit(afterComma) ?? (last ? certainUnit(lastWord) : undefined);
}

/**
 * `Flow [m3/h]` as a name and a unit. Round brackets hold all sorts of things, so what is in them must look like one.
 * A unit that stands anywhere else stays in the name too.
 */
export function nameAndUnit(header: string): { name: string; unit?: string } {
  if (header.length >= 500) return { name: header };
  const [, name = '', square, round] = /^(.*?\S)\s*(?:\[([^[\]]*)\]|\(([^()]*)\))$/.exec(header) ?? [];
  const unit = square?.trim() ?? (round && isNamingUnit(round.trim()) ? round.trim() : undefined);
  if (unit === undefined || /^\d+$/.test(unit)) return { name: header, unit: unitWithin(header) };
  return { name, unit: unit || undefined };
}
