// Decides how a column's cells are made, and their type and unit, for each type and unit of stream behind it.
import type { SummaryType } from '../../model/codes';
import { Fault, type Flaw, type Path, flawAt, invalid, outcomeOf } from '../../model/fault';
import type { ColumnEntry, RowKind } from '../../model/options';
import type { Take } from '../../model/takes';
import { quoted } from '../../model/text';
import { type ValueType, isNumber, isTime } from '../store/value-type';
import { hasSize } from '../takes/good-events';
import { DOUBLE, TAKES, type UnitRule } from '../takes/takes';
import { type Measure, type Nature, conversionTo, integralOf, measureOf } from '../units/convert';
import { type Unit, unitOf } from '../units/units';
import { entryPath } from './entries';
import type { Reading, ViewColumn } from './planned-column';

/** What a column's readings depend on. */
export interface ReadingContext extends Pick<ViewColumn, 'label' | 'mapping' | 'signal' | 'entry' | 'entryNumber'> {
  rows: RowKind;
  indexType: ValueType;
}

const SUMMARY_RULES: Partial<Record<SummaryType, UnitRule>> = {
  Count: 'none',
  Skewness: 'none',
  Kurtosis: 'none',
  Total: 'sum',
  Range: 'difference',
  StandardDeviation: 'difference',
  PopulationStandardDeviation: 'difference',
  WeightedStandardDeviation: 'difference',
  WeightedPopulationStandardDeviation: 'difference',
};

function methodOf({ signal, entry, rows }: ReadingContext, type: ValueType): Pick<Reading, 'method' | 'take'> {
  if (!signal) return { method: 'service', take: 'Value' };
  const { settings, condition, stopsAtDataEnd } = signal.rules;
  const isJudged = !!(settings.valid ?? settings.badQuality ?? condition);
  if (rows === 'Stored') {
    const ownTake = entry?.Take ?? 'Value';
    if (ownTake !== 'Value') return { method: 'null', take: ownTake };
    return { method: isJudged ? 'event' : 'service', take: 'Value' };
  }
  const take = signal.options.Take ?? 'Value';
  if (!hasSize({ type }) && !TAKES[take].takesText) return { method: 'take', take: 'Value' };
  const hasOwnCurve = isJudged || stopsAtDataEnd || settings.between !== undefined || settings.maxGap !== undefined;
  return { method: take === 'Value' && !hasOwnCurve ? 'service' : 'take', take };
}

/** The unit before any conversion. On a number index, lengths are in the index's own numbers and have no unit. */
function measureUnder(
  rule: UnitRule,
  own: Unit | undefined,
  indexType: ValueType,
): { measure?: Measure; seconds?: number } {
  if (rule === 'none') return {};
  if (rule === 'share') return { measure: measureOf(unitOf('decimal')!) };
  if (rule === 'hours') return isTime(indexType) ? { measure: measureOf(unitOf('h')!) } : {};
  if (!own) return {};
  if (rule !== 'integral') return { measure: measureOf(own) };
  return isTime(indexType) ? integralOf(measureOf(own)) : {};
}

function convertedTo(target: string, measure: Measure | undefined, type: ValueType, rule: UnitRule, label: string) {
  if (!hasSize({ type }))
    throw invalid(`${quoted(label)} is of the type ${type.code}, which has no unit.`, 'Leave Unit out.');
  if (!measure) {
    const resolution = rule === 'none' ? 'Leave Unit out.' : "Give the stream's unit as FromUnit.";
    throw invalid(`${quoted(label)} has no unit to convert to ${quoted(target)}.`, resolution);
  }
  const nature: Nature = rule === 'difference' || rule === 'sum' ? rule : 'level';
  return conversionTo(measure, target, nature);
}

/** It raises a fault where the entry's `Unit` cannot be reached. */
export function readingOf(context: ReadingContext, ownType: ValueType, ownUnit: Unit | undefined): Reading {
  const { entry = {}, mapping, signal, indexType } = context;
  const { method, take } = methodOf(context, ownType);
  const rule = signal ? TAKES[take].unit : (SUMMARY_RULES[mapping.field?.SummaryType ?? 'None'] ?? 'level');
  const type = method === 'service' || method === 'event' ? ownType : TAKES[take].typeFor(ownType);
  const { measure, seconds } = measureUnder(rule, unitOf(entry.FromUnit?.trim()) ?? ownUnit, indexType);
  const parameters = { percent: entry.Percent, rollover: entry.Rollover, seconds };
  if (!entry.Unit?.trim()) {
    // A share is convertible to %, and is shown without a unit until then.
    return {
      method,
      take,
      parameters,
      type,
      unit: rule === 'share' ? undefined : measure?.unit,
      conversion: undefined,
    };
  }
  const conversion = convertedTo(entry.Unit, measure, type, rule, context.label);
  const changesNothing = conversion.scale === 1 && conversion.shift === 0 && isNumber(type);
  if (changesNothing) return { method, take, parameters, type, unit: conversion.unit, conversion: undefined };
  return { method, take, parameters, type: DOUBLE, unit: conversion.unit, conversion };
}

function* takeFlaws({ label, signal, entry, entryNumber, rows }: ReadingContext, type: ValueType): Generator<Flaw> {
  const place = (name: keyof ColumnEntry): Path =>
    entryNumber === undefined ? ['Designer', 'Take'] : entryPath(entryNumber, name);
  const own: Take | undefined = entry?.Take;
  if (own && !hasSize({ type }) && !TAKES[own].takesText) {
    const reason = `${quoted(label)} is of the type ${type.code}, which has no ${own}.`;
    yield { path: place('Take'), reason, resolution: 'Use Value, Count, First, Last, Coverage, Duration or Starts.' };
  }
  if (rows === 'Stored' || !signal) return;
  const { Take, While } = signal.options;
  if (Take === 'Percentile' && entry?.Percent === undefined && hasSize({ type })) {
    const reason = `The percentile of ${quoted(label)} has no Percent.`;
    yield { path: place('Percent'), reason, resolution: 'Give it one in its entry of Columns, or use Median.' };
  }
  if (Take === 'Starts' && !While) {
    yield {
      path: place('While'),
      reason: 'The take Starts needs a While.',
      resolution: 'Say when it runs, such as [Pump] > 0.',
    };
  }
}

/** The readings for all types and units that the column's groups have, and what is wrong with them. */
export function checkedReadings(context: ReadingContext): { readings: Reading[]; flaws: Flaw[] } {
  const { types, units } = context.mapping.traits;
  const readings: Reading[] = [];
  for (const type of types) {
    const flaws = [...takeFlaws(context, type)];
    if (flaws.length) return { readings, flaws };
    for (const unit of units) {
      const reading = outcomeOf(() => readingOf(context, type, unit));
      if (reading instanceof Fault)
        return { readings, flaws: [flawAt(entryPath(context.entryNumber!, 'Unit'), reading)] };
      readings.push(reading);
    }
  }
  return { readings, flaws: [] };
}
