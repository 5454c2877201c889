import type { Points } from '../../../base/primitives';

/** Points in square buckets. For boxes of a cell's size this is far quicker than a tree. */
export class PointGrid {
  private readonly left: number;
  private readonly top: number;
  private readonly shift: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(private readonly points: Points) {
    const { x, y } = points;
    let [left, top, right, bottom] = [x[0] | 0, y[0] | 0, x[0] | 0, y[0] | 0];
    for (let i = 0; i < x.length; i++) {
      left = Math.min(left, x[i]);
      top = Math.min(top, y[i]);
      right = Math.max(right, x[i]);
      bottom = Math.max(bottom, y[i]);
    }
    // the buckets grow until there are only a few for each point
    let shift = 3;
    while ((((right - left) >>> shift) + 1) * (((bottom - top) >>> shift) + 1) > 4 * x.length + 4) shift++;
    [this.left, this.top, this.shift] = [left, top, shift];
    this.columns = ((right - left) >>> shift) + 1;
    this.rows = ((bottom - top) >>> shift) + 1;
    const heads = (this.heads = new Int32Array(this.columns * this.rows).fill(-1));
    const next = (this.next = new Int32Array(x.length));
    for (let point = x.length - 1; point >= 0; point--) {
      const bucket = ((y[point] - top) >>> shift) * this.columns + ((x[point] - left) >>> shift);
      next[point] = heads[bucket];
      heads[bucket] = point;
    }
  }

  /** Adds the points in a box, its edges included, to `found`. */
  collect(left: number, top: number, right: number, bottom: number, found: number[]): void {
    const { shift, columns, heads, next } = this;
    const { x, y } = this.points;
    const firstColumn = Math.max(left - this.left, 0) >> shift;
    const lastColumn = Math.min((right - this.left) >> shift, columns - 1);
    const lastRow = Math.min((bottom - this.top) >> shift, this.rows - 1);
    for (let row = Math.max(top - this.top, 0) >> shift; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        for (let point = heads[row * columns + column]; point >= 0; point = next[point]) {
          if (x[point] >= left && x[point] <= right && y[point] >= top && y[point] <= bottom) found.push(point);
        }
      }
    }
  }
}
