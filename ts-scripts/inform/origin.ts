import { problem, type Warn } from '../base/problems';
import type { FieldGeometry } from './geometry';
import { gridOf } from './positions';
import type { RawCells } from './raw-cells';

type Point = { x: number; y: number };

/** The centre in a name is whole microns, so a corner worked out from it is within this many of the true one. */
const NAME_ERROR = 1.5;
const MOST_COMPARED = 64;

/**
 * Mends an origin that comes from the field's name, once for all its tables in microns, so that they stay aligned.
 * The map cannot help: inForm's positions are on average more than a pixel from the nuclei's centres.
 */
export function settleOrigin(tables: RawCells[], geometry: FieldGeometry, warn: Warn): FieldGeometry {
  const { origin, originFrom, pixelSize, width, height } = geometry;
  if (originFrom !== 'name' || !origin || !pixelSize) return geometry;
  const within = (value: number, start: number, pixels: number): boolean =>
    value > start - NAME_ERROR && value < start + pixels * pixelSize + NAME_ERROR;
  const onSlide = tables.filter(
    ({ unit, xs, ys }) => unit === 'microns' && within(xs[0], origin.x, width) && within(ys[0], origin.y, height),
  );
  if (onSlide.length === 0) return geometry;

  for (const microns of onSlide) {
    for (const pixels of tables.filter(({ unit }) => unit === 'pixels')) {
      const exact = originBetween(microns, pixels, pixelSize, origin);
      if (exact) return { ...geometry, origin: exact };
    }
  }
  const fault = "microns were placed by the centre in the field's name, so all cells may be 1 px off.";
  warn(
    problem('origin-from-name', onSlide[0].text.path, fault, "Add the field's component TIFF, or export in pixels."),
  );
  const x = onGrid(
    onSlide.map(({ xs }) => xs),
    origin.x,
    pixelSize,
    width,
  );
  const y = onGrid(
    onSlide.map(({ ys }) => ys),
    origin.y,
    pixelSize,
    height,
  );
  return { ...geometry, origin: { x, y } };
}

/** The same cells in both units give the origin exactly. They pair by ID or, where IDs run on in one pass, by row. */
function originBetween(microns: RawCells, pixels: RawCells, pixelSize: number, rough: Point): Point | undefined {
  const rows = Array.from(microns.cellNums.subarray(0, MOST_COMPARED), (_, row) => row);
  const byId = (row: number): number => pixels.cellNums.indexOf(microns.cellNums[row]);
  const near = (a: Point, b: Point, reach: number): boolean =>
    Math.abs(a.x - b.x) <= reach && Math.abs(a.y - b.y) <= reach;
  for (const partner of [byId, (row: number): number => row]) {
    const origins = rows
      .map((row) => ({ row, other: partner(row) }))
      .map(({ row, other }) => ({
        x: microns.xs[row] - pixels.xs[other] * pixelSize,
        y: microns.ys[row] - pixels.ys[other] * pixelSize,
      }))
      .filter((each) => near(each, rough, NAME_ERROR));
    const mean = {
      x: origins.reduce((sum, { x }) => sum + x, 0) / origins.length,
      y: origins.reduce((sum, { y }) => sum + y, 0) / origins.length,
    };
    if (origins.filter((each) => near(each, mean, 0.4 * pixelSize)).length >= 0.9 * rows.length) return mean;
  }
  return undefined;
}

/** The nearest start of the pixel grid from which no cell falls just outside the field. */
function onGrid(columns: Float64Array[], rough: number, pixelSize: number, pixels: number): number {
  const start = rough + gridOf(columns[0], pixelSize, rough).phase * pixelSize;
  const reaches = (pixel: number): boolean =>
    columns.some((values) => values.some((value) => Math.round((value - start) / pixelSize) === pixel));
  return start + pixelSize * (Number(reaches(pixels)) - Number(reaches(-1)));
}
