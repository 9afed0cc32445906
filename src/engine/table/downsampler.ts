import type { Plot } from '../../model/designer';
import { type Key, isLong } from '../store/keys';
import type { Cell, ValueType } from '../store/value-type';
import { TICKS_PER_MS } from '../time/instant';

/** An index as a place on an axis. */
export const axisPosition = ({ hi, lo }: Key, type: ValueType): number =>
  isLong(type) ? Number(hi) * TICKS_PER_MS + lo : Number(hi) + lo / TICKS_PER_MS;

/** Thins a line to the lowest and highest point of each stretch, so that no spike is lost. */
export class MinMaxDownsampler {
  private readonly plot: Plot = { X: [], Y: [] };
  private count = 0;
  private lowX = NaN;
  private lowY = NaN;
  private highX = NaN;
  private highY = NaN;

  constructor(private readonly stretch: number) {}

  add(x: number, cell: Cell): void {
    const y = cell === null ? NaN : Number(cell);
    if (this.count === 0) this.lowX = x;
    if (Number.isFinite(y)) {
      // The comparisons are negated so that they also pass for NaN, which marks a stretch with no point yet.
      if (!(y >= this.lowY)) {
        this.lowX = x;
        this.lowY = y;
      }
      if (!(y <= this.highY)) {
        this.highX = x;
        this.highY = y;
      }
    }
    this.count++;
    if (this.count >= this.stretch) this.finish();
  }

  finish(): Plot {
    const { plot, lowX, lowY, highX, highY } = this;
    if (!this.count) return plot;
    if (Number.isNaN(lowY) || lowX === highX) {
      plot.X.push(lowX);
      plot.Y.push(Number.isNaN(lowY) ? null : lowY);
    } else {
      plot.X.push(Math.min(lowX, highX), Math.max(lowX, highX));
      plot.Y.push(...(lowX < highX ? [lowY, highY] : [highY, lowY]));
    }
    this.count = 0;
    this.lowY = NaN;
    this.highY = NaN;
    return plot;
  }
}
