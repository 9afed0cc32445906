// What can be found wrong with a view's options without resolving it.
import { Fault, type Flaw, type Path, flawsOf, outcomeOf } from '../../model/fault';
import {
  type ColumnEntry,
  SIGNAL_SETTINGS,
  type SignalOptions,
  type ViewOptions,
  columnName,
} from '../../model/options';
import { fold, formatCount, quoted } from '../../model/text';
import type { DataView } from '../../model/view';
import { compileCondition, compileFormula } from '../formula/compile';
import { parseFormula } from '../formula/parse';
import { namesIn } from '../formula/syntax';
import { type ValueType, valueType } from '../store/value-type';
import { readCalendarInterval } from '../table/calendar';
import { canInterpolate, checkInterval } from '../table/steps';
import { zoneNamed } from '../time/zone';
import { entryPath, optionsInForce } from './entries';

const MAX_ENTRIES = 1000;

const flaw = (path: Path, reason: string, resolution: string): Flaw => ({ path, reason, resolution });

/** Until the view is resolved, any name may stand for a column of any type. */
const anyColumn = () => ({ input: undefined, type: 'null' as const });

const conditionFlaws = (path: Path, text: string | undefined) =>
  text?.trim() ? flawsOf(path, () => compileCondition(parseFormula(text), anyColumn)) : [];

function* settingFlaws(
  { Valid, MaxGap, While, MinCoverage = 0 }: SignalOptions,
  at: Path,
  indexType: ValueType,
): Generator<Flaw> {
  if ((Valid?.Min ?? -Infinity) > (Valid?.Max ?? Infinity)) {
    yield flaw([...at, 'Valid'], 'Min is above Max, so no event would be good.', 'Swap them.');
  }
  if (MaxGap?.trim()) yield* flawsOf([...at, 'MaxGap'], () => checkInterval(MaxGap, indexType));
  yield* conditionFlaws([...at, 'While'], While);
  if (MinCoverage < 0 || MinCoverage > 1) {
    yield flaw(
      [...at, 'MinCoverage'],
      `${MinCoverage} is no share.`,
      'Give a number from 0 to 1, such as 0.8 for 80 %.',
    );
  }
}

function* rowFlaws({ TimeZone, CalendarInterval, Rows, RowsOf }: ViewOptions, indexType: ValueType): Generator<Flaw> {
  if (TimeZone) yield* flawsOf(['Designer', 'TimeZone'], () => zoneNamed(TimeZone));
  if (CalendarInterval) yield* flawsOf(['Designer', 'CalendarInterval'], () => readCalendarInterval(CalendarInterval));
  if (Rows !== 'Events' && Rows !== 'Changes') return;
  if (!RowsOf?.trim()) {
    yield flaw(['Designer', 'RowsOf'], `Rows at ${Rows.toLowerCase()} need a column to follow.`, 'Name it in RowsOf.');
  }
  if (!canInterpolate(indexType)) {
    yield flaw(['Designer', 'Rows'], `An index of the type ${indexType.code} has no windows.`, 'Use stored rows.');
  }
}

function* formulaEntryFlaws(entry: ColumnEntry, formula: string, number: number): Generator<Flaw> {
  if (!entry.Label?.trim())
    yield flaw(entryPath(number, 'Label'), 'A formula needs a Label.', 'Give the column a name.');
  for (const name of [...SIGNAL_SETTINGS, 'FromUnit'] as const) {
    if (entry[name] === undefined) continue;
    yield flaw(
      entryPath(number, name),
      `A formula is no signal, and has no ${name}.`,
      'Set it on the columns that the formula uses.',
    );
  }
  yield* flawsOf(entryPath(number, 'Formula'), () => compileFormula(parseFormula(formula), anyColumn));
}

function* signalEntryFlaws(
  entry: ColumnEntry,
  number: number,
  options: ViewOptions,
  indexType: ValueType,
): Generator<Flaw> {
  const { Take, Percent, Rollover } = entry;
  yield* settingFlaws(entry, entryPath(number), indexType);
  const lacksPercent = Take === 'Percentile' && Percent === undefined;
  if (lacksPercent || (Percent !== undefined && (Percent < 0 || Percent > 100))) {
    yield flaw(entryPath(number, 'Percent'), 'A percentile needs a Percent from 0 to 100.', 'Give one, such as 95.');
  }
  if (Rollover !== undefined && Rollover <= 0) {
    yield flaw(
      entryPath(number, 'Rollover'),
      `A meter cannot wrap at ${Rollover}.`,
      'Give the reading at which it returns to 0, such as 10000.',
    );
  }
  if (Take === 'Starts' && !optionsInForce(options, entry).While) {
    yield flaw(entryPath(number, 'While'), 'The take Starts needs a While.', 'Say when it runs, such as [Pump] > 0.');
  }
}

function* entryFlaws(entry: ColumnEntry, number: number, options: ViewOptions, indexType: ValueType): Generator<Flaw> {
  const { From, Formula } = entry;
  if (Formula !== undefined && From !== undefined) {
    yield flaw(entryPath(number, 'Formula'), 'An entry has a From or a Formula, not both.', 'Make two entries of it.');
  } else if (Formula !== undefined) {
    yield* formulaEntryFlaws(entry, Formula, number);
  } else if (From !== undefined) {
    yield* signalEntryFlaws(entry, number, options, indexType);
  } else {
    yield flaw(
      entryPath(number, 'From'),
      'The entry has neither a From nor a Formula.',
      "Name one of the view's columns.",
    );
  }
}

function* repeatedLabels(entries: readonly ColumnEntry[]): Generator<Flaw> {
  const seen = new Set<string>();
  for (const [number, entry] of entries.entries()) {
    const label = columnName(entry);
    if (seen.has(fold(label))) yield nameClash(number, label);
    if (label) seen.add(fold(label));
  }
}

export const nameClash = (entry: number, label: string): Flaw =>
  flaw(entryPath(entry, 'Label'), `Another column is called ${quoted(label)}.`, 'Give this one a Label of its own.');

/** Formulas that depend on themselves, each at the name that closes the circle. */
function* circleFlaws(entries: readonly ColumnEntry[]): Generator<Flaw> {
  const numbers = new Map(entries.map((entry, number) => [fold(columnName(entry)), number]));
  const sound = new Set<number>();
  const trail: number[] = [];
  function* visit(number: number): Generator<Flaw> {
    const syntax = outcomeOf(() => parseFormula(entries[number]!.Formula ?? '0'));
    if (sound.has(number) || syntax instanceof Fault) return;
    trail.push(number);
    for (const { name, offset, length } of namesIn(syntax)) {
      const used = numbers.get(fold(name));
      if (used === undefined || sound.has(used)) continue;
      if (trail.includes(used)) {
        const circle = [...trail.slice(trail.indexOf(used)), used].map((step) => quoted(columnName(entries[step]!)));
        const reason = `At position ${offset + 1}, the formula depends on itself: ${circle.slice(0, 6).join(' uses ')}.`;
        const resolution = 'To use a column of the view under its own name, give this formula another Label.';
        yield {
          ...flaw(entryPath(number, 'Formula'), reason, resolution),
          parameters: { Offset: offset, Length: length },
        };
      } else {
        yield* visit(used);
      }
    }
    trail.pop();
    sound.add(number);
  }
  for (const number of entries.keys()) yield* visit(number);
}

export function* optionFlaws({ Designer: options, IndexTypeCode }: DataView): Generator<Flaw> {
  if (!options) return;
  const indexType = valueType(IndexTypeCode);
  const { Columns: entries = [], Filter } = options;
  yield* rowFlaws(options, indexType);
  yield* settingFlaws(options, ['Designer'], indexType);
  yield* conditionFlaws(['Designer', 'Filter'], Filter);
  if (entries.length > MAX_ENTRIES) {
    yield flaw(
      ['Designer', 'Columns'],
      `There are ${formatCount(entries.length)} entries.`,
      `Keep to ${formatCount(MAX_ENTRIES)}.`,
    );
    return;
  }
  for (const [number, entry] of entries.entries()) yield* entryFlaws(entry, number, options, indexType);
  yield* repeatedLabels(entries);
  yield* circleFlaws(entries);
}
