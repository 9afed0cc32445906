// How the service came by a property's cell, in words.
import type { Summary } from '../../model/codes';
import type { CellOrigin } from '../../model/designer';
import { counted } from '../../model/text';
import type { Signal } from '../resolve/targets';
import { type Key, type NumericKeys, holdsAt, keyAt, lowerBound, upperBound } from '../store/keys';
import { cellText } from '../store/write-cell';
import { extrapolates } from '../table/interpolate';
import { propertySeriesOf } from '../table/property-series';
import { canSummarise } from '../table/summarise';

export interface Account {
  Kind: CellOrigin['Kind'];
  How: string;
}

/** One cell of a property. */
export interface PropertyCell {
  signal: Signal;
  index: Key;
  isNull: boolean;
  /** Spells an index as the table does. */
  when: (index: Key) => string;
}

const MODE_WORDS = {
  Continuous: 'on a straight line',
  ContinuousNullableLeading: 'on a straight line, or from the earlier one beside a null',
  ContinuousNullableTrailing: 'on a straight line, or from the later one beside a null',
  StepwiseContinuousLeading: 'by holding the earlier value',
  StepwiseContinuousTrailing: 'by holding the later value',
  Discrete: '',
};
const OVER_STORED_EVENTS: readonly Summary[] = ['Count', 'Minimum', 'Maximum', 'Range'];

export const noValue = (How: string): Account => ({ Kind: 'Null', How });

const valueOf = ({ stream, property }: Signal, event: number) => stream.series.columns[property.position]!.get(event);

/** An event as `12.5 at 2024-06-03T14:30:00Z`. */
export function eventText({ signal, when }: Pick<PropertyCell, 'signal' | 'when'>, event: number): string {
  const value = valueOf(signal, event);
  const text = value === null ? 'null' : cellText(value, signal.property.type);
  return `${text} at ${when(keyAt(signal.stream.series.keys, event))}`;
}

export function summaryAccount(
  { signal, isNull, when }: PropertyCell,
  summary: Summary,
  window: NumericKeys | undefined,
): Account {
  const { stream, property } = signal;
  const { keys } = stream.series;
  if (!keys.length && summary !== 'Count') return noValue('The stream has no events.');
  if (!window) return noValue("The service's summaries have values only in rows at even steps.");
  if (!canSummarise(property, summary)) {
    return noValue(`A ${property.mode === 'Discrete' ? 'discrete' : property.type.code} property has no ${summary}.`);
  }
  const start = keyAt(window, 0);
  const end = keyAt(window, 1);
  const events = counted(upperBound(keys, end) - lowerBound(keys, start), 'stored event');
  const points = OVER_STORED_EVENTS.includes(summary) ? events : `${events} and the values at both ends`;
  const How = `${summary} from ${when(start)} to ${when(end)}, over ${points}.`;
  return isNull ? noValue(`${How} It is not defined for these points.`) : { Kind: 'Summarised', How };
}

function extrapolationAccount(cell: PropertyCell, side: 'Backward' | 'Forward'): Account {
  const { stream, property } = cell.signal;
  const place =
    side === 'Forward'
      ? `after the last event, ${eventText(cell, stream.series.length - 1)}`
      : `before the first event, ${eventText(cell, 0)}`;
  if (!extrapolates(propertySeriesOf(stream, property), side)) {
    return noValue(`This lies ${place}, and the stream does not extrapolate that way.`);
  }
  const How = property.mode.startsWith('ContinuousNullable')
    ? `This lies ${place}, where the mode ${property.mode} gives the type's default.`
    : `Extrapolated: this lies ${place}, whose value is repeated. It is not a measurement.`;
  return { Kind: cell.isNull ? 'Null' : 'Extrapolated', How };
}

function interpolationAccount(cell: PropertyCell, next: number): Account {
  const { mode, type } = cell.signal.property;
  const pair = `${eventText(cell, next - 1)} and ${eventText(cell, next)}`;
  if (!cell.isNull) {
    const way = type.family === 'boolean' && mode.startsWith('Continuous') ? 'from the nearer one' : MODE_WORDS[mode];
    return { Kind: 'Interpolated', How: `Interpolated between ${pair}, ${way} (${mode}).` };
  }
  const needsNull = valueOf(cell.signal, next - 1) === null || valueOf(cell.signal, next) === null;
  const cause = needsNull
    ? 'a value that it needs is null'
    : `${type.code} values have nothing between them; use a stepwise mode`;
  return noValue(`This lies between ${pair}, and ${cause}.`);
}

export function valueAccount(cell: PropertyCell, interpolates: boolean): Account {
  const { stream, property } = cell.signal;
  const { keys } = stream.series;
  if (!keys.length) return noValue('The stream has no events.');
  const next = lowerBound(keys, cell.index);
  if (holdsAt(keys, next, cell.index)) {
    if (cell.isNull) return noValue('The stored event has a null here.');
    return { Kind: 'Stored', How: `Stored: ${eventText(cell, next)}.` };
  }
  if (!interpolates) return noValue('This stream has no event at this index; another in the group has.');
  if (property.mode === 'Discrete') return noValue('The property is discrete, so it has no value between its events.');
  if (next === 0) return extrapolationAccount(cell, 'Backward');
  if (next === keys.length) return extrapolationAccount(cell, 'Forward');
  return interpolationAccount(cell, next);
}
