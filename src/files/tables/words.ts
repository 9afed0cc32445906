// What the words in headers and cells mean.
import { knownUnits } from '../../engine/units/units';

const NOT_AVAILABLE = /^(n\/?a|#n\/?a|#nv|nan|null|nat|<na>)$/i;
/** These are words in their own right in a text column. */
const PLACEHOLDER = /^(none|nil|missing|n\.a\.|[-–—]+|\?|\.)$/i;

const STATE_NAMES = [
  'bad( ?(input|data|quality|output|total|value))?|i/o ?timeout|calc ?(failed|off|overflow)|pt ?created|shutdown|configure',
  'no ?(data|sample|result|lab data)|comm ?fail(ure)?|scan ?(off|timeout)|intf ?shut|not ?connect(ed)?|(over|under) ?range',
  'out ?of ?serv(ice)?|arc ?off-?line|invalid( ?(data|float))?|unit ?down|equip ?fail|error|err|failed|timeout|[+-]?inf(inity)?',
  '#[a-z/0]+[!?]|\\[-\\d+\\].*|tag not found',
];
const STATE = new RegExp(`^(${STATE_NAMES.join('|')})$`, 'i');

export const isNotAvailable = (cell: string): boolean => NOT_AVAILABLE.test(cell);
export const isPlaceholder = (cell: string): boolean => PLACEHOLDER.test(cell);
/** What historians and spreadsheets write where they have no value. */
export const isState = (cell: string): boolean => STATE.test(cell);

/** What a column's name suggests it holds. */
export const NAMED = {
  time: /time|date|epoch|unix|zeit|datum|fecha|heure|horodat|^(ts|dt|t|utc|data|hora|day|when)$/i,
  surelyTime: /time(?!.?zone)|date|zeit|datum|fecha|horodat/i,
  depth: /depth|tiefe|^(md|tvd|dept|distance|position|index|x)$/i,
  tag: /tag|point|signal|stream|variable|parameter|metric|channel|^(item|name|id|series)$/i,
  value: /^(\w+[ _])?(values?|val|reading|result|wert|messwert|valeur|valor|valore|waarde)$/i,
  unit: /^(eng\.?[ _]?)?(units?|uom|einheit|unité|unidad)([ _]of[ _]measure)?$/i,
  quality: /quality|^(q|qual|status|flag|good|isgood|qualität|güte)$/i,
  text: /state|status|name|quality|message|text|comment|note/i,
  identifier: /(^|[ _])(id|no\.?|nr\.?|number)$|[a-z]Id$/,
};

const UNIT_SPELLINGS = new Set([
  ...knownUnits().flatMap(({ id, abbreviation }) => [id.toLowerCase(), abbreviation.toLowerCase()]),
  ...'- deg degc degf c celsius fahrenheit mph kph kvar kva mvar var va barg psig volts amps pct ms ph gpm cfm db pu'.split(
    ' ',
  ),
]);

export const unbracketed = (text: string): string => text.replace(/^\[(.*)\]$|^\((.*)\)$/, '$1$2').trim();

export const isKnownUnit = (text: string): boolean => UNIT_SPELLINGS.has(text.toLowerCase());

export const looksLikeUnit = (text: string): boolean =>
  text !== unbracketed(text) || isKnownUnit(text) || (text.length <= 16 && /^\S*[/%°^²³µ]\S*$/.test(text));

/** `Flow [m3/h]` as a name and a unit. Round brackets hold all sorts of things, so what is in them must look like one. */
export function nameAndUnit(header: string): { name: string; unit?: string } {
  const [, name = '', square, round] =
    (header.length < 500 && /^(.*?\S)\s*(?:\[([^[\]]*)\]|\(([^()]*)\))$/.exec(header)) || [];
  const unit = square?.trim() ?? (round && looksLikeUnit(round.trim()) ? round.trim() : undefined);
  return unit === undefined || /^\d+$/.test(unit) ? { name: header } : { name, unit: unit || undefined };
}
