import type { Scatter } from '../../model/designer';
import type { RowSource, Section } from '../table/row-source';
import { cellOf } from '../table/vector';
import { type GroupChoice, checkChartSize, chooseGroups } from './chart-groups';

/** Up to so many points are all drawn. */
const UNTHINNED_POINTS = 20_000;
/** The squares into which all groups together are thinned. Real data fills a small share of them. */
const SQUARES = 250_000;

export interface ScatterRequest extends GroupChoice {
  /** The positions of the two columns. */
  x: number;
  y: number;
}

class Bounds {
  private least = Infinity;
  private most = -Infinity;

  include(value: number): void {
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  /** In which of `count` equal parts a value lies. */
  partOf(value: number, count: number): number {
    const share = (value - this.least) / (this.most - this.least) || 0;
    return Math.min(count - 1, Math.floor(share * count));
  }
}

function* visitPoints(
  source: RowSource,
  { from, to }: Section,
  request: ScatterRequest,
  progress: number,
  visit: (x: number, y: number) => void,
): Generator<number, void> {
  for (const { vectors, length } of source.blocks(from, to, [request.x, request.y])) {
    yield progress;
    for (let row = 0; row < length; row++) {
      const x = Number(cellOf(vectors[0]!, row) ?? NaN);
      const y = Number(cellOf(vectors[1]!, row) ?? NaN);
      if (Number.isFinite(x) && Number.isFinite(y)) visit(x, y);
    }
  }
}

/** A test that passes the first point in each small square of the plot. So crowds thin out, and a lone point stays. */
function firstInSquare(across: Bounds, up: Bounds, side: number): (x: number, y: number) => boolean {
  const taken = new Uint8Array(side * side);
  return (x, y) => {
    const square = across.partOf(x, side) * side + up.partOf(y, side);
    const isFirst = !taken[square];
    taken[square] = 1;
    return isFirst;
  };
}

/** For each chosen group of a standard table, a point for every row in which both columns have a number. */
export function* scatterOf(source: RowSource, request: ScatterRequest): Generator<number, Scatter> {
  const { sections, listing } = chooseGroups(source, request);
  checkChartSize(sections, 2);
  const across = new Bounds();
  const up = new Bounds();
  let PointCount = 0;
  for (const [i, section] of sections.entries()) {
    yield* visitPoints(source, section, request, i / sections.length / 2, (x, y) => {
      across.include(x);
      up.include(y);
      PointCount++;
    });
  }

  const side = Math.floor(Math.sqrt(SQUARES / sections.length));
  const Series: Scatter['Series'] = [];
  for (const [i, section] of sections.entries()) {
    const isKept = PointCount > UNTHINNED_POINTS ? firstInSquare(across, up, side) : () => true;
    const X: number[] = [];
    const Y: number[] = [];
    yield* visitPoints(source, section, request, (1 + i / sections.length) / 2, (x, y) => {
      if (!isKept(x, y)) return;
      X.push(x);
      Y.push(y);
    });
    const { group } = section;
    const unitOf = (position: number) => source.lineOf(group, position)?.unit?.abbreviation;
    const names = { Group: source.groupName(group), XUom: unitOf(request.x), YUom: unitOf(request.y) };
    Series.push({ Position: group, ...names, X, Y });
  }
  return { PointCount, Series, ...listing };
}
