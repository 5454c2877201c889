const MOST_BUCKETS = 1 << 20;

/** Whole-pixel points in square buckets. For boxes of a cell's size this is far quicker on GraalJS than a tree. */
export class PointGrid {
  private readonly shift: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(
    private readonly x: Int32Array,
    private readonly y: Int32Array,
    points: readonly number[],
  ) {
    let right = 0;
    let bottom = 0;
    for (let i = 0; i < points.length; i++) {
      if (x[points[i]] > right) right = x[points[i]];
      if (y[points[i]] > bottom) bottom = y[points[i]];
    }
    let shift = 4;
    while (((right >> shift) + 1) * ((bottom >> shift) + 1) > MOST_BUCKETS) shift++;
    this.shift = shift;
    this.columns = (right >> shift) + 1;
    this.rows = (bottom >> shift) + 1;
    const heads = (this.heads = new Int32Array(this.columns * this.rows).fill(-1));
    const next = (this.next = new Int32Array(x.length));
    for (let i = points.length - 1; i >= 0; i--) {
      const point = points[i];
      const bucket = (y[point] >> shift) * this.columns + (x[point] >> shift);
      next[point] = heads[bucket];
      heads[bucket] = point;
    }
  }

  /** The points in a box, its edges included. */
  within(left: number, top: number, right: number, bottom: number): number[] {
    const { x, y, shift, columns, heads, next } = this;
    const found: number[] = [];
    const firstColumn = left > 0 ? left >> shift : 0;
    const lastColumn = right >> shift < columns ? right >> shift : columns - 1;
    const lastRow = bottom >> shift < this.rows ? bottom >> shift : this.rows - 1;
    for (let row = top > 0 ? top >> shift : 0; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        for (let point = heads[row * columns + column]; point >= 0; point = next[point]) {
          if (x[point] >= left && x[point] <= right && y[point] >= top && y[point] <= bottom) found.push(point);
        }
      }
    }
    return found;
  }
}
