import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { asRate, unitsSpelled } from './spellings';
import type { KnownUnit, Unit } from './units';

/** A unit with what it may mean. One that is not known means nothing, and converts only to itself. */
export interface Measure {
  unit: Unit;
  meanings: readonly KnownUnit[];
}

/** A view may have very many columns in a few units. */
const meaningsByText = new Map<string, KnownUnit[]>();

export function measureOf(unit: Unit): Measure {
  const text = unit.abbreviation;
  if (!meaningsByText.has(text)) meaningsByText.set(text, unitsSpelled(text));
  return { unit, meanings: meaningsByText.get(text)! };
}

/** A value times `scale`, plus `shift`. With `isInverse` it goes the other way: minus `shift`, divided by `scale`. */
export interface Conversion {
  scale: number;
  shift: number;
  isInverse: boolean;
  unit: Unit;
}

/** A `difference` ignores the offset between two scales of temperature, and a `sum` has no meaning across one. */
export type Nature = 'level' | 'difference' | 'sum';

function comparable(quantity: string, nature: Nature): string {
  return nature === 'difference' && quantity === 'Temperature (Delta)' ? 'Temperature' : quantity;
}

/**
 * It is stated in the direction whose scale is at least 1. That is the one people know (1.8 and 32, or 1,000), and so the
 * one that doubles hold best: 100 °C gives exactly 212 °F, and back again.
 */
function conversionBetween(from: KnownUnit, to: KnownUnit): Conversion {
  const isInverse = from.factor < to.factor;
  const large = isInverse ? to : from;
  const small = isInverse ? from : to;
  return {
    scale: Number((large.factor / small.factor).toPrecision(15)),
    shift: Number(((large.offset - small.offset) / small.factor).toPrecision(12)),
    isInverse,
    unit: { id: to.id, abbreviation: to.abbreviation },
  };
}

function unconvertible({ unit, meanings }: Measure, target: string, targets: readonly KnownUnit[]) {
  const from = quoted(unit.abbreviation);
  if (!meanings.length)
    return invalid(`The unit ${from} is not known, so it cannot be converted.`, 'Name a known one with FromUnit.');
  const { quantity } = meanings[0]!;
  const resolution = `Give a unit of ${quantity.toLowerCase()}.`;
  if (!targets.length) return invalid(`The unit ${quoted(target)} is not known.`, resolution);
  return invalid(
    `${from} cannot be converted to ${quoted(target)}, which measures ${targets[0]!.quantity.toLowerCase()}.`,
    resolution,
  );
}

export function conversionTo(measure: Measure, target: string, nature: Nature): Conversion {
  const targets = unitsSpelled(target);
  for (const from of measure.meanings) {
    const to = targets.find(({ quantity }) => comparable(quantity, nature) === comparable(from.quantity, nature));
    if (!to) continue;
    const conversion = conversionBetween(from, to);
    if (nature === 'sum' && conversion.shift !== 0) {
      const reason = `A sum in ${from.abbreviation} cannot be converted to ${to.abbreviation}, whose zero lies elsewhere.`;
      throw invalid(reason, 'Take the average, or leave the unit as it is.');
    }
    return nature === 'difference' ? { ...conversion, shift: 0 } : conversion;
  }
  if (target.trim() === measure.unit.abbreviation) return { scale: 1, shift: 0, isInverse: false, unit: measure.unit };
  throw unconvertible(measure, target, targets);
}

export function converted(values: Float64Array, { scale, shift, isInverse }: Conversion): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = isInverse ? (values[i]! - shift) / scale : values[i]! * scale + shift;
    result[i] = Number.isFinite(value) ? value : NaN;
  }
  return result;
}

const SECONDS_IN_HOUR = 3600;

/** What these quantities come to over time. */
const INTEGRAL_OF = new Map([
  ['Power', 'Energy'],
  ['Irradiance', 'Irradiation'],
  ['Electric Current', 'Electric Charge'],
]);

const unitNamed = (abbreviation: string): Unit => ({ id: abbreviation, abbreviation });

/** The unit of a signal's integral, and the seconds in the unit of time over which it is taken. */
export function integralOf({ unit, meanings: [known] }: Measure): { measure: Measure; seconds: number } {
  const spelling = known?.abbreviation ?? unit.abbreviation;
  const rate = asRate(spelling);
  if (rate) return { measure: measureOf(unitNamed(rate.amount)), seconds: rate.time.factor };
  const isWattsOrAmperes = !!known && /^[mkMG]?[WA](\/m2)?$/.test(spelling);
  const result = unitNamed(isWattsOrAmperes ? spelling.replace(/[WA]/, '$&h') : `${spelling}·h`);
  const quantity = known && INTEGRAL_OF.get(known.quantity);
  const meanings = quantity ? [{ ...result, quantity, factor: known.factor * SECONDS_IN_HOUR, offset: 0 }] : [];
  return { measure: { unit: result, meanings }, seconds: SECONDS_IN_HOUR };
}
