import type { Chart } from '../../model/designer';
import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';
import { keyAt } from '../store/keys';
import { MinMaxDownsampler, axisPosition } from '../table/downsampler';
import { type RowSource, type Section, firstRowWhere } from '../table/row-source';
import { cellOf, indexesIn } from '../table/vector';

const MAX_CHART_CELLS = 50_000_000;
const CHART_POINTS = 1200;

export interface ChartRequest {
  /** Of the columns to draw. */
  positions: readonly number[];
  groups: readonly number[];
  /** The stretch of the axis to draw. */
  from: number;
  to: number;
}

function rowsOnAxis(source: RowSource, group: number, { from, to }: ChartRequest): Section {
  const section = source.section(group, 0);
  const type = source.columns[0]!.types[0]!;
  const firstRowFrom = (x: number) => firstRowWhere(source, section, (index) => axisPosition(index, type) >= x);
  return { ...section, from: firstRowFrom(from), to: firstRowFrom(to) };
}

function* linesOf(
  source: RowSource,
  { group, from, to }: Section,
  positions: readonly number[],
  progress: number,
): Generator<number, Chart['Lines']> {
  const type = source.columns[0]!.types[0]!;
  const downsamplers = positions.map(() => new MinMaxDownsampler((to - from) / CHART_POINTS));
  for (const block of source.blocks(from, to, [0, ...positions])) {
    yield progress;
    const indexes = indexesIn(block);
    for (let row = 0; row < block.length; row++) {
      const x = axisPosition(keyAt(indexes, row), type);
      for (const [line, downsampler] of downsamplers.entries()) {
        const cell = cellOf(block.vectors[line + 1]!, row);
        // In stored rows, a null mostly means that another stream has an event there; it is no gap.
        if (source.rowKind !== 'Stored' || cell !== null) downsampler.add(x, cell);
      }
    }
  }
  return positions.flatMap((position, line) => {
    const traits = source.lineOf(group, position);
    if (!traits) return [];
    const names = { Column: source.columns[position]!.id, Group: source.groupName(group) };
    return [{ ...names, Uom: traits.unit?.abbreviation, Mode: traits.mode, ...downsamplers[line]!.finish() }];
  });
}

/** A line for each chosen column in each chosen group of a standard table, thinned so that spikes stay. */
export function* chartOf(source: RowSource, request: ChartRequest): Generator<number, Chart> {
  const positions = request.positions.filter((position) => position < source.columns.length);
  const hasRows = (group: number) =>
    group < source.groupCount && source.section(group, 0).to > source.section(group, 0).from;
  const sections = [...new Set(request.groups)].filter(hasRows).map((group) => rowsOnAxis(source, group, request));
  const cellCount = sections.reduce((sum, { from, to }) => sum + to - from, 0) * positions.length;
  if (cellCount > MAX_CHART_CELLS) {
    throw invalid(
      `The chart would be made of ${formatCount(cellCount)} cells.`,
      'Choose a longer interval or a shorter range.',
    );
  }
  const Lines: Chart['Lines'] = [];
  for (const [i, section] of sections.entries())
    Lines.push(...(yield* linesOf(source, section, positions, i / sections.length)));
  return { Lines };
}
