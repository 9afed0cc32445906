import type { Chart } from '../../model/designer';
import { type Key, holdsAt, keyAt, lowerBound } from '../store/keys';
import { isTime } from '../store/value-type';
import { axisPosition } from '../table/downsampler';
import { type LineTraits, type RowSource, type Section, firstRowWhere, indexAt } from '../table/row-source';
import { cellOf, indexesIn } from '../table/vector';
import { TICKS_PER_MS } from '../time/instant';
import { type GroupChoice, checkChartSize, chooseGroups } from './chart-groups';
import { type GapTest, pauseInRegularEvents, skipsStep } from './gaps';
import { LineBuilder } from './line-builder';

const CHART_POINTS = 1200;
/** Lets a distance that equals `MaxGap` pass, though both are rounded. */
const ROUNDING = 1 + 1e-9;

export interface ChartRequest extends GroupChoice {
  /** Of the columns to draw. */
  positions: readonly number[];
  /** The stretch of the axis to draw. */
  from: number;
  to: number;
}

const indexTypeOf = (source: RowSource) => source.columns[0]!.types[0]!;

function rowsOnAxis(source: RowSource, section: Section, { from, to }: ChartRequest): Section {
  const type = indexTypeOf(source);
  const firstRowFrom = (x: number) => firstRowWhere(source, section, (index) => axisPosition(index, type) >= x);
  return { ...section, from: firstRowFrom(from), to: firstRowFrom(to) };
}

function gapTestFor(source: RowSource, { maxGap }: LineTraits): GapTest {
  const { stepLength } = source;
  if (stepLength !== undefined) return (distance) => skipsStep(distance, stepLength);
  // Rows at another column's events may lie far apart, however close this column's own events are.
  if (maxGap === undefined || source.rowKind !== 'Stored') return pauseInRegularEvents();
  const longest = isTime(indexTypeOf(source)) ? maxGap / TICKS_PER_MS : maxGap;
  return (distance) => distance > longest * ROUNDING;
}

/** In stored rows, a null is no gap where it only means that another stream has an event there. */
function isNullAGap(source: RowSource, { stream }: LineTraits, index: Key): boolean {
  if (source.rowKind !== 'Stored') return true;
  if (!stream) return false;
  const { keys } = stream.series;
  return holdsAt(keys, lowerBound(keys, index), index);
}

function* linesOf(
  source: RowSource,
  { group, from, to }: Section,
  positions: readonly number[],
  progress: number,
): Generator<number, Chart['Lines']> {
  const type = indexTypeOf(source);
  const placeOf = (row: number) => (to > from ? axisPosition(indexAt(source, row), type) : 0);
  const end = placeOf(to - 1);
  const stretch = (to - from) / CHART_POINTS;
  const shortestGap = stretch > 1 ? (end - placeOf(from)) / CHART_POINTS : 0;
  const lines = positions.flatMap((position) => {
    const traits = source.lineOf(group, position);
    if (!traits) return [];
    return { position, traits, builder: new LineBuilder({ stretch, shortestGap, isGap: gapTestFor(source, traits) }) };
  });
  for (const block of source.blocks(from, to, [0, ...lines.map(({ position }) => position)])) {
    yield progress;
    const indexes = indexesIn(block);
    for (const [line, { traits, builder }] of lines.entries()) {
      for (let row = 0; row < block.length; row++) {
        const index = keyAt(indexes, row);
        const y = Number(cellOf(block.vectors[line + 1]!, row) ?? NaN);
        if (Number.isFinite(y)) builder.addValue(axisPosition(index, type), y);
        else if (isNullAGap(source, traits, index)) builder.addNull(axisPosition(index, type));
      }
    }
  }
  return lines.map(({ position, traits, builder }) => ({
    Column: source.columns[position]!.id,
    Group: source.groupName(group),
    Uom: traits.unit?.abbreviation,
    Mode: traits.mode,
    ...builder.finish(end),
  }));
}

/** A line for each chosen column in each chosen group of a standard table, thinned so that spikes and gaps stay. */
export function* chartOf(source: RowSource, request: ChartRequest): Generator<number, Chart> {
  const positions = request.positions.filter((position) => position < source.columns.length);
  const chosen = chooseGroups(source, request);
  const sections = chosen.sections.map((section) => rowsOnAxis(source, section, request));
  checkChartSize(sections, positions.length);
  const Lines: Chart['Lines'] = [];
  for (const [i, section] of sections.entries())
    Lines.push(...(yield* linesOf(source, section, positions, i / sections.length)));
  return { Lines, ...chosen.listing };
}
