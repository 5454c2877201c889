import { boxesAround, shapeHolds, type Shapes } from '../base/boxes';
import { BOTTOM, LEFT, RIGHT, TOP, type Boxes, type LabelImage, type LabelPrimitives } from '../base/primitives';
import type { PassCells } from '../inform/cell-table';
import type { Numbering } from '../inform/label-numbering';
import type { CellLayer } from '../inform/segmentation-map';

/** The field's border is this many rows or columns. */
const BORDER = 2;
/** A closed ring fills to at least this many times its own area. The loop of a spur adds a pixel or two to an open one. */
const LEAST_FILL = 1.1;

interface FilledRings {
  shapes: Shapes;
  areas: Int32Array;
  closedSides: Uint8Array;
}

/** A ring that ends on the field's border is closed by it. */
export function fillRings(primitives: LabelPrimitives, rings: Shapes, { width, height }: LabelImage): FilledRings {
  const { boxes } = rings;
  const closedSides = new Uint8Array(boxes.length / 4);
  for (let i = 0, at = 0; at < boxes.length; i++, at += 4) {
    closedSides[i] =
      (boxes[at] < BORDER ? LEFT : 0) |
      (boxes[at + 1] < BORDER ? TOP : 0) |
      (boxes[at + 2] > width - BORDER ? RIGHT : 0) |
      (boxes[at + 3] > height - BORDER ? BOTTOM : 0);
  }
  const { masks, areas } = primitives.fillMasks(rings.masks, boxes, closedSides);
  return { shapes: { ...rings, masks }, areas, closedSides };
}

/** The labels of the rings that do not enclose their cell. It is told without the other pages, which cost time to read. */
export function findBrokenRings(
  { bounds, index }: CellLayer,
  { shapes, areas, closedSides }: FilledRings,
  { cellNums, x, y }: PassCells,
  labelOf: Numbering,
): Uint32Array {
  const { labels, boxes } = bounds;
  const broken = new Set<number>();
  for (let ring = 0; ring < labels.length; ring++) {
    if (areas[ring] < LEAST_FILL * bounds.areas[ring]) broken.add(labels[ring]);
  }
  // the border can close off a corner or a bay outside a broken ring, so there the area proves nothing
  for (let row = 0; row < x.length; row++) {
    const ring = index.get(labelOf(cellNums[row]));
    if (ring === undefined || closedSides[ring] === 0) continue;
    const at = 4 * ring;
    const column = Math.min(Math.max(x[row], boxes[at]), boxes[at + 2] - 1);
    const line = Math.min(Math.max(y[row], boxes[at + 1]), boxes[at + 3] - 1);
    if (!shapeHolds(shapes, ring, column, line)) broken.add(labels[ring]);
  }
  return new Uint32Array(broken);
}

/** Around each broken ring and its cell's other labels, but no nearer the field's edge than a ring that ends there. */
export function mendedBoxes(broken: Uint32Array, membrane: CellLayer, inner: CellLayer[]): Boxes {
  const { width, height } = membrane.image;
  const shortOfEdge = [1, 1, width - 1, height - 1];
  const own = boxesAround(broken, [membrane]);
  return boxesAround(broken, [membrane, ...inner]).map((side, at) =>
    own[at] === shortOfEdge[at % 4] ? own[at] : side,
  );
}
