import { problem, refusal, type Warn } from '../base/problems';
import type { FieldGeometry } from './geometry';
import { areMultiples, type RawCells } from './raw-cells';

export interface Positions {
  /** Whole pixels from the field's top left, counted from 0. */
  x: Int32Array;
  y: Int32Array;
  /** The pixel size that the table's microns were made with; undefined for a table in pixels. */
  micronsPerPixel?: number;
}

// phenoptr converts pixels to microns with this size, whatever the true one
const PHENOPTR_PIXEL = 0.5;
/** Microns have one decimal, which blurs the grid of smaller pixels. */
const SMALLEST_CLEAR_PIXEL = 0.24;
const FEWEST_FOR_GRID = 30;
const MOST_FOR_GRID = 256;

/** Turns a table's positions into pixels, and checks that they lie in the field. */
export function toPixels(raw: RawCells, geometry: FieldGeometry, warn: Warn): Positions {
  const { text, xs, ys, unit } = raw;
  const { pixelSize, origin } = geometry;
  if (unit === 'pixels' || xs.length === 0) return wholePixels(raw, geometry);
  if (!pixelSize) {
    const mend =
      "Give it (--pixel-size, or More options in QuPath), or add the field's component TIFF to Component_Tiffs.";
    throw refusal('pixel-size-missing', text.path, 'positions are in microns, and no file gives the pixel size.', mend);
  }

  const fromSlide = origin && convert(raw, geometry, origin, pixelSize);
  let found = fromSlide;
  if (!found || found.outside >= 0) {
    const size = areMultiples(xs, PHENOPTR_PIXEL) && areMultiples(ys, PHENOPTR_PIXEL) ? PHENOPTR_PIXEL : pixelSize;
    const fromField = convert(raw, geometry, { x: 0, y: 0 }, size);
    found = fromSlide && fromField.outside >= 0 && fromField.outside <= fromSlide.outside ? fromSlide : fromField;
  }
  if (found.outside >= 0) throw outsideField(raw, found.outside, geometry);

  const { x, y, micronsPerPixel } = found;
  const clear = micronsPerPixel >= SMALLEST_CLEAR_PIXEL && xs.length >= FEWEST_FOR_GRID;
  if (clear && gridOf(xs, micronsPerPixel).sharpness < 0.5) {
    const fault = `its microns are not whole pixels of ${Number(micronsPerPixel.toFixed(5))} µm, so cells may be several pixels off.`;
    warn(problem('pixel-size-unfit', text.path, fault, 'Give the pixel size to five decimals, or export in pixels.'));
  }
  return { x, y, micronsPerPixel };
}

function outsideField({ text, xs, ys, unit }: RawCells, row: number, { width, height }: FieldGeometry): Error {
  const fault = `(${xs[row]}, ${ys[row]}) ${unit === 'pixels' ? 'px' : 'µm'} is outside the field of ${width} × ${height} px.`;
  const mend = "Check that the table is this field's, and its units and pixel size.";
  return refusal('position-outside', text.where(row), fault, mend);
}

function wholePixels(raw: RawCells, geometry: FieldGeometry): Positions {
  const { text, xs, ys } = raw;
  const { width, height } = geometry;
  const x = new Int32Array(xs);
  const y = new Int32Array(ys);
  for (let row = 0; row < x.length; row++) {
    const column = xs[row];
    const line = ys[row];
    if (column < 0 || line < 0 || column >= width || line >= height) throw outsideField(raw, row, geometry);
    if (column !== x[row] || line !== y[row]) {
      const fault = `(${column}, ${line}) is not whole pixels, though the headers say pixels.`;
      throw refusal('position-not-whole', text.where(row), fault, 'Use the table as inForm wrote it.');
    }
  }
  return { x, y };
}

/** `outside` is the first row that falls outside the field, or -1. */
function convert(
  { xs, ys }: RawCells,
  { width, height }: FieldGeometry,
  origin: { x: number; y: number },
  size: number,
): Required<Positions> & { outside: number } {
  const x = new Int32Array(xs.length);
  const y = new Int32Array(xs.length);
  let outside = -1;
  for (let row = 0; row < xs.length && outside < 0; row++) {
    const column = Math.round((xs[row] - origin.x) / size);
    const line = Math.round((ys[row] - origin.y) / size);
    if (!(column >= 0 && line >= 0 && column < width && line < height)) outside = row;
    x[row] = column;
    y[row] = line;
  }
  return { x, y, micronsPerPixel: size, outside };
}

/**
 * Microns are converted whole pixels, so they show the pixel grid: by their circular mean, where it lies (`phase`, in
 * pixels from `origin`) and how well they keep to it (`sharpness`, from 0 to 1).
 */
export function gridOf(values: Float64Array, pixelSize: number, origin = 0): { phase: number; sharpness: number } {
  const count = Math.min(values.length, MOST_FOR_GRID);
  let sin = 0;
  let cos = 0;
  for (let i = 0; i < count; i++) {
    const angle = (2 * Math.PI * (values[Math.floor((i * values.length) / count)] - origin)) / pixelSize;
    sin += Math.sin(angle);
    cos += Math.cos(angle);
  }
  // rounded, as engines differ in the last digit of a sine
  const rounded = (value: number): number => Math.round(100 * value) / 100;
  return { phase: rounded(Math.atan2(sin, cos) / (2 * Math.PI)), sharpness: rounded(Math.hypot(sin, cos) / count) };
}
