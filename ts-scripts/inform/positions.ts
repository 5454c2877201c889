import { problem, refusal, type Warn } from '../base/problems';
import type { Columns } from './columns';
import type { FieldGeometry } from './geometry';
import type { TableText } from './table-text';

export interface Positions {
  /** Whole pixels from the field's top left, counted from 0. */
  x: Int32Array;
  y: Int32Array;
  /** The pixel size that the table's microns were made with; undefined for a table in pixels. */
  micronsPerPixel?: number;
}

// phenoptr converts pixels to microns with this size, whatever the true one
const PHENOPTR_PIXEL = 0.5;

function isWhole(values: Float64Array, step: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] % step !== 0) return false;
  return true;
}

/** Turns a table's positions into pixels, and checks that they lie in the field. */
export function toPixels(
  table: TableText,
  columns: Columns,
  [xs, ys]: Float64Array[],
  geometry: FieldGeometry,
  warn: Warn,
): Positions {
  const { width, height, pixelSize, origin } = geometry;
  const convert = (left: number, top: number, size: number): Positions & { outside: number } => {
    const x = new Int32Array(xs.length);
    const y = new Int32Array(xs.length);
    let outside = -1;
    for (let row = xs.length - 1; row >= 0; row--) {
      const column = Math.round((xs[row] - left) / size);
      const line = Math.round((ys[row] - top) / size);
      if (!(column >= 0 && line >= 0 && column < width && line < height)) outside = row;
      x[row] = column;
      y[row] = line;
    }
    return { x, y, outside };
  };
  const inside = (found: Positions & { outside: number }, micronsPerPixel?: number): Positions => {
    const row = found.outside;
    if (row < 0) return { x: found.x, y: found.y, micronsPerPixel };
    const fault = `(${xs[row]}, ${ys[row]}) ${micronsPerPixel ? 'µm' : 'px'} is outside the field of ${width} × ${height} px.`;
    const mend = "Check that the table is this field's, and its units and pixel size.";
    throw refusal('position-outside', table.where(row), fault, mend);
  };

  if (xs.length === 0) return inside(convert(0, 0, 1));
  const incomplete = xs.some(Number.isNaN) || ys.some(Number.isNaN);
  if (incomplete) {
    const row = xs.findIndex((x, i) => Number.isNaN(x + ys[i]));
    throw refusal('position-missing', table.where(row), 'the cell has no position.', 'Export the table again.');
  }
  const whole = isWhole(xs, 1) && isWhole(ys, 1);
  if ((columns.unit ?? (whole ? 'pixels' : 'microns')) === 'pixels') {
    if (whole) return inside(convert(0, 0, 1));
    const row = xs.findIndex((x, i) => x % 1 !== 0 || ys[i] % 1 !== 0);
    const fault = `(${xs[row]}, ${ys[row]}) is not whole pixels, though the headers say pixels.`;
    throw refusal('position-not-whole', table.where(row), fault, 'Use the table as inForm wrote it.');
  }

  if (!pixelSize) {
    const mend = "Give it with --pixel-size, or add the field's component TIFF to Component_Tiffs.";
    throw refusal(
      'pixel-size-missing',
      table.path,
      'positions are in microns, and no file gives the pixel size.',
      mend,
    );
  }
  const guessed = geometry.originFrom === 'name';
  const fromSlide =
    origin &&
    (guessed
      ? convert(onGrid(xs, origin.x, pixelSize), onGrid(ys, origin.y, pixelSize), pixelSize)
      : convert(origin.x, origin.y, pixelSize));
  if (fromSlide && fromSlide.outside < 0) {
    if (guessed) {
      const fault = "microns were placed by the centre in the field's name, so all cells may be 1 px off.";
      warn(problem('origin-from-name', table.path, fault, "Add the field's component TIFF, or export in pixels."));
    }
    return inside(fromSlide, pixelSize);
  }
  const size = isWhole(xs, PHENOPTR_PIXEL) && isWhole(ys, PHENOPTR_PIXEL) ? PHENOPTR_PIXEL : pixelSize;
  const fromField = convert(0, 0, size);
  return inside(fromField.outside === 0 && fromSlide ? fromSlide : fromField, size);
}

/** Microns are converted whole pixels, so they show the origin's fraction of a pixel: their circular mean. */
function onGrid(values: Float64Array, origin: number, pixelSize: number): number {
  let sin = 0;
  let cos = 0;
  for (const value of values) {
    const angle = (2 * Math.PI * (value - origin)) / pixelSize;
    sin += Math.sin(angle);
    cos += Math.cos(angle);
  }
  // rounded, as engines differ in the last digit of a sine
  return origin + (Math.round((100 * Math.atan2(sin, cos)) / (2 * Math.PI)) / 100) * pixelSize;
}
