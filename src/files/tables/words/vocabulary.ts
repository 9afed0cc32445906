// What the words in headers and cells mean.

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
  /** Whose row it is. */
  owner: /turbine|site|station|sensor|device|meter|inverter|entity|channel|asset|well|machine|region|^tag|^wtg/i,
  /** What may take turns from row to row, and still describes one thing. */
  condition: /state|status|mode|quality|flag|phase|step|shift|tariff|alarm|event|position|direction|day|month|weather/i,
};

const CONDITION =
  /^(on|off|open(ed)?|closed?|run(ning)?|stop(ped)?|start(ed)?|idle|auto|manual|yes|no|high|low|day|night|(dis)?charg(e|ing)|(in)?active|normal|alarm|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)$/i;

/** Whether a word says how something is, and not which thing it is. */
export const isCondition = (word: string): boolean => CONDITION.test(word);
