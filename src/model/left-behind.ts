// What a view's options do that the service would not, in the analyst's words.
import { spokenInterval } from './interval';
import type { ColumnEntry, SignalOptions, ViewOptions } from './options';
import { TAKE_NAMES } from './takes';
import { distinct, formatCount } from './text';

export interface LeftBehind {
  /** What kind of option it is, such as `Time zone`. */
  name: string;
  /** What the view has set, such as `Europe/Berlin`. */
  setting: string;
  /** Its name in the JSON. */
  property: string;
}

const NAMES_SHOWN = 3;
const ALL_COLUMNS = 'all columns';

function listed(texts: readonly (string | false | undefined)[]): string {
  const all = distinct(texts.filter((text) => typeof text === 'string')).filter(Boolean);
  const rest = all.length - NAMES_SHOWN;
  return rest > 1 ? `${all.slice(0, NAMES_SHOWN).join(', ')} and ${formatCount(rest)} more` : all.join(', ');
}

const nameOf = ({ Label, From }: ColumnEntry) => (Label?.length ? Label : (From ?? ''));

const ofColumns = ({ Columns = [] }: ViewOptions, describe: (entry: ColumnEntry) => string | false | undefined) =>
  listed(Columns.map(describe));

/** The columns to which a signal's setting applies. */
function columnsWith(options: ViewOptions, setting: keyof SignalOptions): string {
  return options[setting] ? ALL_COLUMNS : ofColumns(options, (entry) => !!entry[setting] && nameOf(entry));
}

function rowsOf({ Rows, RowsOf = '' }: ViewOptions): string | undefined {
  if (Rows === 'Events') return `one for each sample of ${RowsOf}`;
  if (Rows === 'Changes') return `one for each change of ${RowsOf}`;
  return Rows === 'Stored' ? 'one for each stored event' : undefined;
}

function takesOf({ Take, Columns = [] }: ViewOptions): string {
  const takes = [Take, ...Columns.map((entry) => entry.Take)];
  return listed(takes.map((take) => take && take !== 'Value' && TAKE_NAMES[take].toLowerCase()));
}

function unitOf(entry: ColumnEntry): string | false {
  const unit = entry.Unit ?? entry.FromUnit;
  return !!unit && !entry.Formula && `${nameOf(entry)} in ${unit}`;
}

const calendarStep = (step: string) => spokenInterval(step).replace(/^PT(\d+)H$/i, '$1 h');
const isRenamed = ({ From, Label }: ColumnEntry) => !!From && !!Label && From !== Label;

/** Each kind of option: its name, its property, and what a view has set of it, if anything. */
const KINDS: [string, string, (options: ViewOptions) => string | false | undefined][] = [
  ['Time zone', 'TimeZone', ({ TimeZone }) => TimeZone !== 'UTC' && TimeZone],
  ['Calendar steps', 'CalendarInterval', ({ CalendarInterval }) => calendarStep(CalendarInterval ?? '')],
  ['Rows', 'Rows', rowsOf],
  ['Time of a row', 'Stamp', ({ Stamp }) => Stamp === 'End' && 'the end of its period'],
  ['Taking', 'Take', takesOf],
  ['Formulas', 'Formula', (options) => ofColumns(options, (entry) => !!entry.Formula && nameOf(entry))],
  ['Filter', 'Filter', ({ Filter }) => Filter?.trim()],
  ['Units', 'Unit, FromUnit', (options) => ofColumns(options, unitOf)],
  ['Only while', 'While', ({ While, Columns = [] }) => listed([While, ...Columns.map((entry) => entry.While)])],
  ['Valid range', 'Valid', (options) => columnsWith(options, 'Valid')],
  ['Bad readings left out', 'BadQuality', (options) => columnsWith(options, 'BadQuality')],
  ['Gaps left empty', 'MaxGap', (options) => columnsWith(options, 'MaxGap')],
  ['Filling between readings', 'Between', (options) => columnsWith(options, 'Between')],
  ['Nothing after the data ends', 'StopAtDataEnd', (options) => columnsWith(options, 'StopAtDataEnd')],
  ['Least coverage', 'MinCoverage', (options) => columnsWith(options, 'MinCoverage')],
  ['Column names', 'Label', (options) => ofColumns(options, (entry) => isRenamed(entry) && entry.Label)],
  ['Hidden columns', 'Hidden', (options) => ofColumns(options, (entry) => entry.Hidden && nameOf(entry))],
  ['Column order', 'Columns', (options) => ofColumns(options, (entry) => !entry.Hidden && nameOf(entry))],
  ['Other columns', 'OnlyListed', ({ OnlyListed }) => OnlyListed && 'left out'],
];

/** The options that stay behind when the view goes to the service. Those that only spell out a default are not listed. */
export function optionsLeftBehind({ Designer = {} }: { Designer?: ViewOptions }): LeftBehind[] {
  return KINDS.flatMap(([name, property, settingOf]) => {
    const setting = settingOf(Designer);
    return setting ? [{ name, setting, property }] : [];
  });
}
