import type { Shapes } from '../base/boxes';
import type { Host } from '../base/host';
import type { Polygons } from '../base/primitives';
import { cutShapes, innerLayers } from '../merge/bodies';
import type { MergedField } from '../merge/merge-field';
import { cellsByPass } from './cells-by-pass';

/** A polygon for each cell, on pixel corners: pixel (x, y) lies between x and x + 1. One with no vertices is none. */
export interface Outlines {
  bodies: Polygons;
  nuclei: Polygons;
  /** The cells that have no outline in the map, and so get a small circle as their body. */
  circles: number;
}

/** Polygon `index` of a traced set. */
interface Traced {
  polygons: Polygons;
  index: number;
}

// a circle of 3 px around the middle of the pixel (0, 0)
const CIRCLE = [-1, -3, 2, -3, 4, -1, 4, 2, 2, 4, -1, 4, -3, 2, -3, -1];

/** A cell with no body (step 7) is drawn as its nucleus and cytoplasm. */
export async function traceCells(host: Host, merged: MergedField, withNuclei = true): Promise<Outlines> {
  const { panel, field, cells } = merged;
  const { primitives } = host;
  const traced = new Map<Shapes, Polygons>();
  const outline = (shapes: Shapes, index: number): Traced | undefined => {
    let polygons = traced.get(shapes);
    if (!polygons) traced.set(shapes, (polygons = primitives.traceMasks(shapes.masks, shapes.boxes)));
    return polygons.starts[index + 1] > polygons.starts[index] ? { polygons, index } : undefined;
  };
  const bodies = cells.bodies.map((body) => body && outline(body.shapes, body.shape));
  const nuclei = new Array<Traced | undefined>(cells.count).fill(undefined);

  for (const { pass, table, cells: own } of cellsByPass(merged)) {
    const map = field.maps[panel.segmentations.indexOf(panel.lineages[pass].segmentation)];
    if (!map) continue;
    const { labelOf } = merged.bodies[pass];
    const labelsOf = (some: number[]): Uint32Array =>
      new Uint32Array(some.map((cell) => labelOf(table.cellNums[cells.row[cell]])));

    const nucleus = withNuclei ? await map.layer('nucleus') : undefined;
    if (nucleus) {
      const shapes = cutShapes(primitives, map.path, [nucleus], labelsOf(own));
      own.forEach((cell, i) => (nuclei[cell] = outline(shapes, i)));
    }
    const bodiless = own.filter((cell) => !bodies[cell]);
    if (bodiless.length > 0) {
      const shapes = cutShapes(primitives, map.path, await innerLayers(map), labelsOf(bodiless));
      bodiless.forEach((cell, i) => (bodies[cell] = outline(shapes, i)));
    }
  }

  let circles = 0;
  for (let cell = 0; cell < cells.count; cell++) {
    if (bodies[cell]) continue;
    circles++;
    const points = Int32Array.from(CIRCLE, (offset, i) => offset + (i % 2 === 0 ? cells.x[cell] : cells.y[cell]));
    bodies[cell] = { polygons: { starts: Int32Array.of(0, CIRCLE.length / 2), points }, index: 0 };
  }
  return { bodies: gather(bodies), nuclei: gather(nuclei), circles };
}

function gather(each: (Traced | undefined)[]): Polygons {
  const starts = new Int32Array(each.length + 1);
  for (let i = 0; i < each.length; i++) {
    const one = each[i];
    starts[i + 1] = starts[i] + (one ? one.polygons.starts[one.index + 1] - one.polygons.starts[one.index] : 0);
  }
  const points = new Int32Array(2 * starts[each.length]);
  for (let i = 0; i < each.length; i++) {
    const first = each[i];
    if (!first) continue;
    // neighbours in one traced set are copied together
    const to = starts[i];
    const { polygons, index } = first;
    let end = index + 1;
    for (; each[i + 1]?.polygons === polygons && each[i + 1]?.index === end; i++) end++;
    points.set(polygons.points.subarray(2 * polygons.starts[index], 2 * polygons.starts[end]), 2 * to);
  }
  return { starts, points };
}
