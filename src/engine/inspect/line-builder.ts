import type { Plot } from '../../model/designer';
import { MinMaxDownsampler } from '../table/downsampler';
import type { GapTest } from './gaps';

interface LineSetting {
  /** How many values are thinned to their lowest and highest. */
  stretch: number;
  /** A shorter gap would not be seen, and is drawn through. That bounds the number of points. */
  shortestGap: number;
  isGap: GapTest;
}

/** Thins a line piece by piece, with a null between the pieces. Each keeps its ends, so a gap is as wide as it really is. */
export class LineBuilder {
  private readonly plot: Plot = { X: [], Y: [] };
  private piece: MinMaxDownsampler | undefined;
  private lastX = NaN;
  private lastY = NaN;
  private followsNull = false;

  constructor(private readonly setting: LineSetting) {}

  addNull(x: number): void {
    // Nulls at either end keep the axis as long as the table.
    if (!this.plot.X.length) this.push(x, null);
    this.followsNull = true;
  }

  addValue(x: number, y: number): void {
    const { stretch, shortestGap, isGap } = this.setting;
    const distance = x - this.lastX;
    if (this.piece && (isGap(distance) || this.followsNull) && distance >= shortestGap) {
      this.endPiece();
      this.push(x - distance / 2, null);
    }
    if (this.piece) {
      this.piece.add(x, y);
    } else {
      this.push(x, y);
      this.piece = new MinMaxDownsampler(stretch);
    }
    this.lastX = x;
    this.lastY = y;
    this.followsNull = false;
  }

  /** `end` is the place of the last row. */
  finish(end: number): Plot {
    this.endPiece();
    if (this.followsNull && this.plot.X.at(-1) !== end) this.push(end, null);
    return this.plot;
  }

  private endPiece(): void {
    if (!this.piece) return;
    const { X, Y } = this.piece.finish();
    for (const [i, x] of X.entries()) this.push(x, Y[i]!);
    if (this.plot.X.at(-1) !== this.lastX) this.push(this.lastX, this.lastY);
    this.piece = undefined;
  }

  private push(x: number, y: number | null): void {
    this.plot.X.push(x);
    this.plot.Y.push(y);
  }
}
