// How options came by a signal's cell, in words.
import { spokenInterval } from '../../model/interval';
import type { Take } from '../../model/takes';
import { counted, fold, formatCount } from '../../model/text';
import { type Key, compareKeys, holdsAt, keyAt } from '../store/keys';
import type { EventCounts, TakeBasis } from '../table/cell-basis';
import { goodValues, isGood } from '../takes/good-events';
import { TAKES } from '../takes/takes';
import { type Account, type PropertyCell, eventText, noValue } from './service-account';

/** What each take over a window is called at the start of a sentence. */
const TAKE_WORDS: Record<Exclude<Take, 'Value'>, string> = {
  Count: 'The number',
  Sum: 'The sum',
  Average: 'The plain average',
  Minimum: 'The lowest',
  Maximum: 'The highest',
  First: 'The first',
  Last: 'The last',
  StandardDeviation: 'The standard deviation',
  Median: 'The median',
  Percentile: 'Percentile',
  Direction: 'The mean direction',
  Coverage: 'The share of time with a value',
  Duration: 'The time with a value',
  Integral: 'The area under the curve',
  TimeAverage: 'The average over time',
  Starts: 'The number of starts',
  Increase: "The meter's rise",
};

const BETWEEN_WORDS = {
  Line: 'joined by straight lines',
  Earlier: 'each held until the next',
  Later: 'each holding since the one before',
  Nothing: 'with no value between them',
};

const percent = (share: number) => `${Number((share * 100).toPrecision(3))} %`;

function validRange({ Valid: { Min, Max } = {} }: TakeBasis['options']): string {
  if (Min === undefined) return `above ${Max}`;
  return Max === undefined ? `below ${Min}` : `outside ${Min} to ${Max}`;
}

function leftOut(
  { empty, outsideValid, badQuality, notWhile }: EventCounts,
  options: TakeBasis['options'],
): string | undefined {
  const reasons = [
    { count: empty, why: 'without a value' },
    { count: outsideValid, why: validRange(options) },
    { count: badQuality, why: 'of bad quality' },
    { count: notWhile, why: `while ${options.While} was not true` },
  ].filter(({ count }) => count > 0);
  return reasons.length
    ? `Left out: ${reasons.map(({ count, why }) => `${formatCount(count)} ${why}`).join(', ')}.`
    : undefined;
}

function windowText(
  { edges, stamp, holdsOuterEdge }: NonNullable<TakeBasis['window']>,
  when: (index: Key) => string,
): string {
  const start = when(keyAt(edges, 0));
  const end = when(keyAt(edges, 1));
  if (holdsOuterEdge) return `from ${start} through ${end}`;
  return stamp === 'End' ? `after ${start} through ${end}` : `from ${start} until ${end}`;
}

function whyNull({ take, events, coverage = NaN, options: { MinCoverage, While } }: TakeBasis): string {
  if (take !== 'Coverage' && MinCoverage !== undefined && Number.isNaN(coverage))
    return 'It is empty, as MinCoverage cannot be met in a window of no length.';
  if (take !== 'Coverage' && MinCoverage !== undefined && !(coverage >= MinCoverage)) {
    return `It is empty, as the signal has a value in ${percent(coverage)} of the window, and MinCoverage asks for ${percent(MinCoverage)}.`;
  }
  if (TAKES[take].over === 'events' && events.used === 0) return 'It is empty, as there are none.';
  if (take === 'StandardDeviation') return 'It is empty, as that needs two events.';
  if (take === 'Direction') return 'It is empty, as the directions cancel.';
  if (take === 'Increase') return "It is empty, as the window lies outside the meter's good readings.";
  if (TAKES[take].over === 'events') return 'It is empty, as the result is too large.';
  if (Number.isNaN(coverage)) return 'It is empty, as the window has no length.';
  return coverage > 0
    ? `It is empty, as ${While} is never true while the signal has a value.`
    : 'It is empty, as the signal has no value in the window.';
}

/** Which events make the curve, or a meter's running total. `While` decides about time here, and leaves none out. */
function eventsSentence({ take, events, options: { Between } }: TakeBasis): string {
  const count = events.used + events.notWhile;
  const which = count
    ? `It uses ${counted(count, 'good event')} in the window and the nearest outside it`
    : 'The window has no good event, so it uses the nearest outside it';
  if (take !== 'Increase') return `${which}, ${BETWEEN_WORDS[Between]}.`;
  return `${which}. A rise ${Between === 'Earlier' ? 'counts when it is read' : 'is spread evenly between its two readings'}.`;
}

function curveSentences(basis: TakeBasis, when: (index: Key) => string, isNull: boolean): string[] {
  const { take, coverage = NaN, options, dataEnd, window } = basis;
  const { While, MaxGap } = options;
  if (take === 'Starts') return [`A start is where ${While} turns from false to true.`];
  const sentences = isNull ? [] : [eventsSentence(basis)];
  if (take === 'Increase') {
    const { Rollover } = options;
    const fall = Rollover === undefined ? 'A fall counts as a restart from 0.' : `The meter wraps at ${Rollover}.`;
    return isNull ? [] : [...sentences, fall];
  }
  if (While && (take === 'Integral' || take === 'TimeAverage'))
    sentences.push(`Only the time in which ${While} is true counts.`);
  if (!(coverage < 1)) return sentences;
  if (!isNull) sentences.push(`The signal has a value in ${percent(coverage)} of the window.`);
  if (MaxGap) sentences.push(`Gaps of over ${spokenInterval(MaxGap)} are not bridged.`);
  if (dataEnd && compareKeys(dataEnd, keyAt(window!.edges, 1)) < 0)
    sentences.push(`The view's data ends at ${when(dataEnd)}.`);
  return sentences;
}

function windowAccount(basis: TakeBasis, { isNull, when }: PropertyCell): Account {
  const { take, events, options, window } = basis;
  if (!window) return noValue(`Stored rows have no windows, so the take ${take} is empty in them.`);
  const words = TAKE_WORDS[take as keyof typeof TAKE_WORDS];
  const name = take === 'Percentile' ? `${words} ${options.Percent}` : words;
  const sentences: (string | undefined)[] = [];
  if (TAKES[take].over === 'events') {
    const which = take === 'Count' || !events.used ? 'good events' : counted(events.used, 'event');
    sentences.push(`${name} of ${which} ${windowText(window, when)}.`, leftOut(events, options));
  } else {
    const subject = take === 'Duration' && options.While ? `The time in which ${options.While} is true,` : name;
    sentences.push(`${subject} ${windowText(window, when)}.`, ...curveSentences(basis, when, isNull));
    if (take !== 'Starts') sentences.push(leftOut({ ...events, notWhile: 0 }, options));
  }
  if (isNull) sentences.push(whyNull(basis));
  return { Kind: isNull ? 'Null' : 'Taken', How: sentences.filter(Boolean).join(' ') };
}

/** Why the curve has no value between two events, or after the last. */
function whyNoCurve({ signal, events: { from }, options }: TakeBasis, hasNext: boolean): string {
  const { Between, MaxGap = '', Valid, BadQuality } = options;
  if (Between === 'Nothing') return 'the signal has no value between its events';
  if (!hasNext && Between !== 'Earlier') return 'the signal is not drawn past it';
  const judging = { valid: Valid, badQuality: BadQuality && new Set(BadQuality.map(fold)) };
  const [isEarlierGood, isLaterGood] = Array.from(goodValues(signal, judging, from, from + (hasNext ? 2 : 1)), isGood);
  const needed = Between === 'Later' ? 'the later one' : hasNext ? 'the earlier one' : 'that event';
  if (!(Between === 'Later' ? isLaterGood : isEarlierGood)) return `${needed} is bad`;
  const distance = Between === 'Line' && isLaterGood ? 'they are further apart' : `${needed} is further away`;
  return `${distance} than the MaxGap of ${spokenInterval(MaxGap)}`;
}

function valueAccount(basis: TakeBasis, cell: PropertyCell, isStored: boolean): Account {
  const { signal, index, events, options, dataEnd } = basis;
  const { keys } = signal.stream.series;
  const { from, to } = events;
  const reasons = leftOut({ ...events, notWhile: 0 }, options) ?? '';
  if (!keys.length) return noValue('The stream has no events.');
  if (isStored && from === to) return noValue('This stream has no event at this index; another in the group has.');
  if (!basis.isWhileTrue) return noValue(`It is empty, as ${options.While} is not true here.`);
  if (holdsAt(keys, from, index)) {
    if (cell.isNull) return noValue(`The event here, ${eventText(cell, from)}, is bad. ${reasons}`);
    return { Kind: 'Stored', How: `Stored: ${eventText(cell, from)}.` };
  }
  if (compareKeys(index, keyAt(keys, 0)) < 0)
    return noValue(`This lies before the first event, ${eventText(cell, 0)}.`);
  if (dataEnd && compareKeys(index, dataEnd) > 0)
    return noValue(`This lies after ${cell.when(dataEnd)}, where the view's data ends.`);
  const hasNext = to - from === 2;
  const place = hasNext
    ? `between ${eventText(cell, from)} and ${eventText(cell, from + 1)}`
    : `after the last event, ${eventText(cell, from)}`;
  if (cell.isNull) return noValue(`This lies ${place}, and ${whyNoCurve(basis, hasNext)}. ${reasons}`.trim());
  const isOnLine = options.Between === 'Line' && !reasons;
  const way = isOnLine
    ? 'on the straight line'
    : `and holds the ${options.Between === 'Later' ? 'later' : 'earlier'} value`;
  return { Kind: hasNext ? 'Interpolated' : 'Extrapolated', How: `This lies ${place}, ${way}. ${reasons}`.trim() };
}

export const takeAccount = (basis: TakeBasis, cell: PropertyCell, isStored: boolean): Account =>
  basis.take === 'Value' ? valueAccount(basis, cell, isStored) : windowAccount(basis, cell);
